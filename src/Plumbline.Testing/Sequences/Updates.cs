using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Requests that change a resource to ordinary new values, so that a later read must show them.</summary>
internal static class Updates
{
    private const int MostFields = 12;

    /// <summary>Two that change every field, then for each field one that changes it alone, and one that empties it.</summary>
    public static IEnumerable<Draft> Of(OperationPlan plan)
    {
        var fields = plan.Trials.Where(trials => trials.Site.Media is not null
            && trials.Site.Media == plan.Base.Media && trials.Site.Branch is null && trials.Site.Parent is { } parent
            && parent.Usual.Kind == ValueKind.Object && (parent.Parent is null || parent.Parent.Parent is null) && trials.Site.Usual.Kind != ValueKind.Object)
                .Take(MostFields).ToList();
        Value Nth(Site site, int count) => Names.Referent(site.Name) is not null ? default
            : Variations.Of(site.Usual, site.Shape, plan.Solved).Take(count).ToList() is var others && others.Count == count ? others[^1] : site.Usual;
        Draft Set(Draft draft, Site site, Value value) =>
            (value.Exists ? site.Include(draft).With(site.Spot, value) : draft) is var next && plan.CaseOf(next)?.IsValid == true ? next : draft;
        var drafts = Enumerable.Range(1, 2).Select(count => fields.Aggregate(plan.Base, (draft, trials) => Set(draft, trials.Site, Nth(trials.Site, count))))
            .Concat(fields.SelectMany(trials => trials.Inside.Select(trial => trial.Value).Where(IsEmpty)
                .SelectMany(empty => (Value[])[Nth(trials.Site, 1), empty]).DefaultIfEmpty(Nth(trials.Site, 1))
                .Select(value => IsEmpty(value) ? trials.Site.Place(plan.Base, value) : Set(plan.Base, trials.Site, value))));
        return drafts.Select(draft => draft with { MustShow = true });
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
}
