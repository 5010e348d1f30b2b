using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Which values of a body are made unique.</summary>
internal enum Renewal
{
    None,
    Filler,
    All,
}

/// <summary>Gives requests values that no earlier one had, for APIs with unique fields, which a contract cannot state. Thread-safe.</summary>
internal sealed class Uniqueness
{
    private const long Marks = 26L * 26 * 26 * 26 * 26;
    private const long FarFromUsedIds = 900_000;

    private static readonly string[] ConflictWords = ["already", "taken", "duplicate", "unique", "in use"];
    private static readonly string[] KeyWords = ["id", "number", "no", "code", "isbn", "sku", "position", "port"];

    private long _mark = 26 * 26;

    public static bool IsConflict(ApiResponse response) => response.Status == 409
        || (response is { Status: 400 or 422, Bytes.Length: < 2000 } && response.Text is var text && !text.Contains("items", StringComparison.OrdinalIgnoreCase)
            && Array.Exists(ConflictWords, word => text.Contains(word, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Counting on gives the same values in each run. After an earlier run on the same data, only a jump gets clear of them.</summary>
    public void Jump() => Interlocked.Exchange(ref _mark, Random.Shared.NextInt64(Marks));

    /// <summary>The draft with a new value in each free text and key of its body, apart from those that are bound.</summary>
    /// <param name="step">The step.</param>
    /// <param name="draft">Its draft.</param>
    /// <param name="evenUnderTest">Whether a value under test is changed too, as little as can be.</param>
    private Draft Renewed(Step step, Draft draft, bool evenUnderTest)
    {
        var sites = step.Case.Plan.Sites.Where(site => site.Media == draft.Media && site.Media is not null && site.Shape.Values is null && site.Repeats is null
            && (evenUnderTest || draft[site.Spot] == site.Usual || !Array.Exists(draft.Focus, spot => spot.Holds(site.Spot)))
            && !step.Bindings.Any(binding => binding.Target.Holds(site.Spot)));
        return sites.Where(site => draft[site.Spot].Kind switch
        {
            ValueKind.String => site.Shape.Format is not ("date" or "date-time" or "time" or "binary" or "byte") && site.Parent is not null,
            ValueKind.Number => Names.WordsOf(site.Name) is [.., var word] && KeyWords.Contains(word),
            _ => false,
        }).Aggregate(draft, (renewed, site) => Renewed(renewed, site, 0));
    }

    /// <summary>The draft of a step as it is to be sent this time.</summary>
    public Draft Prepared(Step step, Renewal renewal)
    {
        var (plan, draft) = (step.Case.Plan, step.Case.Draft);
        foreach (var spot in draft.NewIds)
        {
            draft = plan.Sites.FirstOrDefault(site => site.Spot == spot) is { } site ? Renewed(draft, site, FarFromUsedIds) : draft;
        }

        return renewal == Renewal.None ? draft : Renewed(step, draft, renewal == Renewal.All);
    }

    private Draft Renewed(Draft draft, Site site, long offset)
    {
        var (mark, value) = (Interlocked.Increment(ref _mark) + offset, draft[site.Spot]);
        var others = Variations.Marked(value, site.Shape, mark)
            .Concat(SolvedValues.Stream(site.Shape.AsNode(), Schema.GenerationMode.Valid, mark).Take(value == site.Usual ? 3 : 0));

        // An invalid value must stay so in the same way, and an empty one is the point of its request.
        var isValid = site.Shape.Accepts(value);
        var fresh = others.FirstOrDefault(other => other.Kind == value.Kind
            && site.Shape.Accepts(other) == isValid && (isValid || other.Utf8.Length == value.Utf8.Length));
        return fresh.Exists && !Updates.IsEmpty(value) && (isValid || value.Kind == ValueKind.String) ? draft.With(site.Spot, fresh) : draft;
    }
}
