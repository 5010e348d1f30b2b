using System.Xml.Linq;
using System.Xml.XPath;

namespace Plumbline.Testing;

/// <summary>An XPath. Its prefixes are the document's own, and a name without one also finds elements in a default namespace.</summary>
internal sealed class XmlQuery
{
    /// <exception cref="PlumblineException">It is not valid, or calls an unknown function.</exception>
    public XmlQuery(string text)
    {
        Text = text;
        _ = Holds(new XDocument());
    }

    public string Text { get; }

    public bool Holds(XDocument tree) => Run(tree, result => result switch
    {
        XPathNodeIterator nodes => nodes.MoveNext(),
        double number => number != 0 && !double.IsNaN(number),
        string text => text.Length > 0,
        _ => result is true,
    });

    public List<XObject> Select(XDocument tree) =>
        Run<List<XObject>>(tree, result => result is XPathNodeIterator nodes ? [.. nodes.Cast<XPathNavigator>().Select(node => node.UnderlyingObject).OfType<XObject>()] : []);

    private T Run<T>(XDocument tree, Func<object, T> read)
    {
        var unprefixed = Text.Contains("namespace-uri", StringComparison.Ordinal) ? []
            : tree.Descendants().Where(element => element.GetPrefixOfNamespace(element.Name.Namespace) is null).Select(element => (Element: element, element.Name)).ToList();
        unprefixed.ForEach(entry => entry.Element.Name = entry.Name.LocalName);
        try
        {
            return read(tree.CreateNavigator().Evaluate(XPathExpression.Compile(Text, new XPathNames(tree))));
        }
        catch (XPathException error)
        {
            throw error.InnerException as PlumblineException ?? new PlumblineException($"the XPath is not valid XPath 1.0: {error.Message}");
        }
        finally
        {
            unprefixed.ForEach(entry => entry.Element.Name = entry.Name);
        }
    }
}
