namespace Plumbline.Consumers;

/// <summary>Uri, UriBuilder and the helpers for queries. A Uri is its text.</summary>
internal sealed class DotNetUrls : Library
{
    public override Language Language => Language.CSharp;

    /// <summary>As Uri combines them: a leading slash drops the base's path, and a base's last segment goes unless a slash ends it.</summary>
    public static Symbolic Combine(Symbolic root, Symbolic reference) => Texts.IsAbsolute(reference) ? reference : ChoiceValue.Join(new UrlVariants(null, 0).Of(root).Select(pieces =>
    {
        var (text, start) = (new TextValue(pieces), Texts.Start(reference));
        return text.Literal is not null ? Texts.Resolve(text, reference)
            : start is ['?', ..] ? TextValue.Concat(text, reference)
            : start is ['/', ..] ? TextValue.Concat(pieces[0].Hole ?? new UnknownValue(pieces[0].Text), reference)
            : pieces[^1].Text?.LastIndexOf('/') is >= 0 and var slash ? TextValue.Concat(new TextValue([.. pieces[..^1], pieces[^1].Slice(0, slash + 1)]), reference)
            : Texts.JoinPath(text, reference);
    }));

    public override Symbolic? Call(Invocation call) => call switch
    {
        { Class: not null } => null,
        { Constructed: not null, Name: "Uri" } => call[1] is null or ExternalValue ? call[0] : Combine(call[0]!, call[1]!),
        { Constructed: not null, Name: "UriBuilder" } => new Builder(call.Interpreter, call.Arguments.Count == 1 ? call[0] : call[3] is { } path ? Texts.JoinPath(new UnknownValue(), path) : null),
        { Constructed: not null, Name: "QueryBuilder" or "NameValueCollection" } => new DotNetPairs(call.Interpreter, isOpen: call.Arguments.Count > 0),
        { Name: "EscapeDataString" or "UrlEncode" } => Texts.Escaped(call[0]),
        { Name: "EscapeUriString" or "UrlPathEncode" } => call[0],
        { Name: "ParseQueryString" } => new DotNetPairs(call.Interpreter, isOpen: call[0]?.Literal != ""),
        { Name: "AddQueryString" } when call[0] is { } url && call[1] is { } first => AddQuery(url, new EncodedValue(call[2] is { } value ? new ListValue(new ListValue(first, value)) : first, isForm: true)),
        { Name: "Create" } when call.Is("QueryString.Create") && call[0] is { } first => TextValue.Concat(new EncodedValue(call[1] is { } value ? new ListValue(new ListValue(first, value)) : first, isForm: true)),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) =>
        name is "AbsoluteUri" or "OriginalString" && target is TextValue or UnknownValue ? target : null;

    // Where only some ways to here began a query, those end in "&", and on the others the encoded value starts one.
    private static TextValue AddQuery(Symbolic url, Symbolic query)
    {
        var begun = new UrlVariants(null, 0).Of(url).ConvertAll(pieces => SplitUrl.Cut(pieces, '?').After is not null);
        return TextValue.Concat(url, TextValue.Of(!begun.Contains(true) ? "?" : begun.Contains(false) ? "" : "&"), query, TextValue.Of("&"));
    }

    private sealed class Builder(Interpreter interpreter, Symbolic? start) : LibraryValue
    {
        private readonly Slot _url = interpreter.NewSlot(start ?? new UnknownValue());
        private readonly Slot _query = interpreter.NewSlot(TextValue.Empty);

        public override Symbolic AsText() => _query.Value.Literal == "" ? TextValue.Concat(_url.Value) : AddQuery(_url.Value, Texts.Trim(_query.Value, "?", end: false));

        public override Symbolic? Call(Invocation call) => call.Name == "ToString" ? AsText() : null;

        public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name switch
        {
            "Uri" => AsText(),
            "Query" => _query.Value,
            "Path" => _url.Value,
            _ => null,
        };

        public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value)
        {
            if (name?.Text == "Query")
            {
                interpreter.Write(_query, value);
            }
            else if (name?.Text == "Path")
            {
                // What was made from the old path has the host in it already.
                var hasHost = Texts.Start(value) == "" || Texts.IsAbsolute(value);
                interpreter.Write(_url, hasHost ? value : Combine(_url.Value, TextValue.Concat(TextValue.Of("/"), Texts.Trim(value, "/", end: false))));
            }
        }
    }
}
