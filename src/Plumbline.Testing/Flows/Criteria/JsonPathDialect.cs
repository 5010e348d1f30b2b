using System.Text.RegularExpressions;

namespace Plumbline.Testing;

/// <summary>The JavaScript habits of JSONPath before RFC 9535, which Arazzo allows and many flows have.</summary>
internal static partial class JsonPathDialect
{
    private const string Length = ".length";
    private const string Quoted = @"'(?:[^'\\]|\\.)*'|""(?:[^""\\]|\\.)*""";

    /// <summary>Whether it has an operator outside all brackets, as <c>$.name == 'Rex'</c> has, and so is no query.</summary>
    public static bool IsComparison(string text)
    {
        var depth = 0;
        return Strings().Replace(text, "").Any(letter => (depth += letter is '[' ? 1 : letter is ']' ? -1 : 0) == 0 && "=<>&|!".Contains(letter));
    }

    /// <summary>Rewrites <c>===</c>, and a comparison with the <c>.length</c> of a list or a string. An object's own member of that name is still meant.</summary>
    public static string Standard(string text) => Habits().Replace(text, match => match.Groups["owner"] is { Success: true, Value: var owner }
        ? $"({owner}.length && {owner}.length {Sign(match)} || ({owner}[0] || !{owner}.*) && length({owner}) {Sign(match)})"
        : match.Value is "===" or "!==" ? match.Value[..2] : match.Value);

    /// <summary>Reads one side of a comparison. It is the value that the query selects, or with <c>.length</c> the number of them.</summary>
    /// <exception cref="PlumblineException">It is not a query.</exception>
    public static Func<Value, Value> Operand(string text, Value source)
    {
        var isCounted = text.EndsWith(Length, StringComparison.Ordinal);
        var query = isCounted ? text[..^Length.Length] : text;
        var path = JsonPath.Parse(Standard(query));
        var isSingular = Singular().IsMatch(query);
        return context => path.Select(context).ToList() switch
        {
            var found when isCounted && !isSingular => Value.Of(found.Count),
            [] => default,
            [var only] when !isCounted => only,
            [{ Kind: ValueKind.Array } list] => Value.Of(list.Count),
            [{ Kind: ValueKind.String } letters] => Value.Of(letters.GetString().EnumerateRunes().Count()),
            [var other] => other["length"],
            var several => throw new StepException(
                $"{text} selects {several.Count} values, and only one can be compared; put the test in a filter, as in $.items[?@.id == 1]", source),
        };
    }

    private static string Sign(Match match) => $"{match.Groups["sign"].Value} {match.Groups["count"].Value}";

    [GeneratedRegex(Quoted)]
    private static partial Regex Strings();

    [GeneratedRegex($@"^\$(?:\.\w+|\[(?:-?\d+|{Quoted})\])*$")]
    private static partial Regex Singular();

    [GeneratedRegex($@"{Quoted}|[=!]==|(?<owner>[@$](?:\.\w+|\[(?:-?\d+|{Quoted})\])*)\.length\s*(?:(?<sign>[=!]=)=?|(?<sign>[<>]=?))\s*(?<count>\d+)(?![\d.eE])")]
    private static partial Regex Habits();
}
