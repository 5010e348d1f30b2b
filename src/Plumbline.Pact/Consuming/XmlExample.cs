using System.Diagnostics.CodeAnalysis;
using System.Xml.Linq;

namespace Plumbline.Pact;

/// <summary>Makes the example of an XML body, and hands its templates to a collector.</summary>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
internal sealed class XmlExample(RuleCollector rules)
{
    public string Write(XmlPart root)
    {
        try
        {
            return root.IsAttribute ? throw new PlumblineException("an XML body is an element, not an attribute") : Element(root, "$").ToString(SaveOptions.DisableFormatting);
        }
        catch (Exception fault) when (fault is ArgumentException or InvalidOperationException or System.Xml.XmlException)
        {
            throw new PlumblineException($"the example cannot be written as XML: {fault.Message}", inner: fault);
        }
    }

    private static string PathOf(XmlPart part, string parent) =>
        RulePath.Append(parent, $"{(part.IsAttribute ? "@" : "")}{part.Name.NamespaceName}{(part.Name.Namespace == XNamespace.None ? "" : ":")}{part.Name.LocalName}");

    private XElement Element(XmlPart part, string parent)
    {
        var (element, path) = (new XElement(part.Name), PathOf(part, parent));
        foreach (var item in part.Content.OfType<object>())
        {
            element.Add(Content(item, path));
        }

        // Pact has no count for the elements of one name, only for all the children of their parent.
        foreach (var list in part.Content.OfType<Template>().Where(template => template is { Shape: TemplateShape.Item, Example: XmlPart }))
        {
            if (list.Matchers[0] is TypeMatcher { Min: not 1 } or TypeMatcher { Max: not null })
            {
                rules.Add(((TypeMatcher)list.Matchers[0]).Min == element.Elements().Count() ? list
                    : throw new PlumblineException($"{path}: in XML, Match.EachLike needs a min of 1 or more, and takes other bounds only where the parent has no other elements"), path);
            }
        }

        return element;
    }

    private object Content(object item, string parent)
    {
        switch (item)
        {
            case XmlPart { IsAttribute: true } attribute:
                return new XAttribute(attribute.Name, Text(attribute.Content[0], PathOf(attribute, parent)));
            case XmlPart element:
                return Element(element, parent);
            case XObject plain:
                return plain;
            case Template { Matchers: [TypeMatcher type], Example: XmlPart { IsAttribute: false } element }:
                rules.Add(Match.Like(element), PathOf(element, parent));
                return Enumerable.Range(0, Math.Max(type.Min ?? 1, 1)).Select(_ => Element(element, parent)).ToList();
            case Template { Example: XmlPart } template:
                throw new PlumblineException($"{template.Name} does not apply to a part of an XML body; Match.Like and Match.EachLike take an element");
            default:
                return Text(item, RulePath.Append(parent, "#text"));
        }
    }

    private string Text(object? value, string path) =>
        rules.Collect(value, path) is var example && example.AsText() is { } text ? text : throw new PlumblineException($"{path} takes text, a number or a boolean, not {JsonText.Brief(example)}");
}
