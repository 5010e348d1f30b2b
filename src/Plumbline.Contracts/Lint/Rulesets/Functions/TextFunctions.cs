namespace Plumbline.Contracts;

/// <summary>The core functions <c>pattern</c> and <c>casing</c>.</summary>
internal static class TextFunctions
{
    public static CoreFunction Pattern(FunctionCall call)
    {
        var tests = call.Options.Members.Where(option => option.Name is "match" or "notMatch").Select(option =>
        {
            var written = RulesetValues.Text(option.Value, option.Name);
            return (Written: written, Wanted: option.Name == "match", Matches: RulesetValues.At(option.Value, () => RulesetPatterns.Compile(written)));
        }).ToList();
        return call.Taking("match", "notMatch").Options.Count == 0 ? throw call.Needs("\"match\" or \"notMatch\"") : (target, _) =>
            target.Value.AsString() is not { } text ? []
            : tests.Where(test => test.Matches(text) != test.Wanted).Select(test => new FunctionFault(_ => $"{JsonText.Brief(target.Value)} must {(test.Wanted ? "" : "not ")}match {test.Written.Trim()}"));
    }

    public static CoreFunction Casing(FunctionCall call)
    {
        var type = call.Taking("type", "disallowDigits", "separator").Required("type");
        var digits = RulesetValues.Flag(call.Options["disallowDigits"], "disallowDigits") == true ? "" : "0-9";
        var (lower, upper) = ($"[a-z{digits}]", $"[A-Z{digits}]");

        // A capital starts a word, so only the last letter of all may be a capital with nothing after it.
        var humps = $"(?:{lower}|[A-Z](?:{lower}|$))*";
        var name = type.AsString() switch
        {
            "flat" => $"[a-z]{lower}*",
            "camel" => $"[a-z]{humps}",
            "pascal" => $"[A-Z]{humps}",
            "kebab" => $"[a-z](?:-?{lower})*",
            "cobol" => $"[A-Z](?:-?{upper})*",
            "snake" => $"[a-z](?:_?{lower})*",
            "macro" => $"[A-Z](?:_?{upper})*",
            _ => throw RulesetValues.Wrong(type, "type", "flat, camel, pascal, kebab, cobol, snake or macro"),
        };
        var matches = RulesetPatterns.Compile($"^(?:{Separated(name, call.Options["separator"])})$", "");
        return (target, _) => target.Value.AsString() is { Length: > 0 } text && !matches(text) ? [new(_ => $"{JsonText.Brief(target.Value)} must be {type.AsString()} case")] : [];
    }

    private static string Separated(string name, Value separator)
    {
        if (RulesetValues.Mapping(separator, "separator").Kind != ValueKind.Object)
        {
            return name;
        }

        RulesetValues.CheckKeys(separator, ["char", "allowLeading"], gaps: null);
        var written = RulesetValues.Required(separator, "char", "separator");
        var mark = written.AsText() is [var only] ? RulesetPatterns.Literal(only) : throw RulesetValues.Wrong(written, "char", "one character");
        var names = $"{name}(?:{mark}{name})*";
        return RulesetValues.Flag(separator["allowLeading"], "allowLeading") == true ? $"{mark}|{mark}?{names}" : names;
    }
}
