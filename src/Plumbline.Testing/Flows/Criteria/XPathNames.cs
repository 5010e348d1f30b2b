using System.Globalization;
using System.Xml.Linq;
using System.Xml.XPath;
using System.Xml.Xsl;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>What names mean in an XPath: a document's prefixes, and the functions of later versions that conditions commonly use.</summary>
internal sealed class XPathNames(XDocument tree) : XsltContext
{
    private static readonly Dictionary<string, Function> Functions = new()
    {
        ["exists"] = new(1, XPathResultType.Boolean, given => given[0] is not XPathNodeIterator nodes || nodes.MoveNext()),
        ["empty"] = new(1, XPathResultType.Boolean, given => given[0] is XPathNodeIterator nodes && !nodes.MoveNext()),
        ["ends-with"] = new(2, XPathResultType.Boolean, given => TextOf(given[0]).EndsWith(TextOf(given[1]), StringComparison.Ordinal)),
        ["lower-case"] = new(1, XPathResultType.String, given => TextOf(given[0]).ToLowerInvariant()),
        ["upper-case"] = new(1, XPathResultType.String, given => TextOf(given[0]).ToUpperInvariant()),
        ["matches"] = new(2, XPathResultType.Boolean, given => Pattern.TryParse(TextOf(given[1]), out var pattern, out var error)
            ? pattern.IsMatch(Utf8Text.Encode(TextOf(given[0])))
            : throw new PlumblineException($"the pattern of matches() is not valid: {error}")),
    };

    public override bool Whitespace => true;

    // A prefix that the document lacks matches nothing, which is the response's fault and not the query's.
    public override string LookupNamespace(string prefix) => prefix.Length == 0 ? ""
        : tree.Descendants().Select(element => element.GetNamespaceOfPrefix(prefix)).FirstOrDefault(found => found is not null)?.NamespaceName ?? $"undeclared:{prefix}";

    public override IXsltContextFunction ResolveFunction(string prefix, string name, XPathResultType[] ArgTypes) =>
        Functions.TryGetValue(name, out var function) && function.Minargs == ArgTypes.Length ? function : throw new PlumblineException(
            $"there is no XPath function {name}() of {Wording.Counted(ArgTypes.Length, "argument")}; beside those of XPath 1.0 there are {string.Join(", ", Functions.Keys)}");

    public override IXsltContextVariable ResolveVariable(string prefix, string name) =>
        throw new PlumblineException($"an XPath has no variable ${name}; write a runtime expression in braces, as in {{$inputs.id}}");

    public override bool PreserveWhitespace(XPathNavigator node) => true;

    public override int CompareDocument(string baseUri, string nextbaseUri) => 0;

    private static string TextOf(object argument) => argument switch
    {
        XPathNodeIterator nodes => nodes.MoveNext() ? nodes.Current!.Value : "",
        bool flag => flag ? "true" : "false",
        _ => Convert.ToString(argument, CultureInfo.InvariantCulture) ?? "",
    };

    private sealed record Function(int Minargs, XPathResultType ReturnType, Func<object[], object> Run) : IXsltContextFunction
    {
        public int Maxargs => Minargs;

        public XPathResultType[] ArgTypes => [];

        public object Invoke(XsltContext xsltContext, object[] args, XPathNavigator docContext) => Run(args);
    }
}
