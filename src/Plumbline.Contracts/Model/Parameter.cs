using System.Runtime.CompilerServices;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>A parameter of a request, or a header of a response.</summary>
internal sealed class Parameter(string name, ParameterLocation location)
{
    private StrongBox<PlainReader?>? _plain;

    public string Name { get; } = name;

    public ParameterLocation In { get; } = location;

    /// <summary>The parameter object, after any references.</summary>
    public Value Source { get; init; }

    /// <summary>The name as written.</summary>
    public Value Key { get; init; }

    public bool Required { get; init; }

    public bool Deprecated { get; init; }

    public Style Style { get; init; } = DefaultStyle(location);

    public bool Explode { get; init; }

    public bool AllowReserved { get; init; }

    public bool AllowEmptyValue { get; init; }

    /// <summary>Its own schema or that of its <see cref="Content"/>; <see cref="SchemaNode.Anything"/> where it has none.</summary>
    public SchemaNode Schema { get; init; } = SchemaNode.Anything;

    /// <summary>The media type that the value is written in, which takes the place of <see cref="Style"/>.</summary>
    public Representation? Content { get; init; }

    public Shape Shape => field ??= new Shape(Schema);

    /// <summary>The short way to read it; null unless it is one string or one number.</summary>
    public PlainReader? Plain => (_plain ??= new StrongBox<PlainReader?>(PlainReader.For(this))).Value;

    /// <summary>What findings call it, such as <c>query parameter limit</c>.</summary>
    public string Label => $"{In.ToString().ToLowerInvariant()} parameter {Name}";

    public static Style DefaultStyle(ParameterLocation location) => location is ParameterLocation.Path or ParameterLocation.Header ? Style.Simple : Style.Form;

    /// <summary>Whether this is the parameter of that name and place. Only header names ignore case.</summary>
    public bool Is(string name, ParameterLocation location) =>
        In == location && Name.Equals(name, In == ParameterLocation.Header ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    public override string ToString() => Label;
}

internal enum ParameterLocation
{
    Path,
    Query,
    Header,
    Cookie,

    /// <summary>The whole query string as one value.</summary>
    QueryString,
}

/// <summary>How a value is laid out as text.</summary>
internal enum Style
{
    Simple,
    Label,
    Matrix,
    Form,
    SpaceDelimited,
    PipeDelimited,

    /// <summary>Swagger 2.0's <c>tsv</c>.</summary>
    TabDelimited,
    DeepObject,
    Cookie,
}
