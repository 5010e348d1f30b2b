using Plumbline.Schema;

namespace Plumbline;

/// <summary>Makes OpenAPI's path templates of paths, finding ids as <c>plumb infer</c> does for its keys.</summary>
internal static class PathTemplates
{
    private const string Id = "{id}";

    /// <summary>The template with every variable called <c>id</c>, which is the same for all calls of an operation.</summary>
    /// <param name="path">As on the wire. It may have variables already.</param>
    /// <param name="isSecret">Whether a segment is a credential.</param>
    public static string Outline(string path, Func<string, bool> isSecret)
    {
        var written = OperationKeys.Variable().Replace(path, Id).Split('/', StringSplitOptions.RemoveEmptyEntries);
        var general = OperationKeys.Template(string.Join('/', written)).Split('/').Skip(1);
        return "/" + string.Join('/', general.Zip(written, (segment, raw) =>
            (isSecret(Uri.UnescapeDataString(segment)) ? Id : Escaped(segment)) + (raw.Contains(';') ? ";" + Id : "")));
    }

    /// <summary>The template with a name of its own for each variable, as in <c>/users/{userId}/orders/{orderId}</c>.</summary>
    /// <param name="outline">From <see cref="Outline"/>.</param>
    /// <param name="given">The names that a user gave, which are kept if there is one for each variable.</param>
    public static string Named(string outline, IReadOnlyList<string> given)
    {
        var (pieces, taken) = (outline.Split(Id), new HashSet<string>());
        return string.Concat(pieces.Select((before, i) => i == pieces.Length - 1 ? before : $"{before}{{{Unique(NameAt(i), taken)}}}"));

        string NameAt(int position) => given.Count == pieces.Length - 1 && given[position].Length > 0 ? given[position]
            : pieces.Length == 2 || Names.WordsOf(pieces[position].TrimEnd('/', '(').Split('/')[^1]) is not [.., var noun] ? "id"
            : Names.Singular(noun) + "Id";
    }

    public static IEnumerable<string> VariablesIn(string path) => OperationKeys.Variable().Matches(path).Select(match => match.Value.Trim('{', '}', '<', '>', ':').Split(':')[^1]);

    public static string Unique(string name, HashSet<string> taken) =>
        Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? name : $"{name}{number}").First(taken.Add);

    // A brace that was sent escaped is text.
    private static string Escaped(string segment) => string.Join(Id, segment.Split(Id).Select(text => text.Replace("{", "%7B").Replace("}", "%7D")));
}
