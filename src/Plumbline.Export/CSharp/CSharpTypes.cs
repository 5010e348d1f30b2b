using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Gives each type of the model its C# type, and declares those that need it. A named list, map or primitive is spelled out where it is used.</summary>
internal sealed class CSharpTypes
{
    private const int DeepestCollection = 16;

    /// <summary>Recursive intersections can give a record for every subset of their parts.</summary>
    private const int MostCombinations = 5000;

    private readonly ExportJob _job;
    private readonly UniqueNames _names = new(StringComparer.Ordinal);
    private readonly TypeIdentities _identities = new();
    private readonly Dictionary<NamedType, string> _componentNames = [];
    private readonly Dictionary<int, string> _known = [];
    private readonly HashSet<int> _open = [];

    // A queue, since a chain of members can be far longer than the stack is deep.
    private readonly Queue<Action<CSharpCode>> _undeclared = [];
    private int _combinations;

    public CSharpTypes(ExportJob job, TypeModel model)
    {
        _job = job;

        // A name that needs no change goes to its owner: Pet before pet.
        var components = model.Types.Where(type => type.Origin == TypeOrigin.Component).ToList();
        foreach (var type in components.OrderBy(type => CSharpNames.Type(type.Name, "Model") != type.Name))
        {
            _componentNames[type] = TakeName(type.Name);
        }

        components.ForEach(type => Of(new ReferenceType(type), type.Name));
    }

    public string TakeName(string wanted) => _names.Take(CSharpNames.Type(wanted, "Model"));

    /// <param name="type">Any type.</param>
    /// <param name="hint">What to call it if it needs a name and has none.</param>
    public CSharpType Of(ApiType type, string hint) => NameOf(type, hint) is var name && name == CSharpType.Any ? new(name) : new(name, type.AcceptsNull);

    /// <summary>Declares a union of types that the contract does not join itself, such as the bodies of several statuses.</summary>
    public string UnionOf(IReadOnlyList<string> cases, string hint)
    {
        var name = TakeName(hint);
        _undeclared.Enqueue(code => CSharpDeclarations.Union(code.Gap(), name, null, [.. cases.Select(type => (type, (string[])[]))]));
        return name;
    }

    /// <summary>Writes the types that have been asked for, and all that they use.</summary>
    public void Declare(CSharpCode code)
    {
        while (_undeclared.TryDequeue(out var declare))
        {
            _job.Cancellation.ThrowIfCancellationRequested();
            declare(code);
        }
    }

    private string NameOf(ApiType type, string hint)
    {
        var identity = _identities.Of(type);
        if (_known.TryGetValue(identity, out var known))
        {
            return known;
        }

        // Only a record or a union has a name by which it can hold itself.
        if (_open.Count > DeepestCollection || !_open.Add(identity))
        {
            return CSharpType.Any;
        }

        var named = TypeIdentities.NameOf(type);
        var name = type is IntersectionType && ++_combinations > MostCombinations ? GiveUp(type)
            : Spell(type, TypeMerger.Merge(type), named, named is null ? hint : _componentNames.GetValueOrDefault(named) ?? CSharpNames.Pascal(named.Name, "Model"));
        _open.Remove(identity);
        return _known[identity] = name;
    }

    private string Spell(ApiType type, ApiType merged, NamedType? named, string hint)
    {
        var cases = merged is UnionType union ? new UnionCases(union, _identities) : null;
        return merged switch
        {
            _ when CSharpType.BuiltIn(merged) is { } builtIn => builtIn,
            ArrayType array => $"List<{Of(array.Item, hint + "Item")}>",
            MapType map => $"Dictionary<string, {Of(map.Values, hint + "Value")}>",
            TupleType tuple => $"List<{Of(Uniform([.. tuple.Items, .. tuple.Rest is null ? [] : (ApiType[])[tuple.Rest]]), hint + "Item")}>",
            EnumType list => Enqueue((code, name) => CSharpDeclarations.Enum(code, name, list)),
            ObjectType record => (named is null ? SameAs(type, record) : null) is { } same ? NameOf(same, hint)
                : Enqueue((code, name) => CSharpDeclarations.Record(code, name, record, this)),
            _ when cases!.IsTooMany => GiveUp(type),
            _ when cases.AsOne() is { } one => one is ReferenceType ? NameOf(one, hint) : Spell(one, TypeMerger.Merge(one), named, hint),
            _ => Enqueue((code, name) => CSharpDeclarations.Union(code, name, cases.Tag,
                [.. cases.All.Select((option, i) => (NameOf(option.Type, name + CaseName(option, i)), option.Tags))])),
        };

        string Enqueue(Action<CSharpCode, string> declare)
        {
            var name = named is not null && _componentNames.TryGetValue(named, out var own) ? own : TakeName(hint);
            _undeclared.Enqueue(code =>
            {
                code.Gap().Doc(named is null ? type.Schema.Source["description"u8].AsString() : named.Description);
                declare(named is { IsDeprecated: true } ? code.Line("[Obsolete]") : code, name);
            });
            return name;
        }
    }

    private static string CaseName(UnionCase option, int position) => CSharpNames.Pascal(
        option.Tags.FirstOrDefault()
        ?? (option.Type is IntersectionType { Parts: [.., ReferenceType last] } ? last.Target.Name : option.Type.Schema.Source["title"u8].AsString())
        ?? "", $"Case{position + 1}");

    private ApiType Uniform(List<ApiType> items) =>
        items.DistinctBy(item => (_identities.Of(item), item.AcceptsNull)).ToList() is [var only] ? only : new UnknownType();

    /// <summary>The named part of an intersection whose other parts add nothing that C# could say.</summary>
    private ApiType? SameAs(ApiType type, ObjectType merged) => (type as IntersectionType)?.Parts.FirstOrDefault(part =>
        part is ReferenceType && TypeMerger.Merge(part) is ObjectType own && own.Properties.Select(Outline).ToHashSet().SetEquals(merged.Properties.Select(Outline)));

    private (string, int, bool, bool) Outline(TypeProperty member) =>
        (member.Name, _identities.Of(member.Type), member.Type.AcceptsNull, CSharpDeclarations.IsRequired(member));

    private string GiveUp(ApiType type)
    {
        _job.Warn("this schema combines too many alternatives for each to have a C# type, so it is a JsonElement",
            type.Schema == SchemaNode.Anything ? default : type.Schema.Source);
        return CSharpType.Any;
    }
}
