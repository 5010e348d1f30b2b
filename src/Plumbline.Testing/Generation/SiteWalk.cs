using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Lists an operation's sites, the outermost first.</summary>
internal static class SiteWalk
{
    private const int MostSites = 150;
    private const int MostBranches = 16;
    private const string MapKey = "key";

    public static IReadOnlyList<Site> Of(OperationPlan plan)
    {
        var lifelike = new Lifelike(plan.Solved);
        List<Site> sites =
        [
            .. plan.Generated.Select(pair => new Site(new Spot(pair.Part), pair.Parameter.Name, pair.Parameter.Shape, null)
            {
                In = pair.Parameter.In,
                IsOptional = !pair.Parameter.Required,
                Usual = plan.Openings[^1].Parts[pair.Part] is { Exists: true } value ? value : lifelike.Least(pair.Parameter.Shape, pair.Parameter.Name),
            }),
            .. plan.Media.Select(media => new Site(new Spot(plan.BodyPart), "", media.WholeShape, null)
            {
                Media = media,
                IsOptional = !plan.Operation.Body!.Required,
                Usual = Starters.WithBody(plan, plan.Openings[0], media)?.Body ?? default,
            }),
        ];
        sites.RemoveAll(site => !site.Usual.Exists);
        for (var next = 0; next < sites.Count && sites.Count < MostSites; next++)
        {
            sites.AddRange(Inside(sites[next], lifelike).Where(site => site.Usual.Exists).Take(MostSites - sites.Count));
        }

        return sites;
    }

    private static IEnumerable<Site> Inside(Site parent, Lifelike lifelike)
    {
        var variants = parent.Repeats is null ? parent.Shape.Variants : [];
        var known = new HashSet<(string, SchemaNode?)>();
        foreach (var variant in variants.Take(MostBranches).Where(variant => variant.AsksFor(Kinds.Object | Kinds.Array)))
        {
            var host = variants.Count == 1 && parent.Usual.Kind >= ValueKind.Array ? parent.Usual : lifelike.Least(variant, parent.Name);
            foreach (var (step, shape, isOptional) in Children(variant, host).Where(child => known.Add((child.Step, child.Shape.Roots is [.., var last] ? last : null))))
            {
                var name = host.Kind == ValueKind.Array ? parent.Name : step;
                var usual = JsonPointer.Step(host, step) is { Exists: true } present ? present : lifelike.Least(shape, name);
                yield return new Site(parent.Spot.Below(step), name, shape, parent)
                {
                    Media = parent.Media,
                    In = parent.In,
                    IsOptional = isOptional,
                    Host = host is { Kind: ValueKind.Array, Count: 0 } && usual.Exists ? Value.ArrayOf([usual]) : host,
                    Branch = variants.Count > 1 ? variant : null,
                    Usual = usual,
                    Repeats = AncestorLike(parent, shape),
                };
            }
        }
    }

    private static IEnumerable<(string Step, Shape Shape, bool IsOptional)> Children(Shape variant, Value host) => host.Kind switch
    {
        ValueKind.Array => Enumerable.Range(0, Math.Max(1, Math.Min(variant.TupleLength, host.Count))).Select(position => ($"{position}", variant.Item(position), false)),
        ValueKind.Object => variant.PropertyNames.Union(variant.Required)
            .Concat(variant.OtherProperties.Roots.Count > 0 && !variant.Declares(MapKey) ? [MapKey] : [])
            .Select(name => (name, variant.Property(name), !variant.Required.Contains(name))),
        _ => [],
    };

    private static Site? AncestorLike(Site? site, Shape shape)
    {
        var parts = shape.Parts.Where(part => part.Object?.Properties.Count > 0 || part.Unions.Length > 0).ToList();
        while (site is not null && !site.Shape.Parts.Any(parts.Contains))
        {
            site = site.Parent;
        }

        return site;
    }
}
