using System.Text;

namespace Plumbline.Consumers;

/// <summary>A call's URL, taken apart into where it goes and the segments of its path.</summary>
internal sealed class CallUrl
{
    /// <summary>Stands for a hole in text.</summary>
    public const char Hole = '\0';

    private static readonly string[] QueryWords = ["query", "qs", "querystring", "params", "search", "parameters"];

    public CallUrl(IReadOnlyList<UrlPiece> pieces)
    {
        var (text, owners) = Flatten(pieces);
        if (text is [.., not '/', Hole] && text.Contains('/') && owners[^1].Name is { } name && Names.WordsOf(name).Any(QueryWords.Contains))
        {
            (text, HidesQuery) = (text[..^1], true);
        }

        EndsInSlash = text.EndsWith('/');
        var start = ReadOrigin(text, owners);
        foreach (var range in text.AsSpan(start).Split('/'))
        {
            var (from, to) = (start + range.Start.Value, start + range.End.Value);
            if (text[from..to] is ".." && Segments.Count > 0)
            {
                Segments.RemoveAt(Segments.Count - 1);
            }
            else if (text[from..to] is not ("" or "." or "..") and var segment)
            {
                Segments.Add(new UrlSegment(segment, owners[from..to]));
            }
        }
    }

    /// <summary>In lower case, where it is written out at least at its end.</summary>
    public string? Host { get; private set; }

    /// <summary>The hole that stands for the host and perhaps the start of the path.</summary>
    public UrlPiece? Base { get; private set; }

    public List<UrlSegment> Segments { get; } = [];

    public bool EndsInSlash { get; }

    /// <summary>True where the URL ends in a hole that is named like a query string.</summary>
    public bool HidesQuery { get; }

    public string Path => "/" + string.Join('/', Segments.Select(segment => segment.Shown));

    public override string ToString() => Base is null ? Host + Path : $"{{{Base.Name ?? "?"}}}{(Segments.Count == 0 ? "" : Path)}";

    private static (string Text, List<UrlPiece> Owners) Flatten(IReadOnlyList<UrlPiece> pieces)
    {
        var (text, owners) = (new StringBuilder(), new List<UrlPiece>());
        foreach (var piece in pieces)
        {
            var part = piece.Text?.Replace(Hole, ' ') ?? $"{Hole}";
            var end = part.AsSpan().IndexOfAny('?', '#');
            text.Append(end < 0 ? part : part[..end]);
            owners.AddRange(Enumerable.Repeat(piece, text.Length - owners.Count));
            if (end >= 0)
            {
                break;
            }
        }

        return (text.ToString().TrimEnd(), owners);
    }

    /// <summary>Gives the offset at which the path starts.</summary>
    private int ReadOrigin(string text, List<UrlPiece> owners)
    {
        var slash = text.IndexOf('/');
        var hasScheme = slash >= 0 && text.AsSpan(slash).StartsWith("//") && (slash == 0 || text[slash - 1] == ':');
        var start = hasScheme ? slash + 2 : 0;
        var end = text.IndexOf('/', start) is var found and >= 0 ? found : text.Length;
        var authority = text[start..end];
        if (!hasScheme && authority is not [Hole, ..])
        {
            return 0;
        }

        // In {base}users, the base ends with the slash.
        if (!hasScheme && authority.TrimStart(Hole) is [not (':' or '.'), ..] rest)
        {
            Base = owners[0];
            return end - rest.Length;
        }

        start += authority.LastIndexOf('@') + 1;
        var host = text[start..end].Split(':')[0];
        if (host is [.., Hole])
        {
            Base = owners[start + host.IndexOf(Hole)];
        }
        else
        {
            Host = text[start..end].ToLowerInvariant().Replace(Hole, '*');
        }

        return end;
    }
}
