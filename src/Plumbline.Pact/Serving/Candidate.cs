namespace Plumbline.Pact;

/// <summary>An interaction, and how a request differs from the one that it expects.</summary>
internal sealed record Candidate(HttpInteraction Interaction, IReadOnlyList<PactMismatch> Mismatches)
{
    /// <summary>The interactions that fit a request best, in their own order. There is one at least, however badly it fits.</summary>
    public static List<Candidate> Best(IEnumerable<HttpInteraction> interactions, IncomingRequest incoming)
    {
        List<Candidate> all = [.. interactions.Select(interaction => new Candidate(interaction, Compare(interaction.Request, incoming)))];
        var nearest = Least(all, candidate => candidate.Distance(incoming.Request));

        // Headers that a pact does not name are free, so a request with a token also fits the interaction without one.
        var fullest = Least(nearest, candidate => -candidate.Interaction.Request.Headers.Count - (candidate.Interaction.Request.Body is null ? 0 : 1));
        return Least(fullest, candidate => Compare(candidate.Interaction.Request with { Rules = [] }, incoming).Count > 0);
    }

    public static string Describe(HttpInteraction interaction) => VisibleText.Of(JsonText.Quote(interaction.Description)
        + (interaction.States.Count == 0 ? "" : $" given {string.Join(" and ", interaction.States.Select(state => JsonText.Quote(state.Name)))}")
        + $" ({interaction.Request.Method.ToUpperInvariant()} {interaction.Request.Path})");

    public static string PlaceOf(PactMismatch mismatch) => $"{mismatch.Category.ToString().ToLowerInvariant()} {mismatch.Path}".TrimEnd();

    public bool DiffersIn(PactCategory category) => Mismatches.Any(mismatch => mismatch.Category == category);

    private static List<Candidate> Least<T>(List<Candidate> candidates, Func<Candidate, T> measure)
        where T : notnull => candidates.Count < 2 ? candidates : [.. candidates.GroupBy(measure).MinBy(group => group.Key)!];

    private static List<PactMismatch> Compare(PactRequest expected, IncomingRequest incoming) => incoming.IsTooLarge && expected.Body is not null
        ? [.. PactMatching.Compare(expected with { Body = null }, incoming.Request), new(PactCategory.Body, "", "at most 16 MB", "more", "body: it is larger than 16 MB")]
        : [.. PactMatching.Compare(expected, incoming.Request).Select(Masked)];

    private static PactMismatch Masked(PactMismatch mismatch) =>
        mismatch.Category is PactCategory.Header or PactCategory.Query or PactCategory.Body && mismatch.Actual != MismatchList.Nothing
            && Secrets.LooksSecret(mismatch.Name)
            ? mismatch with { Actual = Secrets.Mask, Message = $"{PlaceOf(mismatch)}: expected {mismatch.Expected}, got {Secrets.Mask}" }
            : mismatch;

    private (int Path, bool Method, int NotHeaders, int All) Distance(PactRequest actual)
    {
        var (one, other) = (Interaction.Request.Path, actual.Path);
        var start = one.AsSpan().CommonPrefixLength(other);
        var end = one[start..].Reverse().Zip(other[start..].Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return (DiffersIn(PactCategory.Path) ? 1 + Math.Max(one.Length, other.Length) - start - end : 0, DiffersIn(PactCategory.Method),
            Mismatches.Count(mismatch => mismatch.Category != PactCategory.Header), Mismatches.Count);
    }
}
