using System.Xml.Linq;

namespace Plumbline.Pact;

/// <summary>An element or an attribute of an XML body that has matchers in it.</summary>
public sealed class XmlPart
{
    private XmlPart(XName name, object?[] content, bool isAttribute) => (Name, Content, IsAttribute) = (name ?? throw new ArgumentNullException(nameof(name)), content, isAttribute);

    internal XName Name { get; }

    internal IReadOnlyList<object?> Content { get; }

    internal bool IsAttribute { get; }

    /// <summary>An element with attributes, elements, text, a matcher for its text, or <see cref="Match.EachLike"/> of an element.</summary>
    public static XmlPart Element(XName name, params object?[] content) => new(name, content ?? [], isAttribute: false);

    /// <summary>An attribute with a value or a matcher.</summary>
    public static XmlPart Attribute(XName name, object value) => new(name, [value], isAttribute: true);
}
