namespace Plumbline.Export;

/// <summary>Makes one type of an intersection, for readers and languages that have none.</summary>
internal static class TypeMerger
{
    /// <summary>
    /// What a type comes to at its top level: never a reference or an intersection. Objects give one object with all their
    /// properties. With a union among the parts, it is that union with the other parts in each branch. Otherwise it is
    /// the part that says most. What is inside is not merged, and may be an intersection again.
    /// </summary>
    public static ApiType Merge(ApiType type)
    {
        var merged = type.Resolved is IntersectionType intersection ? Merge(PartsOf(intersection)) with { Schema = intersection.Schema } : type.Resolved;
        return merged with { IsNullable = type.AcceptsNull };
    }

    private static ApiType Merge(List<ApiType> parts)
    {
        if (parts.Find(part => part.Resolved is UnionType) is { Resolved: UnionType union } chosen)
        {
            var rest = parts.FindAll(part => !ReferenceEquals(part, chosen));
            return union with { Branches = [.. union.Branches.Select(branch => branch with { Type = TypeTranslator.AllOf([.. rest, branch.Type]) })] };
        }

        var types = parts.ConvertAll(part => part.Resolved);
        if (types.Exists(type => type is ObjectType))
        {
            return new ObjectType(
                [.. types.OfType<ObjectType>().SelectMany(type => type.Properties).GroupBy(property => property.Name, (_, same) => Merge(same.ToList()))],
                types.Select(type => (type as ObjectType)?.Others ?? (type as MapType)?.Values).LastOrDefault(others => others is not null));
        }

        if (types.OfType<EnumType>().ToList() is [var first, ..] lists)
        {
            return lists.Aggregate(first.Values.AsEnumerable(), (common, list) => common.Intersect(list.Values)).ToList() is [_, ..] values ? new EnumType(values) : new NeverType();
        }

        return types.Count > 0 && types.TrueForAll(type => type is ArrayType)
            ? new ArrayType(TypeTranslator.AllOf(types.Select(type => ((ArrayType)type).Item)))
            : types.MaxBy(Detail) ?? new UnknownType();
    }

    private static TypeProperty Merge(List<TypeProperty> same) => same.Count == 1 ? same[0] : new(same[0].Name, Common(same.ConvertAll(property => property.Type)))
    {
        IsRequired = same.Exists(property => property.IsRequired),
        IsReadOnly = same.Exists(property => property.IsReadOnly),
        IsWriteOnly = same.Exists(property => property.IsWriteOnly),
        IsDeprecated = same.Exists(property => property.IsDeprecated),
        Description = same.Select(property => property.Description).LastOrDefault(description => description is not null),
    };

    private static ApiType Common(List<ApiType> types) =>
        TypeTranslator.AllOf(types.DistinctBy(type => (type as ReferenceType)?.Target ?? (object)type)) with { IsNullable = types.TrueForAll(type => type.AcceptsNull) };

    private static int Detail(ApiType type) => type switch
    {
        NeverType => 3,
        TupleType or PrimitiveType { Kind: Primitive.Integer or Primitive.Binary } => 2,
        PrimitiveType { Format: not null } or MapType { Values: not UnknownType } => 1,
        _ => 0,
    };

    /// <summary>The parts that are no intersections themselves, each once.</summary>
    private static List<ApiType> PartsOf(IntersectionType whole)
    {
        var parts = new List<ApiType>();
        var seen = new HashSet<ApiType>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<ApiType>([whole]);
        while (pending.TryPop(out var next))
        {
            if (next.Resolved is UnknownType || !seen.Add(next.Resolved))
            {
                continue;
            }

            if (next.Resolved is not IntersectionType inner)
            {
                parts.Add(next);
                continue;
            }

            foreach (var part in inner.Parts.Reverse())
            {
                pending.Push(part);
            }
        }

        return parts;
    }
}
