using System.Xml;
using System.Xml.Linq;

namespace Plumbline.Testing;

/// <summary>XML that XPath can read and change.</summary>
internal static class XmlTree
{
    /// <summary>Null, with the cause, for text that is not XML. A document type definition is skipped, never used.</summary>
    public static XDocument? TryParse(string text, out string? fault)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text.TrimStart()), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });
            using var probe = XmlReader.Create(new StringReader(text.TrimStart()), reader.Settings);
            while (probe.Read())
            {
                if (probe.Depth > Limits.Depth)
                {
                    throw new XmlException($"It nests more than {Limits.Depth} deep.");
                }
            }

            fault = null;
            return XDocument.Load(reader, LoadOptions.PreserveWhitespace);
        }
        catch (XmlException error)
        {
            fault = $"it is not XML: {error.Message}";
            return null;
        }
    }

    public static string Write(XDocument tree) => $"{tree.Declaration}{tree.ToString(SaveOptions.DisableFormatting)}";
}
