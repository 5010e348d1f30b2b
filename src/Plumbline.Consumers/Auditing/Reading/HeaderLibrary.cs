namespace Plumbline.Consumers;

/// <summary>The headers of a reply of any HTTP library, which only tests are judged by.</summary>
internal sealed class HeaderLibrary(Language language) : Library
{
    public override Language Language => language;

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => (target, name) switch
    {
        (ReplyValue reply, "headers" or "header" or "Headers") => new Probe(reply, ReplyPart.Headers, []),
        (BodyValue content, "Headers") => new Probe(content.Reply, ReplyPart.Headers, []),
        (ReplyValue reply, "content_type" or "mimetype") => Header(reply, "Content-Type"),
        (ReplyValue { Call.Library: Supertest.Name } reply, "type") => Header(reply, "Content-Type"),
        (Probe { Part: ReplyPart.Headers, Path: [] } headers, _) when language != Language.Python => Header(headers.Reply, language == Language.CSharp ? Hyphenated(name) : name),
        (Probe { Part: ReplyPart.Headers } header, "MediaType" or "OriginalString" or "Tag" or "Value") => header,
        _ => null,
    };

    public override Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place) => (target, key.Literal) switch
    {
        (Probe { Part: ReplyPart.Headers, Path: [] } headers, { } name) => Header(headers.Reply, name, language == Language.Python ? Absence.Fails : Absence.ReadsAsNull),

        // Django's reply has its headers by index. A client that we cannot see may give the parsed body instead.
        (ReplyValue reply, { } name) when language == Language.Python =>
            LooksLikeHeader(name) ? Header(reply, name, Absence.Fails) : interpreter.Index(interpreter.Parse(reply), key, place),
        (ReplyValue reply, null) when language == Language.Python && key is ConstantValue => interpreter.Index(interpreter.Parse(reply), key, place),
        _ => null,
    };

    public override Symbolic? Call(Invocation call) => (call.Receiver, call.Name, call[0]?.Literal) switch
    {
        (Probe { Part: ReplyPart.Headers, Path: [] } headers, "get" or "GetValues", { } name) => Header(headers.Reply, name),
        (Probe { Part: ReplyPart.Headers, Path: [] } headers, "TryGetValues", { } name) => Tried(call, Header(headers.Reply, name)),
        (ReplyValue { Call.Library: Supertest.Name } reply, "get", { } name) => Header(reply, name),
        _ => null,
    };

    public static Probe Header(ReplyValue reply, string name, Absence absence = Absence.ReadsAsNull) => new(reply, ReplyPart.Headers, [Step.Field(name, absence)]);

    private static ClaimValue Tried(Invocation call, Probe header)
    {
        call.Interpreter.Fill(call[1], header);
        return new("!=", header, ConstantValue.Null);
    }

    private static bool LooksLikeHeader(string name) => name.Contains('-', StringComparison.Ordinal) || name is "location" or "etag" or [>= 'A' and <= 'Z', ..];

    private static string Hyphenated(string property) =>
        property == "ETag" ? property : string.Concat(property.Select((letter, at) => at > 0 && char.IsUpper(letter) ? $"-{letter}" : $"{letter}"));
}
