namespace Plumbline.Testing;

/// <summary>Requests that change a resource to ordinary new values, so that a later read must show them.</summary>
internal sealed class Updates(OperationPlan plan)
{
    private const int MostFields = 12;
    private const int MostListed = 6;

    /// <summary>Two that change every field, then for each field those that change it alone: to another value, and to each extreme.</summary>
    public IEnumerable<Draft> Drafts()
    {
        var fields = plan.Trials.Where(trials => IsField(trials.Site)).Take(MostFields).ToList();
        var whole = Enumerable.Range(1, 2).Select(count => fields.Aggregate(plan.Base, (draft, trials) => Set(draft, trials.Site, Nth(trials.Site, count))));
        return whole.Concat(fields.SelectMany(Alone)).Select(draft => draft with { MustShow = true });
    }

    public static bool IsEmpty(Value value) => value.Kind switch
    {
        ValueKind.Null => true,
        ValueKind.Boolean => value.IsFalse,
        ValueKind.Number => value.GetNumber().Sign == 0,
        ValueKind.String => value.Utf8.IsEmpty,
        ValueKind.Array => value.Count == 0,
        _ => false,
    };

    private static IEnumerable<Value> Extremes(SiteTrials trials)
    {
        var values = trials.Inside.Where(trial => !trial.IsEdgy).Select(trial => trial.Value).ToList();
        IEnumerable<Value> largest = Names.Referent(trials.Site.Name) is not null ? [] : trials.Site.Shape.Values is not null ? values.Take(MostListed) :
        [
            .. values.Where(value => value.Kind == ValueKind.Number).OrderBy(value => value.GetNumber()).TakeLast(1),
            .. values.Where(value => value.Kind == ValueKind.String && System.Text.Ascii.IsValid(value.Utf8)).OrderBy(value => value.Utf8.Length).TakeLast(1),
        ];
        return values.Where(IsEmpty).Union(largest);
    }

    private bool IsField(Site site) => site is { Media: not null, Branch: null, Usual.Kind: not ValueKind.Object, Parent: { Usual.Kind: ValueKind.Object } parent }
        && site.Media == plan.Base.Media && parent.Parent?.Parent is null;

    // Each extreme follows an ordinary value, so that it is a change.
    private IEnumerable<Draft> Alone(SiteTrials trials) => Set(plan.Base, trials.Site, Nth(trials.Site, 1)) is var ordinary
        ? Extremes(trials).SelectMany(value => (Draft[])[ordinary, trials.Site.Place(plan.Base, value)]).DefaultIfEmpty(ordinary)
        : [];

    /// <summary>Undefined for a reference, which only a live id can change.</summary>
    private Value Nth(Site site, int count) =>
        Names.Referent(site.Name) is not null ? default : Variations.Of(site.Usual, site.Shape, plan.Solved).Skip(count - 1).DefaultIfEmpty(site.Usual).First();

    private Draft Set(Draft draft, Site site, Value value) =>
        value.Exists && site.Include(draft).With(site.Spot, value) is var next && plan.CaseOf(next)?.IsValid == true ? next : draft;
}
