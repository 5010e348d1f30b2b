using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Requests from the contract's own examples: on parameters, media types, schemas and their properties.</summary>
internal static class Examples
{
    private const int MostRequests = 100;

    /// <summary>Requests that use each example at least once. Those of one name go together, and what has no example is taken from the given draft.</summary>
    public static IEnumerable<Draft> Drafts(OperationPlan plan, Draft least)
    {
        var parameters = plan.Generated.Select(pair => (pair.Part, Media: (Representation?)null, Examples: Distinct(Example.Of(plan.Contract, pair.Parameter)))).ToList();
        foreach (var media in plan.Media.Cast<Representation?>().DefaultIfEmpty())
        {
            var parts = parameters.Append((Part: plan.BodyPart, Media: media, Examples: media is null ? [] : Distinct(Example.Of(plan.Contract, media))))
                .Where(part => part.Examples.Count > 0).ToList();
            var names = parts.SelectMany(part => part.Examples).Select(example => example.Name).Where(name => name.Length > 0).Distinct().ToList();
            var most = parts.Select(part => part.Examples.Count).DefaultIfEmpty().Max();
            var picks = names.Where(name => parts.Count(part => part.Examples.Exists(example => example.Name == name)) > 1).Select(name => (Name: name, Position: 0))
                .Concat(Enumerable.Range(0, most).Select(position => (Name: "-", Position: position)));
            foreach (var (name, position) in picks.Take(MostRequests))
            {
                yield return parts.Aggregate(least, (draft, part) => (draft with { Media = part.Media ?? draft.Media }).With(new Spot(part.Part),
                    part.Examples[part.Examples.FindIndex(example => example.Name == name) is var found and >= 0 ? found : position % part.Examples.Count].Value));
            }
        }
    }

    /// <summary>A request for each example that a property or an item has.</summary>
    public static IEnumerable<Draft> Nested(OperationPlan plan)
    {
        var stated = plan.Sites.Where(site => site.Parent is not null)
            .SelectMany(site => site.Shape.Variants.SelectMany(Example.In).Distinct().Select(value => (Site: site, Value: value))).ToList();
        var together = stated.Where(entry => entry.Site.Media is null || entry.Site.Media == plan.Base.Media).DistinctBy(entry => entry.Site)
            .Aggregate(plan.Base, (draft, entry) => entry.Site.Place(draft, entry.Value) is var next && plan.CaseOf(next)?.IsValid == true ? next : draft);
        return stated.Count == 0 ? [] : stated.Where(entry => together[entry.Site.Spot] != entry.Value)
            .Select(entry => entry.Site.Place(plan.Base, entry.Value)).Prepend(together).Take(MostRequests);
    }

    private static List<Example> Distinct(IEnumerable<Example> examples) => [.. examples.DistinctBy(example => example.Value)];
}
