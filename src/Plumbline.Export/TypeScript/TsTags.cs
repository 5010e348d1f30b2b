using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Fixes discriminators' tags in types, so that unions narrow and a subtype's value fits its union.</summary>
internal sealed class TsTags
{
    private readonly ILookup<NamedType, (string Property, Value Tag)> _ofSubtypes;

    /// <param name="roots">Every type in the file.</param>
    public TsTags(IEnumerable<ApiType> roots)
    {
        var all = roots.SelectMany(root => root.Tree()).ToList();

        // An heir has a tag of its own, so its parent's must stay open.
        var inherited = all.OfType<IntersectionType>().SelectMany(whole => whole.Parts).OfType<ReferenceType>().Select(part => part.Target).ToHashSet();
        _ofSubtypes = (
            from union in all.OfType<UnionType>()
            from branch in union.Branches
            let target = (branch.Type as ReferenceType)?.Target
            where target is { Type: ObjectType or IntersectionType, Origin: not TypeOrigin.Base } && branch.Tags.Count > 0
                && !inherited.Contains(target) && !Fixes(branch, union.Tag!)
            from tag in branch.Tags
            select (Target: target, Pin: (union.Tag!, tag))).Distinct().ToLookup(entry => entry.Target, entry => entry.Pin);
    }

    /// <summary>Whether this is the branch for a value of a parent that is none of its subtypes.</summary>
    public static bool IsParentItself(UnionBranch branch) => branch is { Tags: [], Type: ReferenceType { Target.Origin: TypeOrigin.Base } };

    /// <summary>What a branch must be intersected with; null where it needs nothing.</summary>
    public static string? Of(UnionType union, UnionBranch branch, Direction direction)
    {
        // A parent takes any other tag, which no type can say. A reader gets the one that the contract implies, or nothing would narrow.
        var tags = direction == Direction.Response && IsParentItself(branch) ? ParentTags(union, branch.Type.Schema) : branch.Tags;
        return tags.Count == 0 || (branch.Tags.Count > 0 && Fixes(branch, union.Tag!)) ? null : Pin(union.Tag!, tags, isRequired: true);
    }

    /// <summary>What a named type is intersected with, for being a subtype. Whether it requires the tag stays as it says.</summary>
    public IEnumerable<string> Of(NamedType type) =>
        _ofSubtypes[type].GroupBy(pin => pin.Property, pin => pin.Tag, (property, tags) => Pin(property, tags, isRequired: false));

    private static List<Value> ParentTags(UnionType union, SchemaNode parent) =>
        new Shape(parent).Property(union.Tag!).Values?.Values.Except(union.Branches.SelectMany(branch => branch.Tags)).ToList() is [_, ..] listed ? listed
        : parent.Name is { } name ? [Value.Of(name)]
        : [];

    private static bool Fixes(UnionBranch branch, string property) => new Shape(branch.Type.Schema) is var shape
        && shape.Required.Contains(property) && shape.Property(property).Values?.Values.All(branch.Tags.Contains) == true;

    private static string Pin(string property, IEnumerable<Value> tags, bool isRequired) =>
        $"{{ {TsText.Key(property)}{(isRequired ? "" : "?")}: {string.Join(" | ", tags.Select(TsText.Literal))} }}";
}
