namespace Plumbline.Schema;

/// <summary>What a schema asks of objects.</summary>
internal sealed record ObjectRules
{
    private static readonly OrderedDictionary<string, SchemaNode> NoProperties = [];

    private NameTable<KnownName> _names;

    public int MinProperties { get; set; }

    public int MaxProperties { get; set; } = int.MaxValue;

    public IReadOnlyDictionary<string, SchemaNode> Properties { get; set; } = NoProperties;

    public string[] Required { get; set; } = [];

    public (Pattern Pattern, SchemaNode Schema)[] PatternProperties { get; set; } = [];

    public SchemaNode? AdditionalProperties { get; set; }

    public SchemaNode? PropertyNames { get; set; }

    public (string Name, string[] Companions)[] DependentRequired { get; set; } = [];

    public (string Name, SchemaNode Schema)[] DependentSchemas { get; set; } = [];

    /// <summary>The declared and the required names. Built on first use: comparing contracts never needs most of them.</summary>
    public NameTable<KnownName> Names => _names.IsBuilt ? _names : _names = IndexNames();

    /// <summary>A copy to change, which has not indexed the present names.</summary>
    public ObjectRules Copy() => this with { _names = default };

    /// <summary>The schemas that <c>properties</c> and <c>patternProperties</c> give a name.</summary>
    public IEnumerable<SchemaNode> DeclaredFor(string name)
    {
        if (Properties.TryGetValue(name, out var declared))
        {
            yield return declared;
        }

        foreach (var (pattern, schema) in PatternProperties)
        {
            if (pattern.IsMatch(Utf8Text.Encode(name)))
            {
                yield return schema;
            }
        }
    }

    private NameTable<KnownName> IndexNames()
    {
        var known = Properties.ToDictionary(property => property.Key, property => new KnownName(property.Value, 0));
        foreach (var name in Required)
        {
            known[name] = new KnownName(Properties.GetValueOrDefault(name), 1);
        }

        return new(known);
    }
}

/// <summary>What an object's schema knows of one name.</summary>
/// <param name="Schema">Its entry in <c>properties</c>.</param>
/// <param name="RequiredCount">1 if it is required. Names in a document are unique, so a sum shows that none is missing.</param>
internal sealed record KnownName(SchemaNode? Schema, int RequiredCount);
