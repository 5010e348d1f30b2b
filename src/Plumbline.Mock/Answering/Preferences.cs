using System.Globalization;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>What a request asks of its reply: by Accept, by Prefer, or by <c>__code</c>, <c>__example</c> and <c>__dynamic</c> in its query.</summary>
internal readonly record struct Preferences(string? Code, string? Example, bool? Dynamic, string? Accept)
{
    public static Preferences Of(RequestMessage request)
    {
        var (prefer, query, accept) = (request.Headers["Prefer"], request.Target.Query, request.Headers["Accept"]);
        if (prefer is null && !query.Contains("__", StringComparison.Ordinal))
        {
            return new Preferences(null, null, null, accept);
        }

        var stated = Parts(prefer ?? "").Select(pair => pair.Split('=', 2, StringSplitOptions.TrimEntries)).Where(pair => pair.Length == 2)
            .Select(pair => (Name: pair[0].ToLowerInvariant(), Text: pair[1].Trim('"')))
            .Concat(Field.OfQuery(query).Where(field => field.Name is ['_', '_', ..]).Select(field => (Name: field.Name[2..], Text: Escaping.Query.Unescape(field.Text))))
            .ToList();
        string? Find(string name) => stated.Find(pair => pair.Name == name).Text;
        return new Preferences(Find("code"), Find("example"), bool.TryParse(Find("dynamic"), out var dynamic) ? dynamic : null, accept);
    }

    /// <summary>Splits at the commas and semicolons that are outside quotes.</summary>
    private static IEnumerable<string> Parts(string header)
    {
        var (start, isQuoted) = (0, false);
        for (var i = 0; i <= header.Length; i++)
        {
            isQuoted ^= i < header.Length && header[i] == '"';
            if (i == header.Length || (!isQuoted && header[i] is ',' or ';'))
            {
                yield return header[start..i];
                start = i + 1;
            }
        }
    }

    /// <summary>The entries that Accept allows, the best first, each with the type to label it with. Among equals, JSON comes first.</summary>
    public IEnumerable<(Representation Entry, MediaType Type)> Negotiate(IReadOnlyList<Representation> content)
    {
        List<(MediaType Range, double Quality)> ranges = [.. (Accept ?? "").Split(',').Select(MediaType.Parse).OfType<MediaType>().DefaultIfEmpty(MediaType.Any)
            .Select(range => (MediaType.Parse(range.Essence)!, double.TryParse(range["q"], CultureInfo.InvariantCulture, out var quality) ? quality : 1))];
        var offers =
            from entry in content
            let wanted = entry.MediaType.IsRange ? ranges.Find(range => !range.Range.IsRange && entry.MediaType.Covers(range.Range)).Range : null
            let type = BodyEncoder.Concrete(wanted ?? entry.MediaType, entry.Shape)
            let match = ranges.Where(range => range.Range.Covers(type)).DefaultIfEmpty().MaxBy(range => range.Range?.Specificity)
            where match.Quality > 0 && Representation.BestFor(content, type) == entry
            orderby match.Quality descending, match.Range.Specificity descending, type.Syntax != BodySyntax.Json
            select (entry, type);
        return offers;
    }
}
