using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>The contract's own examples: on parameters, media types, schemas and their properties.</summary>
internal static class Examples
{
    private const int MostRequests = 100;

    public static IEnumerable<Value> In(Shape shape) =>
        shape.Parts.SelectMany(part => (IEnumerable<Value>)[part.Source["example"], part.Source["x-example"], .. part.Source["examples"].Items]).Where(value => value.Exists);

    public static IEnumerable<(string Name, Value Value)> Of(OperationPlan plan, Parameter parameter) =>
        Stated(plan, parameter.Source).Concat(Stated(plan, parameter.Content?.Source ?? default)).Concat(In(parameter.Shape).Select(value => ("", value)))
            .Select(example => (example.Item1, Retyped(example.Item2, parameter.Shape)));

    public static IEnumerable<(string Name, Value Value)> Of(OperationPlan plan, Representation media) =>
        Stated(plan, media.Source).Concat(media.Shape.Variants.SelectMany(In).Select(value => ("", value))).Select(example => (example.Item1, Retyped(example.Item2, media.Shape)));

    /// <summary>Requests that use each example at least once. Those of one name go together, and what has no example is taken from the given draft.</summary>
    public static IEnumerable<Draft> Drafts(OperationPlan plan, Draft least)
    {
        var parameters = plan.Generated.Select(pair => (pair.Part, Media: (Representation?)null, Examples: Distinct(Of(plan, pair.Parameter)))).ToList();
        foreach (var media in plan.Media.Cast<Representation?>().DefaultIfEmpty())
        {
            var parts = parameters.Append((Part: plan.BodyPart, Media: media, Examples: media is null ? [] : Distinct(Of(plan, media)))).Where(part => part.Examples.Count > 0).ToList();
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
        var stated = plan.Sites.Where(site => site.Parent is not null).SelectMany(site => site.Shape.Variants.SelectMany(In).Distinct().Select(value => (Site: site, Value: value))).ToList();
        var together = stated.Where(entry => entry.Site.Media is null || entry.Site.Media == plan.Base.Media).DistinctBy(entry => entry.Site)
            .Aggregate(plan.Base, (draft, entry) => entry.Site.Place(draft, entry.Value) is var next && plan.CaseOf(next)?.IsValid == true ? next : draft);
        return stated.Count == 0 ? [] : stated.Where(entry => together[entry.Site.Spot] != entry.Value).Select(entry => entry.Site.Place(plan.Base, entry.Value)).Prepend(together).Take(MostRequests);
    }

    /// <summary>What a reference within the same file leads to; any other value as it is.</summary>
    public static Value Follow(Value value) =>
        value["$ref"].AsString() is ['#', .. var pointer] ? JsonPointer.Resolve(value.Document.Root, Uri.UnescapeDataString(pointer)) : value;

    private static List<(string Name, Value Value)> Distinct(IEnumerable<(string Name, Value Value)> examples) => [.. examples.DistinctBy(example => example.Value)];

    private static IEnumerable<(string, Value)> Stated(OperationPlan plan, Value owner)
    {
        var isSwagger = plan.Contract.Document.Root["swagger"].Exists;
        return owner["examples"].Members.Concat(owner["x-examples"].Members)
            .Select(named => (named.Name, Value: Follow(named.Value)))
            .Select(named => (named.Name, Value: new[] { named.Value["value"], named.Value["dataValue"], isSwagger ? named.Value : default }.FirstOrDefault(value => value.Exists)))
            .Prepend(("", owner["x-example"])).Prepend(("", owner["example"])).Where(example => example.Item2.Exists);
    }

    // Authors write a JSON body as a string, and leave a string of digits unquoted.
    private static Value Retyped(Value example, Shape shape) => shape.Accepts(example) ? example
        : example.AsText() is { } text && new[] { Readings.Json(text), Readings.Inner(shape, text) }.FirstOrDefault(value => value.Exists && shape.Accepts(value)) is { Exists: true } read ? read
        : example;
}
