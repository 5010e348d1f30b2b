namespace Plumbline.Contracts;

/// <summary>Anything that a GraphQL schema defines and names.</summary>
/// <param name="source">Its definition, in the shape that introspection gives.</param>
/// <param name="coordinate">What findings call it, such as <c>Query.user(id:)</c>.</param>
internal abstract class GraphElement(Value source, string coordinate)
{
    public Value Source { get; } = source;

    /// <summary>The name as written.</summary>
    public Value Key => Source["name"u8];

    public string Name { get; } = source["name"u8].AsString() ?? "";

    public string Coordinate { get; } = coordinate;

    public string? Description => Source["description"u8].AsString() is { Length: > 0 } text ? text : null;

    /// <summary>The directives that are applied to it. Introspection does not show them.</summary>
    public List<Value> Uses { get; } = [.. source["appliedDirectives"u8].Items];

    public bool IsBuiltIn { get; init; }

    public override string ToString() => Coordinate;
}

/// <summary>A field, an argument, an input field or an enum's value.</summary>
internal sealed class GraphMember(Value source, string coordinate, GraphTypeRef type) : GraphElement(source, coordinate)
{
    /// <summary>For an enum's value, the enum.</summary>
    public GraphTypeRef Type { get; } = type;

    public Value TypeSource => Source["type"u8].Exists ? Source["type"u8] : Key;

    public OrderedDictionary<string, GraphMember> Arguments { get; } = [];

    /// <summary>The default as a string that holds a GraphQL literal.</summary>
    public Value Default => Source["defaultValue"u8];

    public bool HasDefault => Default.Kind == ValueKind.String;

    public bool IsRequired => Type.IsNonNull && !HasDefault;

    public bool IsDeprecated => Source["isDeprecated"u8].IsTrue;

    /// <summary>Null where none is given but the specification's own.</summary>
    public string? DeprecationReason =>
        Source["deprecationReason"u8].AsString() is { } reason and not "No longer supported" && !string.IsNullOrWhiteSpace(reason) ? reason : null;
}

/// <summary>The definition of a directive.</summary>
internal sealed class GraphDirective(Value source) : GraphElement(source, "@" + source["name"u8].AsString())
{
    public OrderedDictionary<string, GraphMember> Arguments { get; } = [];

    /// <summary>As the specification spells them, such as <c>FIELD_DEFINITION</c>.</summary>
    public IReadOnlyList<string> Locations { get; } = [.. source["locations"u8].Items.Select(item => item.AsString()).OfType<string>()];

    public bool IsRepeatable => Source["isRepeatable"u8].IsTrue;

    /// <summary>Whether queries may use it.</summary>
    public bool IsExecutable => Locations.Any(location => location
        is "QUERY" or "MUTATION" or "SUBSCRIPTION" or "FIELD" or "FRAGMENT_DEFINITION" or "FRAGMENT_SPREAD" or "INLINE_FRAGMENT" or "VARIABLE_DEFINITION");

    /// <summary>Null where it may be applied.</summary>
    public string? WhyNotAt(string location, bool isRepeated) =>
        !Locations.Contains(location) ? $"{this} may be used on {string.Join(" | ", Locations)}, not on {location}"
        : isRepeated && !IsRepeatable ? $"{this} is not repeatable, but is used more than once here"
        : null;
}
