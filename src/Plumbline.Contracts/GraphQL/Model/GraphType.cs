namespace Plumbline.Contracts;

internal enum GraphKind
{
    /// <summary>A name that the schema uses and does not define. Like a custom scalar, it takes any value.</summary>
    Unknown,
    Scalar,
    Object,
    Interface,
    Union,
    Enum,
    InputObject,
}

/// <summary>A named type, with its extensions merged in. Only reading changes it.</summary>
internal sealed class GraphType(Value source, GraphKind kind) : GraphElement(source, source["name"u8].AsString() ?? "")
{
    public GraphKind Kind { get; } = kind;

    /// <summary>Its fields, input fields or values.</summary>
    public OrderedDictionary<string, GraphMember> Members { get; } = [];

    /// <summary>The interfaces that it implements or, for a union, its members; each with the place that says so.</summary>
    public OrderedDictionary<GraphType, Value> Listed { get; } = [];

    /// <summary>The object types that a value of it can have.</summary>
    public List<GraphType> PossibleTypes { get; } = [];

    public bool IsOneOf { get; set; }

    public string? SpecifiedBy { get; set; }

    public bool IsComposite => Kind is GraphKind.Object or GraphKind.Interface or GraphKind.Union;

    public bool IsLeaf => Kind is GraphKind.Scalar or GraphKind.Enum;

    public bool IsCustomScalar => Kind == GraphKind.Unknown || (Kind == GraphKind.Scalar && Name is not ("Int" or "Float" or "String" or "Boolean" or "ID"));

    /// <summary>Its kind with an article, for messages.</summary>
    public string KindName => Kind switch
    {
        GraphKind.Scalar => "a scalar",
        GraphKind.Object => "an object type",
        GraphKind.Interface => "an interface",
        GraphKind.Union => "a union",
        GraphKind.Enum => "an enum",
        GraphKind.InputObject => "an input type",
        _ => "an undefined type",
    };

    /// <summary>Whether every value of the other type is one of this type.</summary>
    public bool Covers(GraphType other) =>
        other == this || (Kind == GraphKind.Union ? Listed.ContainsKey(other) : Kind == GraphKind.Interface && other.Listed.ContainsKey(this));
}

/// <summary>A type as a field or a variable has it: a named one, perhaps in lists, perhaps non-null.</summary>
/// <param name="Named">The type inside all lists.</param>
/// <param name="Item">The items' type; null unless this is a list.</param>
/// <param name="IsNonNull">Whether it has a <c>!</c>.</param>
internal sealed record GraphTypeRef(GraphType Named, GraphTypeRef? Item = null, bool IsNonNull = false)
{
    public GraphTypeRef NonNull() => this with { IsNonNull = true };

    /// <summary>Whether a value of this type always suits the other, given when one named type suits another. By default, their names must be the same.</summary>
    public bool IsWithin(GraphTypeRef other, Func<GraphType, GraphType, bool>? suits = null) => (IsNonNull || !other.IsNonNull) && (Item, other.Item) switch
    {
        (null, null) => suits?.Invoke(Named, other.Named) ?? Named.Name == other.Named.Name,
        ({ } item, { } otherItem) => item.IsWithin(otherItem, suits),
        _ => false,
    };

    /// <summary>A value of the named type, put in as many lists as this type has.</summary>
    public Value Wrap(Value inner) => Item is null ? inner : Value.ArrayOf([Item.Wrap(inner)]);

    public override string ToString() => (Item is null ? Named.Name : $"[{Item}]") + (IsNonNull ? "!" : "");
}
