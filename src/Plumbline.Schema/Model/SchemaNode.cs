namespace Plumbline.Schema;

/// <summary>
/// One schema with its dialect normalised and its references resolved, so the nodes form a graph. Only compilation
/// changes a node; after <see cref="Seal"/> it is shared between threads.
/// </summary>
internal sealed class SchemaNode(Value source)
{
    /// <summary>Accepts every value.</summary>
    public static SchemaNode Anything { get; } = new SchemaNode(Value.True).Seal();

    /// <summary>The schema as written, for locations and for annotations such as <c>example</c> and <c>xml</c>.</summary>
    public Value Source { get; } = source;

    /// <summary>The name under which it was referred to, such as a component's.</summary>
    public string? Name { get; set; }

    /// <summary>No kinds at all for the schema <c>false</c>.</summary>
    public Kinds Types { get; set; } = Kinds.All;

    /// <summary>Draft 4 alone tells 1.0 from 1.</summary>
    public bool NeedsPlainInteger { get; set; }

    /// <summary>Null passes whatever the other keywords say: OpenAPI 3.0's <c>nullable</c> beside a reference or union.</summary>
    public bool AlwaysAcceptsNull { get; set; }

    public ValueSet? Const { get; set; }

    public ValueSet? Enum { get; set; }

    public NumberRules? Number { get; set; }

    public StringRules? String { get; set; }

    public ArrayRules? Array { get; set; }

    public ObjectRules? Object { get; set; }

    /// <summary>The parts of <c>allOf</c>, and the targets of references that have keywords beside them.</summary>
    public SchemaNode[] AllOf { get; set; } = [];

    public Union[] Unions { get; set; } = [];

    public SchemaNode? Not { get; set; }

    public SchemaNode? If { get; set; }

    public SchemaNode? Then { get; set; }

    public SchemaNode? Else { get; set; }

    public SchemaNode? UnevaluatedProperties { get; set; }

    public SchemaNode? UnevaluatedItems { get; set; }

    public CustomCheck[] CustomChecks { get; set; } = [];

    /// <summary>The <c>format</c> as written, whether or not it is known or asserted.</summary>
    public string? Format { get; set; }

    public bool ReadOnly { get; set; }

    public bool WriteOnly { get; set; }

    /// <summary>Whether this schema, or one inside it, is read-only or write-only. Only such schemas differ by direction.</summary>
    public bool HoldsOneWayPart { get; set; }

    public bool Deprecated { get; set; }

    public Value Default { get; set; }

    /// <summary>Set on the stand-in that refuses a property which may not travel this way: "readOnly" or "writeOnly".</summary>
    public string? HiddenBy { get; set; }

    /// <summary>A reference in a contract that leads nowhere. It accepts every value, and nothing can be proved about it.</summary>
    public string? Unresolved { get; set; }

    /// <summary>A bit for each <see cref="ValueKind"/> that passes with nothing further to check.</summary>
    public int AcceptedOutright { get; private set; }

    /// <summary>A bit for each <see cref="ValueKind"/> that passes <c>type</c> whatever its value.</summary>
    public int AcceptedByType { get; private set; }

    /// <summary>Whether a keyword applies to every kind of value: a list of values, another schema or a custom check.</summary>
    public bool HasGeneralKeywords { get; private set; }

    /// <summary>The schemas that apply to the same value as this one.</summary>
    public IEnumerable<SchemaNode> InPlace =>
        [.. AllOf, .. Unions.SelectMany(union => union.Branches), .. Present(Not, If, Then, Else), .. Object?.DependentSchemas.Select(entry => entry.Schema) ?? []];

    public bool HasInPlace => AllOf.Length + Unions.Length > 0 || Not is not null || If is not null || Object?.DependentSchemas.Length > 0;

    public bool IsLeaf => !HasInPlace && Object is null && Array is null && UnevaluatedProperties is null && UnevaluatedItems is null;

    /// <summary>Adds every schema directly inside this one to a list.</summary>
    public void AddChildrenTo(List<SchemaNode> children)
    {
        if (HasInPlace)
        {
            children.AddRange(InPlace);
        }

        if (Object is { } members)
        {
            children.AddRange(members.Properties.Values);
            children.AddRange(System.Array.ConvertAll(members.PatternProperties, entry => entry.Schema));
        }

        children.AddRange(Array?.PrefixItems ?? []);
        foreach (var child in (ReadOnlySpan<SchemaNode?>)[Object?.AdditionalProperties,
            Object?.PropertyNames, Array?.Items, Array?.Contains, UnevaluatedProperties, UnevaluatedItems])
        {
            if (child is not null)
            {
                children.Add(child);
            }
        }
    }

    /// <summary>A copy whose lists of schemas can be replaced without touching this node.</summary>
    public SchemaNode Copy()
    {
        var copy = (SchemaNode)MemberwiseClone();
        copy.Object = Object?.Copy();
        copy.Array = Array is null ? null : Array with { };
        return copy;
    }

    /// <summary>Replaces each schema that applies to the same value.</summary>
    public void ReplaceInPlace(Func<SchemaNode, SchemaNode> replace)
    {
        AllOf = [.. AllOf.Select(replace)];
        Unions = [.. Unions.Select(union => union.Map(replace))];
        (Not, If, Then, Else) = (Map(Not, replace), Map(If, replace), Map(Then, replace), Map(Else, replace));
        Object?.DependentSchemas = [.. Object.DependentSchemas.Select(entry => (entry.Name, replace(entry.Schema)))];
    }

    /// <summary>Replaces each schema that applies to members or items.</summary>
    public void ReplaceNested(Func<SchemaNode, SchemaNode> replace)
    {
        (UnevaluatedProperties, UnevaluatedItems) = (Map(UnevaluatedProperties, replace), Map(UnevaluatedItems, replace));
        if (Object is { } members)
        {
            members.Properties = new OrderedDictionary<string,
                SchemaNode>(members.Properties.Select(property => KeyValuePair.Create(property.Key, replace(property.Value))));
            members.PatternProperties = [.. members.PatternProperties.Select(entry => (entry.Pattern, replace(entry.Schema)))];
            members.AdditionalProperties = Map(members.AdditionalProperties, replace);
        }

        if (Array is { } items)
        {
            items.PrefixItems = [.. items.PrefixItems.Select(replace)];
            (items.Items, items.Contains) = (Map(items.Items, replace), Map(items.Contains, replace));
        }
    }

    /// <summary>Decides, once the keywords are final, what the validator can skip.</summary>
    public SchemaNode Seal()
    {
        HasGeneralKeywords = HasInPlace || Const is not null || Enum is not null || CustomChecks.Length > 0;
        AcceptedByType = Bit(ValueKind.Null, Types.HasFlag(Kinds.Null)) | Bit(ValueKind.Boolean, Types.HasFlag(Kinds.Boolean))
            | Bit(ValueKind.Number, Types.HasFlag(Kinds.Number)) | Bit(ValueKind.String, Types.HasFlag(Kinds.String))
            | Bit(ValueKind.Array, Types.HasFlag(Kinds.Array)) | Bit(ValueKind.Object, Types.HasFlag(Kinds.Object));
        var constrained = Bit(ValueKind.Number, Number is not null) | Bit(ValueKind.String, String is not null)
            | Bit(ValueKind.Array, Array is not null || UnevaluatedItems is not null)
            | Bit(ValueKind.Object, Object is not null || UnevaluatedProperties is not null);
        AcceptedOutright = (HasGeneralKeywords ? 0 : AcceptedByType & ~constrained) | Bit(ValueKind.Null, AlwaysAcceptsNull);
        return this;
    }

    private static int Bit(ValueKind kind, bool set) => set ? 1 << (int)kind : 0;

    private static SchemaNode? Map(SchemaNode? node, Func<SchemaNode, SchemaNode> replace) => node is null ? null : replace(node);

    private static IEnumerable<SchemaNode> Present(params SchemaNode?[] nodes) => nodes.OfType<SchemaNode>();
}

/// <summary>A user's keyword, compiled for one place.</summary>
/// <param name="Keyword">Its name.</param>
/// <param name="Argument">What the schema gives it.</param>
/// <param name="Check">Gives null for a value that passes, and otherwise what is wrong.</param>
internal sealed record CustomCheck(string Keyword, Value Argument, Func<Value, string?> Check);
