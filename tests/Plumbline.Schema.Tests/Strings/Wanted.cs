namespace Plumbline.Schema.Tests;

/// <summary>Constraints in a few words: "/source" is a pattern, a bare name a format, and a leading "!" negates either.</summary>
internal static class Wanted
{
    public static StringConstraints Text(string[] parts, int min = 0, int max = int.MaxValue) => new()
    {
        MinLength = min,
        MaxLength = max,
        Patterns = [.. parts.Where(part => part is ['/', ..]).Select(part => TestPatterns.Parse(part[1..]))],
        NotPatterns = [.. parts.Where(part => part is ['!', '/', ..]).Select(part => TestPatterns.Parse(part[2..]))],
        Formats = [.. parts.Where(part => part is [not ('/' or '!'), ..]).Select(StringFormat.Find)],
        NotFormats = [.. parts.Where(part => part is ['!', not '/', ..]).Select(part => StringFormat.Find(part[1..]))],
    };

    public static bool IsMetBy(this StringConstraints constraints, string text)
    {
        var utf8 = Utf8Text.Encode(text);
        var length = Utf8Text.CountCodePoints(utf8);
        return length >= constraints.MinLength && length <= constraints.MaxLength && !constraints.Excluded.Contains(text)
            && constraints.Patterns.All(pattern => pattern.IsMatch(utf8)) && !constraints.NotPatterns.Any(pattern => pattern.IsMatch(utf8))
            && constraints.Formats.All(format => format.IsValid(utf8)) && !constraints.NotFormats.Any(format => format.IsValid(utf8));
    }
}
