namespace Plumbline.Monitor;

/// <summary>Finds the check that a user means.</summary>
internal static class CheckChooser
{
    private const int MostNamed = 5;
    private const int LongestCompared = 200;

    /// <summary>The checks that match best: by whole id, else by whole name or service, else by the id's end, else by any part of it.</summary>
    public static List<CheckStatus> Matching(IReadOnlyList<CheckStatus> checks, string text)
    {
        var key = StoredText.Key(text);
        Predicate<CheckStatus>[] tests =
        [
            check => check.Id == key,
            check => Same(check.Id, text),
            check => Same(check.Name, text) || Same(check.Service, text),
            check => check.Id.EndsWith($" {text}", StringComparison.OrdinalIgnoreCase),
            check => check.Id.Contains(text, StringComparison.OrdinalIgnoreCase),
        ];
        var matches = tests.Select(test => checks.Where(test.Invoke).ToList()).FirstOrDefault(found => found.Count > 0) ?? throw Miss(checks, text);
        return matches.Exists(IsLive) ? matches.FindAll(IsLive) : matches;
    }

    public static CheckStatus One(IReadOnlyList<CheckStatus> checks, string text) => Matching(checks, text) switch
    {
        [var only] => only,
        var several => throw new PlumblineException(
            $"{JsonText.Quote(text)} matches {Wording.Counted(several.Count, "check")}: {string.Join(", ", several.Take(MostNamed).Select(check => JsonText.Quote(check.Id)))}"
            + $"{(several.Count > MostNamed ? " and others" : "")}; give more of the id"),
    };

    private static bool IsLive(CheckStatus check) => check.RetiredAt is null;

    private static bool Same(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);

    private static PlumblineException Miss(IReadOnlyList<CheckStatus> checks, string text)
    {
        var typed = Folded(text);
        var nearest = checks.MinBy(check => PartsOf(check).Min(part => Suggestion.Distance(typed, Folded(part))));
        return new($"no check matches {JsonText.Quote(text)}; {(nearest is null ? "the database has none" : $"the nearest is {JsonText.Quote(nearest.Id)}")}");
    }

    private static string[] PartsOf(CheckStatus check) => [check.Id, check.Name, check.Service, .. check.Name.Split(' '), .. check.Name.Split(' ', '/', '.', '?')];

    private static string Folded(string text) => text[..Math.Min(text.Length, LongestCompared)].ToLowerInvariant();
}
