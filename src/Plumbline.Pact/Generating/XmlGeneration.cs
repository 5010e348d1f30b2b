using System.Xml;
using System.Xml.Linq;

namespace Plumbline.Pact;

/// <summary>Applies generators to the attributes and text of well-formed XML.</summary>
internal static class XmlGeneration
{
    public static string Apply(string xml, IReadOnlyList<GeneratorRule> generators, GenerationContext context)
    {
        using var reader = XmlReader.Create(new StringReader(xml), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });
        var document = XDocument.Load(reader, LoadOptions.PreserveWhitespace);
        foreach (var rule in generators)
        {
            Visit(document, [.. BodyGeneration.StepsOf(rule).Where(step => step != PathStep.AnyIndex)], example => GeneratedValues.Text(rule, example, context));
        }

        return document.Declaration + document.ToString(SaveOptions.DisableFormatting);
    }

    private static void Visit(XContainer parent, PathStep[] steps, Func<string, string> generate)
    {
        if (steps is [] or [{ Name: "#text" }])
        {
            if (parent is XElement { HasElements: false } leaf)
            {
                leaf.Value = generate(leaf.Value);
            }
            else if (parent.Nodes().OfType<XText>().FirstOrDefault(text => !string.IsNullOrWhiteSpace(text.Value)) is { } mixed)
            {
                mixed.Value = generate(mixed.Value);
            }
        }
        else if (steps is [{ Name: ['@', ..] } wanted] && parent is XElement owner)
        {
            foreach (var attribute in owner.Attributes().Where(attribute => IsCalled(owner, attribute.Name, "@", wanted)))
            {
                attribute.Value = generate(attribute.Value);
            }
        }
        else
        {
            var position = steps is [_, { Index: >= 0 } indexed, ..] ? indexed.Index : -1;
            foreach (var child in parent.Elements().Where(child => IsCalled(child, child.Name, "", steps[0])).Where((_, index) => position < 0 || index == position))
            {
                Visit(child, steps[(position < 0 ? 1 : 2)..], generate);
            }
        }
    }

    private static bool IsCalled(XElement context, XName name, string mark, PathStep step) =>
        step.IsWildcard || XmlComparison.NamesOf(mark + name.LocalName, $"{mark}{context.GetPrefixOfNamespace(name.Namespace)}:{name.LocalName}", name.NamespaceName).Contains(step.Name);
}
