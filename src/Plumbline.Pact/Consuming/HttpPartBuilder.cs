using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Pact;

/// <summary>Describes the headers and the body of a request or a response. A body sets Content-Type, unless a header does.</summary>
/// <typeparam name="TSelf">The builder that each call gives back.</typeparam>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
public abstract class HttpPartBuilder<TSelf>
    where TSelf : HttpPartBuilder<TSelf>
{
    private protected HttpPartBuilder(PartDraft draft) => Draft = draft;

    internal PartDraft Draft { get; }

    /// <summary>Adds a header: text, a number, a list of those, or a matcher.</summary>
    public TSelf WithHeader(string name, object value)
    {
        Draft.AddHeader(name, value);
        return (TSelf)this;
    }

    /// <summary>A JSON body from any object that System.Text.Json can write, with matchers anywhere in it.</summary>
    public TSelf WithJsonBody(object? body, string contentType = "application/json") => With(rules => BodyExamples.Json(body, contentType, rules));

    /// <summary>An XML body with matchers. Plain XML can be given as text.</summary>
    public TSelf WithXmlBody(XmlPart root, string contentType = "application/xml") =>
        With(rules => BodyExamples.Xml(root ?? throw new ArgumentNullException(nameof(root)), contentType, rules));

    /// <summary>A URL-encoded form from an object or a dictionary, whose values may be matchers.</summary>
    public TSelf WithFormBody(object fields) => With(rules => BodyExamples.Form(fields, rules));

    /// <summary>A body from a string, a byte array, or a matcher of either.</summary>
    public TSelf WithBody(object content, string contentType) => With(rules => BodyExamples.Raw(content, contentType, rules));

    private TSelf With(Func<RuleCollector, PactBody> make)
    {
        Draft.SetBody(make);
        return (TSelf)this;
    }
}
