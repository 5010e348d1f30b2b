using System.Text.RegularExpressions;

namespace Plumbline.Drift;

/// <summary>
/// The places that the user does not want to hear about, with all that is under them. A path names a place in the shape,
/// not a value, so it also matches a field that is missing, and an index stands for every item.
/// </summary>
internal sealed partial class IgnoredPaths(IEnumerable<string> paths)
{
    private const string AnyDepth = "**";

    private readonly List<string[]> _patterns = [.. paths.Select(Parse)];

    public bool Covers(Place place) => _patterns.Count > 0 && place.Steps.ToArray() is var steps && _patterns.Exists(pattern => Matches(pattern, steps));

    private static bool Matches(string[] pattern, string?[] steps)
    {
        // Each round holds the lengths of the pattern's prefixes that fit the steps so far.
        HashSet<int> reached = [0];
        foreach (var step in steps)
        {
            reached.UnionWith([.. reached.Where(at => at < pattern.Length && pattern[at] == AnyDepth).Select(at => at + 1)]);
            if (reached.Contains(pattern.Length))
            {
                return true;
            }

            reached = [.. reached.SelectMany(at => After(pattern[at], at, step))];
        }

        return reached.Contains(pattern.Length);
    }

    private static IEnumerable<int> After(string wanted, int at, string? step)
    {
        // A list may go unmentioned, and XML has no step for one.
        if (step is null || wanted == AnyDepth)
        {
            yield return at;
        }

        if (wanted == Place.Any || wanted == step || (step is null && wanted.Any(char.IsAsciiDigit)))
        {
            yield return at + 1;
        }
    }

    private static string[] Parse(string path)
    {
        if (path is ['/', ..])
        {
            return [.. JsonPointer.Steps(path)];
        }

        var text = path is ['$', '.' or '[', ..] ? path[1..] : path is ['[' or '.', ..] ? path : "." + path;
        var steps = Step().Matches(text);
        if (steps.Sum(step => step.Length) != text.Length)
        {
            throw new PlumblineException($"cannot ignore {JsonText.Quote(path)}: write a path such as /items/*/id, items[].id or $..id, with no filter or slice");
        }

        return [.. steps.SelectMany(step => (string[])[.. step.Groups["deep"].Success ? [AnyDepth] : Array.Empty<string>(),
            step.Groups["name"].Success ? step.Groups["name"].Value : Place.Any])];
    }

    [GeneratedRegex("""\G(?:(?:(?<deep>\.\.)|\.)(?<name>[^.\[\]]+)|(?<deep>\.\.)?\[(?:'(?<name>[^']*)'|"(?<name>[^"]*)"|\*|\d*)\])""")]
    private static partial Regex Step();
}
