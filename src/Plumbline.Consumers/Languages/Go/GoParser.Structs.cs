namespace Plumbline.Consumers;

// Structs. Each tag of a field is also a decorator: `url:"page,omitempty"` is url("page", "omitempty").
internal sealed partial class GoParser
{
    private ClassSyntax Struct()
    {
        var start = Advance().Start;
        Expect("{");
        List<Syntax> fields = [];
        while (!Accept("}"))
        {
            Fields(fields);
            Accept(";");
        }

        return Finish(new ClassSyntax(null, [], [.. fields]), start);
    }

    private void Fields(List<Syntax> into)
    {
        var start = Token.Start;
        List<TextSyntax> names = [];
        if (AtNameBeforeType() || Peek().Is(","))
        {
            do
            {
                names.Add(TextOf(ExpectWord()));
            }
            while (Accept(","));
        }

        var type = Type();
        var isEmbedded = names.Count == 0;
        if (isEmbedded)
        {
            var own = type.Name[(type.Name.IndexOf('.') + 1)..];
            var at = Math.Max(type.Start, Source.IndexOf(own, type.Start, type.End - type.Start, StringComparison.Ordinal));
            names.Add(new TextSyntax(own, at) { Start = at, End = Math.Min(at + own.Length, type.End), IsBare = true });
        }

        var tags = Token is { Kind: TokenKind.Text, StartsLine: false } ? Tags(Advance()) : [];
        var json = Array.Find(tags, tag => tag.Callee is NameSyntax { Name: "json" })?.Arguments ?? [];
        var wireName = json is [TextSyntax { Value: not "" } named, ..] ? named : null;
        var traits = json is [TextSyntax { Value: "-" }] ? Traits.Ignored
            : json.Skip(1).Any(option => option is TextSyntax { Value: "omitempty" or "omitzero" }) ? Traits.Optional
            : Traits.None;
        if (json.Skip(1).Any(option => option is TextSyntax { Value: "string" }))
        {
            // It is a string in JSON and a number in the code, so neither type says anything of the other.
            type = new TypeSyntax("any") { Start = type.Start, End = type.End, IsNullable = type.IsNullable };
        }

        // An error's struct often keeps the response that it was read from.
        var isPlumbing = json is [] && type.Name is "http.Response" or "http.Request" or "error";
        foreach (var name in names)
        {
            var visibility = isEmbedded && (wireName is null || traits == Traits.Ignored) ? Traits.Embedded
                : name.Value is [var first, ..] && char.IsUpper(first) && !isPlumbing ? Traits.None : Traits.Ignored;
            into.Add(Finish(new FieldSyntax(name, type, null) { WireName = traits == Traits.Ignored ? null : wireName, Decorators = tags, Traits = traits | visibility }, start));
        }
    }

    /// <summary>Reads the source and not the token's value, so that each name has its place. As in Go, a malformed tag ends the list.</summary>
    private CallSyntax[] Tags(Token token)
    {
        var quote = Source[token.Start] == '`' ? "\"" : "\\\"";
        List<CallSyntax> tags = [];
        var (at, end) = (token.Start + 1, token.End - 1);
        while (true)
        {
            at = end - Source.AsSpan(at..end).TrimStart(' ').Length;
            var colon = Source.IndexOf(':', at, end - at);
            var from = colon + 1 + quote.Length;
            var to = colon >= 0 && Source.AsSpan((colon + 1)..end).StartsWith(quote) ? Source.IndexOf(quote, from, end - from, StringComparison.Ordinal) : -1;
            if (to < 0)
            {
                return [.. tags];
            }

            List<Syntax> parts = [];
            foreach (var part in Source.AsSpan(from..to).Split(','))
            {
                var (first, last) = (from + part.Start.Value, from + part.End.Value);
                parts.Add(new TextSyntax(Intern(first, last), first) { Start = first, End = last });
            }

            tags.Add(new CallSyntax(new NameSyntax(Intern(at, colon)) { Start = at, End = colon }, [.. parts]) { Start = at, End = to + quote.Length });
            at = to + quote.Length;
        }
    }
}
