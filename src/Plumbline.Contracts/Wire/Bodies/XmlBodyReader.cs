using System.Runtime.CompilerServices;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads XML into the value that its schema describes. Each part keeps the place of its element or attribute.</summary>
internal sealed class XmlBodyReader
{
    private readonly SourceText _source;

    // Every branch of a union reads the same elements, which would multiply with each level of a recursive schema.
    private readonly Dictionary<XmlElementNode, List<(Shape Shape, Value Value)>> _read = [];

    private XmlBodyReader(SourceText source) => _source = source;

    /// <exception cref="PlumblineException">The text is not XML, or is past a limit.</exception>
    public static Decoded Read(Shape shape, SourceText source)
    {
        var root = XmlValueReader.ReadRoot(source, default);
        var value = new XmlBodyReader(source).ReadElement(shape, root);

        // A name that comes only from a component's is not held to, as renaming a component changes nothing.
        var mappings = shape.Variants.Select(variant => XmlMapping.Of(variant)).ToArray();
        if (Array.Exists(mappings, mapping => mapping.Matches(root, root.LocalName)))
        {
            return Decoded.Of(value);
        }

        var message = $"expected the root element {Describe(mappings[0].Name ?? root.LocalName, mappings[0].Namespace)}, found {Describe(root.LocalName, root.NamespaceName)}";
        return Decoded.Of(value, new Finding(ContractRules.XmlRoot, Severity.Error, message) { Location = source.Locate(root.Offset) });
    }

    private static string Describe(string name, string? space) => string.IsNullOrEmpty(space) ? $"<{name}>" : $"<{name} xmlns=\"{space}\">";

    private static bool IsAttribute(XmlElementNode node) => node.LocalName.StartsWith('@');

    private static bool IsList(Shape shape) => shape.AsksFor(Kinds.Array);

    private static List<XmlElementNode> Take(List<XmlElementNode> rest, Predicate<XmlElementNode> isWanted)
    {
        var taken = rest.FindAll(isWanted);
        rest.RemoveAll(isWanted);
        return taken;
    }

    private Value ReadElement(Shape shape, XmlElementNode element)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw LimitErrors.TooDeep(_source.Locate(element.Offset));
        }

        var known = _read.TryGetValue(element, out var readings) ? readings : _read[element] = [];
        if (known.Find(entry => entry.Shape.Roots.SequenceEqual(shape.Roots)).Value is { Exists: true } earlier)
        {
            return earlier;
        }

        var value = element.IsNil ? Value.Null : Readings.Best(shape, variant => ReadingsOf(variant, element));
        if (!value.Exists)
        {
            value = element.Children?.Exists(child => !IsAttribute(child)) == true ? ReadObject(new Shape(), element) : Value.Of(element.Text?.ToString() ?? "");
        }

        value = value.Document.Source == _source ? value : Builder(element).Copy(value).Build().Root;
        known.Add((shape, value));
        return value;
    }

    private IEnumerable<Value> ReadingsOf(Shape variant, XmlElementNode element)
    {
        var kinds = variant.Expected();
        var elements = element.Children?.FindAll(child => !IsAttribute(child)) ?? [];
        var hasOnlyText = elements.Count == 0 && element.TextOffset is not null;
        if (IsList(variant) && !hasOnlyText && elements.Index().All(child => IsItem(variant.Item(child.Index), child.Item, child.Item.LocalName)))
        {
            yield return ReadArray(element, elements, variant.Item);
        }

        var takesText = hasOnlyText && variant.PropertyNames.Any(name => XmlMapping.Of(variant.Property(name)).Node is XmlNodeKind.Text or XmlNodeKind.CData);
        if (kinds == Kinds.All ? element.Children is not null : kinds.Overlaps(Kinds.Object) && (!hasOnlyText || takesText || element.Children is not null))
        {
            yield return ReadObject(variant, element);
        }

        foreach (var scalar in elements.Count == 0 ? Readings.Scalars(variant, element.Text?.ToString() ?? "", mayBePadded: true) : [])
        {
            yield return scalar;
        }
    }

    // OpenAPI 3.2 names a referenced element after its component, where earlier versions use the property.
    private static bool IsItem(Shape shape, XmlElementNode node, string impliedName) => !IsAttribute(node) && shape.Variants.Any(variant =>
        XmlMapping.Of(variant) is var mapping && (mapping.Matches(node, impliedName) || (variant.Name is { } component && mapping.Matches(node, component))));

    private Value ReadArray(XmlElementNode place, List<XmlElementNode> items, Func<int, Shape> shapeAt)
    {
        var array = Builder(place).StartArray();
        foreach (var (position, item) in items.Index())
        {
            array.Copy(ReadElement(shapeAt(position), item));
        }

        return array.End().Build().Root;
    }

    private Value ReadObject(Shape variant, XmlElementNode element)
    {
        List<XmlElementNode> rest = [.. element.Children ?? []];
        var members = ReadDeclared(variant, element, rest, []);

        // Attributes of other vocabularies, such as xsi:type and xml:lang, are about the markup.
        foreach (var group in rest.Where(node => !IsAttribute(node) || node.NamespaceName.Length == 0).GroupBy(node => node.LocalName))
        {
            // What has a property's name but is not that property, for its namespace or its kind of node, must not pass for it.
            var name = variant.PropertyNames.Contains(group.Key) ? Describe(group.Key, group.First().NamespaceName) : group.Key;
            var shape = variant.Property(name);
            members.Add((name, IsList(shape) ? ReadArray(group.First(), [.. group], shape.Item) : ReadAll(shape, [.. group])));
        }

        return ObjectOf(element, members);
    }

    /// <summary>The declared properties. The nodes that they use are taken out of <paramref name="rest"/>.</summary>
    private List<(string Name, Value Value)> ReadDeclared(Shape variant, XmlElementNode element, List<XmlElementNode> rest, SchemaNode[] inlined)
    {
        var members = new List<(string, Value)>();
        foreach (var name in variant.PropertyNames)
        {
            var shape = variant.Property(name);
            var mapping = XmlMapping.Of(shape, IsList(shape));
            var isRequired = variant.Required.Contains(name);
            var value = mapping.Node switch
            {
                XmlNodeKind.Attribute => ReadAll(shape, Take(rest, node => IsAttribute(node) && mapping.Matches(node, name))),
                XmlNodeKind.Text or XmlNodeKind.CData when element.Text is not null || isRequired => ReadElement(shape, TextOf(element)),
                XmlNodeKind.None when IsList(shape) =>
                    Take(rest, node => IsOwn(shape.Item(0), node)) is var items && (items.Count > 0 || isRequired)
                        ? ReadArray(items.FirstOrDefault(element), items, shape.Item)
                        : default,
                XmlNodeKind.None when shape.PropertyNames.Any() && !shape.Roots.Any(inlined.Contains) =>
                    ReadDeclared(shape, element, rest, [.. inlined, .. shape.Roots]) is var inner && (inner.Count > 0 || isRequired) ? ObjectOf(element, inner) : default,
                _ => ReadAll(shape, Take(rest, node => IsOwn(shape, node))),
            };
            if (value.Exists)
            {
                members.Add((name, value));
            }

            bool IsOwn(Shape own, XmlElementNode node) =>
                IsItem(own, node, name) && (node.LocalName == name || XmlMapping.Of(own).Name is not null || !variant.Declares(node.LocalName));
        }

        return members;
    }

    private static XmlElementNode TextOf(XmlElementNode element)
    {
        var text = new XmlElementNode("", "", "", element.TextOffset ?? element.Offset);
        text.AddText(element.Text?.ToString() ?? "", text.Offset);
        return text;
    }

    /// <summary>A node that is repeated where one is expected makes an array, for the validator to refuse.</summary>
    private Value ReadAll(Shape shape, List<XmlElementNode> nodes) => nodes.Count switch
    {
        0 => default,
        1 => ReadElement(shape, nodes[0]),
        _ => ReadArray(nodes[0], nodes, _ => shape),
    };

    private Value ObjectOf(XmlElementNode place, List<(string Name, Value Value)> members)
    {
        var builder = Builder(place).StartObject();
        foreach (var (name, value) in members)
        {
            builder.At(value.Node.Offset).Name(name).Copy(value);
        }

        return builder.End().Build().Root;
    }

    private DocumentBuilder Builder(XmlElementNode place) => new DocumentBuilder(_source).At(place.Offset);
}
