using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Mock;

/// <summary>Shows stored resources in a response: a valid reply serves as the template, and each stored field takes its place where it fits.</summary>
/// <param name="writable">The fields that clients set, which a resource has only if one did.</param>
internal sealed class Projection(IReadOnlySet<string> writable)
{
    /// <summary>The template with the resource in it, at its top or inside a wrapper such as <c>data</c>.</summary>
    public Value One(Value resource, Value template, Recipe recipe)
    {
        var (pointer, inner) = Wrapped(recipe, template, resource);
        return Graft.At(template, pointer, Fill(resource, JsonPointer.Resolve(template, pointer), inner));
    }

    /// <summary>The resource in a reply that <see cref="One"/> made.</summary>
    public static Value Inside(Value reply, Value resource, Recipe recipe) => JsonPointer.Resolve(reply, Wrapped(recipe, reply, resource).Pointer);

    /// <summary>The template with the resources as its list, and the truth in its fields about paging.</summary>
    public Value Many(Listing listing, Value template, Recipe recipe)
    {
        if (ListIn(recipe, "", 0) is not var (pointer, list))
        {
            return template;
        }

        var item = new Inventor(Manner.Static).Invent(list.Item(0));
        var items = Value.ArrayOf(listing.Items.Take(list.Count.Most).Select(resource => One(resource, item, list.Item(0))));
        var reply = Graft.At(template, pointer, items);
        var places = reply.Members.SelectMany(member => member.Value.Members.Select(inner => (Pointer: $"/{member.Name}/{inner.Name}", inner.Name, inner.Value))
            .Prepend(($"/{member.Name}", member.Name, member.Value)));
        foreach (var (place, name, value) in places.ToList())
        {
            // A field of another type, such as an object named "page", means something else.
            var truer = listing.Facts(name, items.Count)
                .Where(fact => !fact.Exists || fact.Kind == value.Kind || fact.Kind == ValueKind.Null || value.Kind == ValueKind.Null);
            reply = truer.Select(other => Graft.At(reply, place, other)).Where(recipe.Shape.Accepts).DefaultIfEmpty(reply).First();
        }

        return reply;
    }

    private static (string Pointer, Recipe List)? ListIn(Recipe recipe, string pointer, int depth) => recipe.Branches[0] switch
    {
        { Kinds: not Kinds.All } branch when branch.Kinds.Overlaps(Kinds.Array) => (pointer, branch),
        var branch => depth == 2 ? null : branch.Fields.Select(field => ListIn(field.Recipe, JsonPointer.Append(pointer, field.Name), depth + 1))
            .OrderBy(found => found?.List.Item(0).Branches[0].Fields.Count is null or 0).FirstOrDefault(found => found is not null),
    };

    private static int Overlap(Recipe recipe, Value resource) => recipe.Branches.Max(branch => branch.Fields.Count(field => resource[field.Name].Exists));

    private static (string Pointer, Recipe Recipe) Wrapped(Recipe recipe, Value template, Value resource) =>
        recipe.Branches[0].Fields.Where(field => template[field.Name].Kind == ValueKind.Object && resource[field.Name].Kind != ValueKind.Object)
            .Select(field => (Pointer: JsonPointer.Append("", field.Name), field.Recipe))
            .Prepend((Pointer: "", Recipe: recipe)).MaxBy(place => Overlap(place.Recipe, resource));

    private Value Fill(Value resource, Value template, Recipe recipe)
    {
        var candidates = recipe.Branches.OrderByDescending(branch => Fits(branch, resource))
            .Select(branch => FillBranch(resource, recipe.Branches.Count == 1 ? template : new Inventor(Manner.Static).Invent(branch), branch));
        return resource.Kind != ValueKind.Object ? resource : candidates.Where(recipe.Shape.Accepts).DefaultIfEmpty(template).First();
    }

    private static int Fits(Recipe branch, Value resource) =>
        branch.Fields.Count(field => resource[field.Name] is { Exists: true } value && field.Recipe.Shape.Accepts(value));

    private Value FillBranch(Value resource, Value template, Recipe recipe) => recipe.Fields.Count == 0 ? resource : Value.ObjectOf(recipe.Fields
        .Select(field => (field.Name,
            Value: field.Recipe.Words is ["deleted" or "archived", "at"] && !resource[field.Name].Exists
                ? ValueOf(field.Recipe, Value.Null, template[field.Name], field.IsRequired)
                : ValueOf(field.Recipe, resource[field.Name], template[field.Name],
                    isNeeded: field.IsRequired || !writable.Contains(field.Name))))
        .Where(member => member.Value.Exists));

    private static Value ValueOf(Recipe field, Value stored, Value usual, bool isNeeded)
    {
        Value[] candidates = !stored.Exists ? [field.Shape.Default, isNeeded && field.Kinds == Kinds.Array ? Value.ArrayOf([]) : default] : stored.Kind switch
        {
            ValueKind.Object when field.Branches[0].Fields.Count > 0 =>
                [new Projection(AllOf(field)).Fill(stored, usual.Exists ? usual : new Inventor(Manner.Static).Invent(field), field)],
            ValueKind.Array when field.Kinds.Overlaps(Kinds.Array) =>
                [Value.ArrayOf(stored.Items.Select((item, position) => ValueOf(field.Item(position), item, default, isNeeded: false)).Where(item => item.Exists))],
            ValueKind.Number or ValueKind.String => [stored, Readings.Inner(field.Shape, stored.AsText()!)],
            _ => [stored],
        };
        return candidates.Where(value => value.Exists && field.Shape.Accepts(value)).DefaultIfEmpty(isNeeded ? usual : default).First();
    }

    private static HashSet<string> AllOf(Recipe recipe) => [.. recipe.Branches.SelectMany(branch => branch.Fields).Select(field => field.Name)];
}
