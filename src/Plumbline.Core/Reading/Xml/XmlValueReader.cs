using System.Text;
using System.Xml;

namespace Plumbline;

/// <summary>Reads XML into values, by the mapping that docs/inputs.md describes. A document type definition is skipped, never used.</summary>
internal sealed class XmlValueReader
{
    private const string Xmlns = "http://www.w3.org/2000/xmlns/";
    private const string Xsi = "http://www.w3.org/2001/XMLSchema-instance";

    private readonly SourceText _source;
    private readonly OffsetMap _offsets;
    private readonly string _text;
    private int _line = 1;
    private int _lineStart;

    private XmlValueReader(SourceText source) => (_source, _offsets, _text) = (source, new OffsetMap(source), Encoding.UTF8.GetString(source.Span));

    public static ReadResult Read(SourceText source, CancellationToken cancellationToken)
    {
        try
        {
            var holder = new XmlElementNode("", "", "", source.Start);
            holder.Add(ReadRoot(source, cancellationToken));
            var builder = new DocumentBuilder(source);
            Write(builder, holder);
            return new ReadResult(builder.Build());
        }
        catch (PlumblineException error)
        {
            return new ReadResult(error);
        }
    }

    /// <summary>The root element with its namespaces and order intact, for a caller that maps it by a schema.</summary>
    /// <exception cref="PlumblineException">The text is not well-formed, or is past a limit.</exception>
    public static XmlElementNode ReadRoot(SourceText source, CancellationToken cancellationToken)
    {
        var reader = new XmlValueReader(source);
        try
        {
            return reader.ReadTree(cancellationToken).Children![0];
        }
        catch (XmlException error)
        {
            var cause = error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "", StringComparison.Ordinal).TrimEnd('.');
            throw new SyntaxException($"this is not well-formed XML: {cause}", source.Locate(reader.OffsetOf(error.LineNumber, error.LinePosition)), error);
        }
    }

    private static void Write(DocumentBuilder builder, XmlElementNode element)
    {
        builder.At(element.Offset);
        if (element.IsNil)
        {
            builder.Null();
            return;
        }

        if (element.Children is null)
        {
            builder.String(element.Text?.ToString());
            return;
        }

        builder.StartObject();
        foreach (var (name, group) in GroupByName(element.Children))
        {
            builder.At(group[0].Offset).Name(name);
            if (group.Count == 1)
            {
                Write(builder, group[0]);
                continue;
            }

            builder.StartArray();
            group.ForEach(item => Write(builder, item));
            builder.End();
        }

        if (element.TextOffset is { } textOffset)
        {
            builder.At(textOffset).Name("#text").String(element.Text!.ToString());
        }

        builder.End();
    }

    private static OrderedDictionary<string, List<XmlElementNode>> GroupByName(List<XmlElementNode> children)
    {
        var clashes = children.TrueForAll(child => child.NamespaceName == children[0].NamespaceName)
            ? null
            : children.GroupBy(child => child.LocalName).Where(same => same.Any(child => child.NamespaceName != same.First().NamespaceName)).Select(same => same.Key).ToHashSet();
        var groups = new OrderedDictionary<string, List<XmlElementNode>>();
        foreach (var child in children)
        {
            var name = clashes?.Contains(child.LocalName) == true ? child.WrittenName : child.LocalName;
            (groups.TryGetValue(name, out var group) ? group : groups[name] = []).Add(child);
        }

        return groups;
    }

    /// <summary>A nameless holder whose one child is the root element.</summary>
    private XmlElementNode ReadTree(CancellationToken cancellationToken)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true, IgnoreProcessingInstructions = true };
        using var xml = XmlReader.Create(new StringReader(_text), settings);
        var open = new Stack<XmlElementNode>([new XmlElementNode("", "", "", _source.Start)]);
        while (xml.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    var element = ReadStartTag(xml);
                    open.Peek().Add(open.Count <= Limits.Depth ? element : throw LimitErrors.TooDeep(_source.Locate(element.Offset)));
                    if (!xml.IsEmptyElement)
                    {
                        open.Push(element);
                    }

                    break;
                case XmlNodeType.EndElement:
                    open.Pop();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace:
                    open.Peek().AddText(xml.Value, OffsetOf(xml));
                    break;
            }
        }

        return open.Pop();
    }

    private XmlElementNode ReadStartTag(XmlReader xml)
    {
        // The reader points at the name, one past the angle bracket.
        var element = new XmlElementNode(xml.LocalName, xml.Name, xml.NamespaceURI, OffsetOf(xml) - 1);
        while (xml.MoveToNextAttribute())
        {
            if (xml is { NamespaceURI: Xsi, LocalName: "nil" })
            {
                element.IsNil = xml.Value.Trim() is "true" or "1";
            }
            else if (xml is not ({ NamespaceURI: Xmlns } or { NamespaceURI: Xsi, LocalName: "schemaLocation" or "noNamespaceSchemaLocation" }))
            {
                var attribute = new XmlElementNode("@" + xml.LocalName, "@" + xml.Name, xml.NamespaceURI, OffsetOf(xml));
                attribute.AddText(xml.Value, attribute.Offset);
                element.Add(attribute);
            }
        }

        xml.MoveToElement();
        return element;
    }

    private int OffsetOf(XmlReader xml) => OffsetOf(((IXmlLineInfo)xml).LineNumber, ((IXmlLineInfo)xml).LinePosition);

    private int OffsetOf(int line, int column)
    {
        if (line < _line)
        {
            (_line, _lineStart) = (1, 0);
        }

        for (; _line < line && _text.AsSpan(_lineStart).IndexOfAny('\n', '\r') is var length and >= 0; _line++)
        {
            _lineStart += length + (_text.AsSpan(_lineStart + length).StartsWith("\r\n") ? 2 : 1);
        }

        return _offsets.OffsetOf(Math.Clamp(_lineStart + column - 1, 0, _text.Length));
    }
}
