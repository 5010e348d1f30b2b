using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>A type that others refer to.</summary>
internal sealed class NamedType(string name, TypeOrigin origin, SchemaNode schema)
{
    /// <summary>Any text, and unique in the model. A component's is as written.</summary>
    public string Name { get; } = name;

    public TypeOrigin Origin { get; } = origin;

    public SchemaNode Schema { get; } = schema;

    public ApiType Type { get; set; } = new UnknownType();

    public string? Description => Schema.Source["description"u8].AsString() ?? Schema.Source["title"u8].AsString();

    public bool IsDeprecated => Schema.Deprecated;

    public override string ToString() => Name;
}

internal enum TypeOrigin
{
    /// <summary>Under <c>components.schemas</c> or <c>definitions</c>.</summary>
    Component,

    /// <summary>In another file.</summary>
    OtherFile,

    /// <summary>Elsewhere in the first file, where a reference points.</summary>
    Inner,

    /// <summary>The fields that the subtypes of a parent inherit, such as <c>PetBase</c>. The parent is the union of its subtypes.</summary>
    Base,
}
