using System.Text.RegularExpressions;
using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Finds the operation that a contract names in place of a deprecated one.</summary>
internal sealed partial class Successors(Contract contract)
{
    private static readonly string[] KeyWords = ["successor", "replacedby", "replacement", "supersededby", "useinstead", "alternative", "deprecat", "movedto", "migrateto"];

    private readonly Dictionary<Operation, Operation?> _known = [];
    private readonly ILookup<string, Operation> _byOutline = contract.Operations.ToLookup(operation => Route.Outline(operation.Path));
    private readonly ILookup<string?, Operation> _byId = contract.Operations.ToLookup(operation => operation.OperationId);

    /// <summary>Null where it names none, or several.</summary>
    public Operation? Of(Operation old) => _known.TryGetValue(old, out var known) ? known : _known[old] =
        new[] { Extensions(old), Links(old), Sentences(old) }
            .Select((texts, kind) => texts.SelectMany(text => NamedIn(text, old, isProse: kind == 2)).Where(named => named != old).Distinct().ToList())
            .FirstOrDefault(named => named.Count > 0) is [var only] ? only : null;

    private static IEnumerable<string> Extensions(Operation old) => old.Source.Members
        .Where(member => member.Name is ['x', '-', ..] && KeyWords.Any(Names.Plain(member.Name).Contains)).Select(member => TextOf(member.Value));

    private static string TextOf(Value value) => value.AsString() is { } text
        ? text is ['#', '/', ..] && JsonPointer.Steps(Uri.UnescapeDataString(text[1..])).ToList() is ["paths", var path, .. var method] ? $"{method.FirstOrDefault()} {path}" : text
        : string.Join(' ', value.Items.Concat(value.Members.OrderBy(member => member.Name != "method").Select(member => member.Value)).Select(TextOf));

    private static IEnumerable<string> Links(Operation old) => old.Responses.SelectMany(response => response.Headers).Where(header => header.Is("Link", ParameterLocation.Header))
        .SelectMany(header => SuccessorLink().Matches(TextOf(header.Source))).Select(match => match.Groups["url"].Value);

    private static IEnumerable<string> Sentences(Operation old) =>
        SentenceEnd().Split($"{old.Source["summary"].AsString()}. {old.Source["description"].AsString()}").Where(sentence => Cue().IsMatch(sentence));

    [GeneratedRegex("""<(?<url>[^<>\s]+)>\s*;\s*rel=["']?successor-version""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SuccessorLink();

    [GeneratedRegex(@"[.!]\s|\n\n")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"^\W*(please\s+)?use\b|\b(instead|replaced|superseded|successor|favou?r|migrate|moved|switch|deprecated)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Cue();

    [GeneratedRegex(@"(\b(?<method>GET|PUT|POST|DELETE|PATCH|HEAD)[\s`]+)?(https?://[^/\s]+|(?<![\w/:]))(?<path>/[\w{}/.:~-]*[\w}])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Mention();

    private IEnumerable<Operation> NamedIn(string text, Operation old, bool isProse)
    {
        var byPath = Mention().Matches(text).SelectMany(mention => AtPath(mention.Groups["path"].Value, old)
            .Where(operation => operation.Method == (mention.Groups["method"].Success ? mention.Groups["method"].Value.ToUpperInvariant() : old.Method)));

        // An id such as "search" is also a word.
        var words = text.Split([' ', '\n', '`', '"', '\'', ',', ';', '(', ')', '[', ']', '*'], StringSplitOptions.RemoveEmptyEntries).Select(word => word.TrimEnd('.'));
        return byPath.Concat(words.Where(word => !isProse || word.Skip(1).Any(letter => !char.IsLower(letter)) || text.Contains($"`{word}`", StringComparison.Ordinal))
            .SelectMany(word => _byId[word]));
    }

    private IEnumerable<Operation> AtPath(string path, Operation old) => old.Servers.Select(server => server.BasePath).Prepend("")
        .Where(basePath => path.StartsWith(basePath + "/", StringComparison.Ordinal))
        .SelectMany(basePath => _byOutline[Route.Outline(string.Join('/', path[basePath.Length..].Split('/').Select(segment => segment is [':', ..] ? "{id}" : segment)))]);
}
