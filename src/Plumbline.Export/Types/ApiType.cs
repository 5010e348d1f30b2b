using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>
/// What a schema says in the terms of a programming language. It may allow more than the schema does. Types form a
/// finite tree: recursion and sharing always pass through a <see cref="ReferenceType"/>.
/// </summary>
internal abstract record ApiType
{
    /// <summary>Whether null is allowed as well. A reference's target may allow it too: see <see cref="AcceptsNull"/>.</summary>
    public bool IsNullable { get; init; }

    /// <summary>The schema, in no direction, for its limits and annotations.</summary>
    public SchemaNode Schema { get; init; } = SchemaNode.Anything;

    /// <summary>The type itself, or what its references lead to.</summary>
    public ApiType Resolved => Chain.Last();

    public bool AcceptsNull => Chain.Any(type => type.IsNullable || type is UnknownType or PrimitiveType { Kind: Primitive.Null });

    /// <summary>This type and every one inside it. References are not followed.</summary>
    public IEnumerable<ApiType> Tree()
    {
        var pending = new Queue<ApiType>([this]);
        while (pending.TryDequeue(out var type))
        {
            yield return type;
            IEnumerable<ApiType> inside = type switch
            {
                ArrayType array => [array.Item],
                TupleType tuple => tuple.Rest is { } rest ? [.. tuple.Items, rest] : tuple.Items,
                ObjectType members => members.Properties.Select(property => property.Type).Concat(members.Others is { } others ? [others] : []),
                MapType map => [map.Values],
                UnionType union => union.Branches.Select(branch => branch.Type),
                IntersectionType intersection => intersection.Parts,
                _ => [],
            };
            foreach (var child in inside)
            {
                pending.Enqueue(child);
            }
        }
    }

    private IEnumerable<ApiType> Chain
    {
        get
        {
            for (var type = this; type is not null; type = (type as ReferenceType)?.Target.Type)
            {
                yield return type;
            }
        }
    }

    public sealed override string ToString() => GetType().Name;
}

/// <summary>Any value.</summary>
internal sealed record UnknownType : ApiType;

/// <summary>No value.</summary>
internal sealed record NeverType : ApiType;

internal sealed record PrimitiveType(Primitive Kind, string? Format = null) : ApiType;

internal enum Primitive
{
    Null,
    Boolean,
    Integer,
    Number,
    String,

    /// <summary>Raw bytes. Base64 is a string with the format <c>byte</c>.</summary>
    Binary,
}

/// <summary>An <c>enum</c> or a <c>const</c>: at least one value, of any kinds but null.</summary>
internal sealed record EnumType(IReadOnlyList<Value> Values) : ApiType;

internal sealed record ArrayType(ApiType Item) : ApiType;

/// <param name="Items">The leading items.</param>
/// <param name="RequiredCount">How many of them must be there.</param>
/// <param name="Rest">The items after them; null where there may be none.</param>
internal sealed record TupleType(IReadOnlyList<ApiType> Items, int RequiredCount, ApiType? Rest) : ApiType;

/// <param name="Properties">In the order written. There are none only in an object that must be empty.</param>
/// <param name="Others">The members with other names; null where the schema refuses them or does not mention them.</param>
internal sealed record ObjectType(IReadOnlyList<TypeProperty> Properties, ApiType? Others) : ApiType;

/// <summary>An object that declares no names. A bare <c>type: object</c> is a map of unknown values.</summary>
internal sealed record MapType(ApiType Values) : ApiType;

/// <summary>Any one of its branches. Null is never a branch. Only a union with a <paramref name="Tag"/> may have a single one.</summary>
/// <param name="Branches">In the order written.</param>
/// <param name="Tag">The property that tells them apart: a discriminator, or one that each branch fixes to strings of its own.</param>
internal sealed record UnionType(IReadOnlyList<UnionBranch> Branches, string? Tag = null) : ApiType;

/// <param name="Type">It need not declare the tag, nor fix it.</param>
/// <param name="Tags">The values of the tag that select it; none for a branch that takes any other.</param>
internal sealed record UnionBranch(ApiType Type, IReadOnlyList<Value> Tags);

/// <summary>All of two or more parts. <see cref="TypeMerger"/> makes one type of them.</summary>
internal sealed record IntersectionType(IReadOnlyList<ApiType> Parts) : ApiType;

internal sealed record ReferenceType(NamedType Target) : ApiType;
