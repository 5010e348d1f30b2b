namespace Plumbline.Export;

/// <summary>The cases of a union, with those of the unions among them in their place.</summary>
internal sealed class UnionCases
{
    /// <summary>Each union that applies to the same value multiplies the cases.</summary>
    private const int MostCombined = 64;

    private readonly TypeIdentities _identities;
    private readonly Dictionary<int, UnionCase> _cases = [];

    public UnionCases(UnionType whole, TypeIdentities identities)
    {
        _identities = identities;
        var (seen, combined) = (new HashSet<int>(), 0);
        var pending = new Stack<(UnionBranch Branch, string[] Tags)>();
        Push(whole, []);
        while (!IsTooMany && pending.TryPop(out var next))
        {
            var merged = TypeMerger.Merge(next.Branch.Type);
            if (merged is UnionType inner && seen.Add(identities.Of(next.Branch.Type)))
            {
                IsTooMany = next.Branch.Type is IntersectionType && (combined += inner.Branches.Count) > MostCombined;
                Push(inner, next.Tags);
            }
            else if (merged is not (UnionType or NeverType or PrimitiveType { Kind: Primitive.Null }))
            {
                Add(Named(next.Branch.Type, merged), merged, next.Tags);
            }
        }

        void Push(UnionType union, string[] inherited)
        {
            Tag ??= union.Tag;
            foreach (var branch in union.Branches.Reverse())
            {
                pending.Push((branch, union.Tag == Tag && branch.Tags.Count > 0 ? [.. branch.Tags.Select(tag => tag.AsText()).OfType<string>()] : inherited));
            }
        }
    }

    public string? Tag { get; private set; }

    public bool IsTooMany { get; private set; }

    public IReadOnlyList<UnionCase> All => [.. _cases.Values];

    /// <summary>One type that says all that C# could say of the union; null where it takes several.</summary>
    public ApiType? AsOne() => All switch
    {
        [] => new UnknownType(),
        _ when Tag is not null => null,
        [var only] => only.Type,
        var all when all.Any(option => CSharpType.BuiltIn(option.Merged) == CSharpType.Any) => new UnknownType(),
        var all when all.FirstOrDefault(option => CSharpType.BuiltIn(option.Merged) == "string") is { } text
            && all.All(option => CSharpType.BuiltIn(option.Merged) == "string" || (option.Merged is EnumType && CSharpType.BuiltIn(option.Merged) is null)) => text.Merged,
        var all when all.Select(option => CSharpType.BuiltIn(option.Merged)).Distinct().ToList() is [not null] => all[0].Merged,
        var all => all.All(option => option is { Merged: ObjectType, Type: not ReferenceType }) ? Common([.. all.Select(option => (ObjectType)option.Merged)]) : null,
    };

    /// <summary>A branch that already declares the members that its union gives to all of them is its own named type.</summary>
    private static ApiType Named(ApiType type, ApiType merged) =>
        type is IntersectionType { Parts: [.., ReferenceType branch] } && merged is ObjectType all
        && TypeMerger.Merge(branch) is ObjectType own && own.Properties.Count == all.Properties.Count ? branch : type;

    private void Add(ApiType type, ApiType merged, string[] tags)
    {
        var identity = _identities.Of(type);
        _cases[identity] = new UnionCase(type, merged, [.. _cases.GetValueOrDefault(identity)?.Tags ?? [], .. tags]);
    }

    /// <summary>One record for cases that differ only in the members that they require.</summary>
    private ObjectType? Common(List<ObjectType> records)
    {
        var members = records.SelectMany(record => record.Properties).GroupBy(member => member.Name).ToList();
        var areAlike = members.TrueForAll(same => same.All(member => member.Type is UnknownType)
            || (same.Count() == records.Count && same.DistinctBy(member => (_identities.Of(member.Type), member.Type.AcceptsNull)).Count() == 1));
        return areAlike ? new ObjectType([.. members.Select(same => same.First() with { IsRequired = same.Count(member => member.IsRequired) == records.Count })], null) : null;
    }
}

/// <param name="Type">As written.</param>
/// <param name="Merged">What that comes to.</param>
/// <param name="Tags">The values of the union's tag that select it.</param>
internal sealed record UnionCase(ApiType Type, ApiType Merged, string[] Tags);
