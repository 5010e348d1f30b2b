using System.Globalization;
using System.Text;

namespace Plumbline.Pact;

/// <summary>One step of a rule's path, or of the way to a value: a name, an index, or a wildcard.</summary>
/// <param name="Name">Null for an index or a wildcard.</param>
/// <param name="Index">Negative for a name or a wildcard.</param>
internal readonly record struct PathStep(string? Name, int Index)
{
    /// <summary><c>.*</c>, which stands for any name or index.</summary>
    public static PathStep Any { get; } = new(null, -1);

    /// <summary><c>[*]</c>.</summary>
    public static PathStep AnyIndex { get; } = new(null, -2);

    public bool IsWildcard => Name is null && Index < 0;

    public static PathStep Of(string name) => new(name, -1);

    public static PathStep Of(int index) => new(null, index);

    public override string ToString() => Name ?? (IsWildcard ? "*" : Index.ToString(CultureInfo.InvariantCulture));
}

/// <summary>
/// The place of a rule or a generator, in Pact's own path syntax. That is not JSONPath: it has no filters or descent, and its
/// bare names may hold <c>-</c>, <c>:</c>, <c>@</c> and <c>#</c> or start with a digit.
/// </summary>
internal sealed record RulePath(string Text, PathStep[] Steps)
{
    /// <exception cref="PlumblineException">The key of a body is no path.</exception>
    public static RulePath Of(PactCategory category, string key) => category switch
    {
        PactCategory.Body => TryParse(key, out var error) ?? throw new PlumblineException(error!),
        PactCategory.Method or PactCategory.Path or PactCategory.Status => new RulePath(key, []),
        _ => key is "$" or ['$', '.' or '[', ..] && TryParse(key, out _) is { } path ? path : new RulePath(key, [key == "*" ? PathStep.Any : PathStep.Of(key)]),
    };

    /// <summary>The path of an object's member, given the object's.</summary>
    public static string Append(string path, string name) =>
        name.Length > 0 && !char.IsAsciiDigit(name[0]) && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
            ? $"{path}.{name}"
            : $"{path}['{name.Replace("\\", "\\\\").Replace("'", "\\'")}']";

    public static RulePath? TryParse(string text, out string? error)
    {
        var path = text is "" or ['$', ..] ? text : text[0] is '[' or '.' ? "$" + text : "$." + text;
        var steps = new List<PathStep>();
        for (var at = 1; at < path.Length;)
        {
            var start = at;
            if ((path[at] switch { '.' => ReadName(path, ref at), '[' => ReadBracket(path, ref at), _ => null }) is not { } step)
            {
                error = $"{JsonText.Quote(text)} is not a Pact path: expected .name, .*, [0], [*] or ['name'] at {JsonText.Quote(path[start..])}";
                return null;
            }

            steps.Add(step);
        }

        error = null;
        return new RulePath(text, [.. steps]);
    }

    private static PathStep? ReadName(string path, ref int at)
    {
        var start = ++at;
        if (path.AsSpan(at).StartsWith('['))
        {
            return ReadBracket(path, ref at);
        }

        at = path.IndexOfAny(['.', '['], start) is var end and >= 0 ? end : path.Length;
        return path[start..at] switch { "" => null, "*" => PathStep.Any, var name => PathStep.Of(name) };
    }

    private static PathStep? ReadBracket(string path, ref int at)
    {
        if (path.AsSpan(at) is ['[', var quote and ('\'' or '"'), ..])
        {
            var name = new StringBuilder();
            for (at += 2; at < path.Length; at++)
            {
                if (path[at] == quote && path.AsSpan(at + 1) is [']'] or [']', '.' or '[', ..])
                {
                    at += 2;
                    return PathStep.Of(name.ToString());
                }

                name.Append(path.AsSpan(at) is ['\\', '\\' or '\'' or '"', ..] ? path[++at] : path[at]);
            }

            return null;
        }

        var end = path.IndexOf(']', at);
        var inside = end < 0 ? "" : path[(at + 1)..end];
        at = end + 1;
        return inside == "*" ? PathStep.AnyIndex : int.TryParse(inside, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? PathStep.Of(index) : null;
    }
}
