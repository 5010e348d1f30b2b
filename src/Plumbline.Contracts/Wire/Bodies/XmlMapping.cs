using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>What a schema's <c>xml</c> annotation says, in OpenAPI 3.2's terms whichever version it was written in.</summary>
/// <param name="Node">What the value becomes.</param>
/// <param name="Name">Null where the name comes from the property or the component.</param>
/// <param name="Namespace">Null where any will do.</param>
/// <param name="Prefix">Used in writing only.</param>
internal sealed record XmlMapping(XmlNodeKind Node, string? Name, string? Namespace, string? Prefix)
{
    /// <param name="shape">The schema.</param>
    /// <param name="isArray">Whether the value is an array, which by default has no element of its own.</param>
    public static XmlMapping Of(Shape shape, bool isArray = false)
    {
        var xml = shape.Annotation("xml");
        var node = xml["nodeType"u8].AsString() switch
        {
            "element" => XmlNodeKind.Element,
            "attribute" => XmlNodeKind.Attribute,
            "text" => XmlNodeKind.Text,
            "cdata" => XmlNodeKind.CData,
            "none" => XmlNodeKind.None,
            _ when xml["attribute"u8].IsTrue => XmlNodeKind.Attribute,
            _ => isArray && !xml["wrapped"u8].IsTrue ? XmlNodeKind.None : XmlNodeKind.Element,
        };
        var space = xml["namespace"u8].AsString() is { Length: > 0 } written ? written : null;
        return new XmlMapping(node, xml["name"u8].AsText(), space, space is null ? null : xml["prefix"u8].AsString());
    }

    /// <summary>Whether an element or attribute is the one meant. A name may have been written with its prefix.</summary>
    public bool Matches(XmlElementNode node, string impliedName)
    {
        var name = Name ?? impliedName;
        return node.LocalName.AsSpan().TrimStart('@').SequenceEqual(name.AsSpan(name.IndexOf(':') + 1)) && (Namespace is null || Namespace == node.NamespaceName);
    }
}

internal enum XmlNodeKind
{
    Element,
    Attribute,
    Text,
    CData,

    /// <summary>No node: the items or members go straight into the parent.</summary>
    None,
}
