using Plumbline.Schema;

namespace Plumbline.Export;

// Unions. Compilation has wrapped each branch of a discriminator in a schema that fixes its tag, which is undone here.
internal sealed partial class TypeTranslator
{
    private static (SchemaNode Schema, IReadOnlyList<Value> Tags) Unwrapped(SchemaNode branch, string tag) =>
        branch is { AllOf: [var inner], Object: { } rules } && TypeCatalog.IsSamePlace(branch.Source, inner.Source)
            ? (inner, rules.Properties[tag].Enum?.Values ?? [])
            : (branch, []);

    private static ApiType Tagged(List<UnionBranch> all, string tag)
    {
        List<UnionBranch> branches = [.. all.Where(branch => branch.Type is not (NeverType or PrimitiveType { Kind: Primitive.Null }))];
        return branches.Count == 0 ? AnyOf(all.Select(branch => branch.Type)) : new UnionType(branches, tag)
        {
            IsNullable = all.Exists(branch => branch.Type is PrimitiveType { Kind: Primitive.Null }),
        };
    }

    private ApiType Choice(Union union, SchemaNode whole)
    {
        if (union.Tag is { } tag)
        {
            return Tagged([.. union.Branches.Select(branch => Unwrapped(branch, tag)).Select(branch => new UnionBranch(catalog.Use(branch.Schema, whole), branch.Tags))], tag);
        }

        List<ApiType> types = [.. union.Branches.Select(branch => catalog.Use(branch, whole))];
        if (union.Dispatch.Name is not { } pinned)
        {
            return AnyOf(types);
        }

        var branches = union.Branches.Select((branch, i) => new UnionBranch(types[i], new Shape(branch).Property(pinned).Values?.Values ?? [])).ToList();
        var tellsApart = branches.Sum(branch => branch.Tags.Count) == union.Dispatch.Tags.Count
            && branches.TrueForAll(branch => branch.Tags.Count > 0 || branch.Type is PrimitiveType { Kind: Primitive.Null })
            && union.Branches.All(branch => branch.Types == Kinds.Null || new Shape(branch).Required.Contains(pinned));
        return tellsApart ? Tagged(branches, pinned) : AnyOf(types);
    }

    /// <summary>A parent with a discriminator and no <c>oneOf</c> stands for any of its subtypes.</summary>
    private ApiType Subtypes(SchemaNode parent, Union union) => Tagged(
        [.. union.Branches.Select(branch => Unwrapped(branch, union.Tag!)).Select(branch =>
        {
            var type = catalog.Use(branch.Schema, null);
            var inherits = new Shape(branch.Schema).Parts.Any(part => TypeCatalog.IsSamePlace(part.Source, parent.Source));
            return new UnionBranch(inherits ? type : AllOf([new ReferenceType(catalog.BaseOf(parent)), type]), branch.Tags);
        })],
        union.Tag!);
}
