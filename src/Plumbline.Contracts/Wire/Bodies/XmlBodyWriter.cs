using System.Text;
using System.Xml;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Writes a value as XML, by its schema's annotations.</summary>
internal sealed class XmlBodyWriter
{
    private const string Xsi = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly XmlWriter _xml;

    private XmlBodyWriter(XmlWriter xml) => _xml = xml;

    /// <summary>Null where a name or a character cannot be XML, or where an attribute or a text would have to hold structure.</summary>
    public static string? Write(Shape shape, Value value, string unnamedRoot = "root")
    {
        var text = new StringBuilder();
        try
        {
            using var xml = XmlWriter.Create(text, new XmlWriterSettings { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize });
            new XmlBodyWriter(xml).WriteElement(shape, value, shape.VariantFor(value).Name ?? unnamedRoot);
        }
        catch (Exception refusal) when (refusal is ArgumentException or XmlException)
        {
            return null;
        }

        return text.ToString();
    }

    private static string TextOf(Value value) => value.AsText() ?? throw new XmlException("Only a string, a number or a boolean can be text.");

    /// <summary>The members with their schemas, those of members that have no node of their own taking their place.</summary>
    private static IEnumerable<(string Name, Value Value, Shape Shape, XmlMapping Mapping)> MembersOf(Shape variant, Value owner)
    {
        foreach (var (name, value) in owner.Members)
        {
            var shape = variant.Property(name).VariantFor(value);
            var mapping = XmlMapping.Of(shape, value.Kind == ValueKind.Array);
            foreach (var member in mapping.Node == XmlNodeKind.None && value.Kind == ValueKind.Object ? MembersOf(shape, value) : [(name, value, shape, mapping)])
            {
                yield return member;
            }
        }
    }

    private void WriteElement(Shape shape, Value value, string impliedName)
    {
        var variant = shape.VariantFor(value);
        var mapping = XmlMapping.Of(variant);
        var name = mapping.Name ?? impliedName;
        _xml.WriteStartElement(mapping.Prefix, name, mapping.Namespace);
        switch (value.Kind)
        {
            case ValueKind.Null:
                _xml.WriteAttributeString("xsi", "nil", Xsi, "true");
                break;
            case ValueKind.Array:
                WriteItems(variant, value, name);
                break;
            case ValueKind.Object:
                WriteMembers(variant, value);
                break;
            default:
                _xml.WriteString(TextOf(value));
                break;
        }

        _xml.WriteEndElement();
    }

    private void WriteItems(Shape variant, Value array, string impliedName)
    {
        foreach (var (position, item) in array.Items.Index())
        {
            WriteElement(variant.Item(position), item, impliedName);
        }
    }

    private void WriteMembers(Shape variant, Value owner)
    {
        foreach (var (name, value, shape, mapping) in MembersOf(variant, owner).OrderBy(member => member.Mapping.Node != XmlNodeKind.Attribute))
        {
            switch (mapping.Node)
            {
                case XmlNodeKind.Attribute:
                    _xml.WriteAttributeString(mapping.Prefix, mapping.Name ?? name, mapping.Namespace, TextOf(value));
                    break;

                // A carriage return can be kept only as a character reference, which CDATA cannot hold.
                case XmlNodeKind.CData when !TextOf(value).Contains('\r'):
                    _xml.WriteCData(TextOf(value));
                    break;
                case XmlNodeKind.Text or XmlNodeKind.CData:
                    _xml.WriteString(TextOf(value));
                    break;
                case XmlNodeKind.None when value.Kind == ValueKind.Array:
                    WriteItems(shape, value, name);
                    break;
                default:
                    WriteElement(shape, value, name);
                    break;
            }
        }
    }
}
