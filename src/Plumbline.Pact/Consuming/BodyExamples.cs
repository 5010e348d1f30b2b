using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Pact;

/// <summary>Makes a body of each kind from a user's value.</summary>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
internal static class BodyExamples
{
    public static PactBody Json(object? example, string contentType, RuleCollector rules) => PactBody.OfJson(rules.Collect(example), Checked(contentType));

    public static PactBody Xml(XmlPart root, string contentType, RuleCollector rules) => PactBody.OfText(new XmlExample(rules).Write(root), Checked(contentType));

    public static PactBody Form(object fields, RuleCollector rules)
    {
        var example = rules.Collect(fields);
        var pairs = example.Kind == ValueKind.Object
            ? example.Members.SelectMany(field => TextsOf(field.Value, $"form field {field.Name}"), (field, text) => (field.Name, text))
            : throw new PlumblineException($"a form is an object or a dictionary, not {JsonText.Brief(example)}");
        return PactBody.OfText(NamedValues.OfQuery(pairs).ToQueryString(), MediaType.Form.ToString());
    }

    /// <summary>From text, bytes, or a template of either.</summary>
    public static PactBody Raw(object content, string contentType, RuleCollector rules)
    {
        var example = rules.Collect(content);
        while (content is Template { Example: { } inner })
        {
            content = inner;
        }

        var body = content is byte[] bytes ? PactBody.OfBytes([.. bytes], Checked(contentType))
            : PactBody.OfText(example.AsText() ?? throw new PlumblineException($"this body is text or bytes, not {JsonText.Brief(example)}"), Checked(contentType));
        if (body.MediaType.Syntax != BodySyntax.Json || body.IsEmpty)
        {
            return body;
        }

        return body.ParseJson(out _) is { Exists: true } json ? PactBody.OfJson(json, contentType) : body;
    }

    /// <summary>The values of a parameter, a header or a field.</summary>
    public static string[] TextsOf(Value example, string place) =>
        [.. (example is { Kind: ValueKind.Array, Count: > 0 } ? example.Items.ToList() : [example]).Select(item => item.AsText()
            ?? throw new PlumblineException($"{place} takes text, a number, a boolean or a list of those, not {JsonText.Brief(example)}"))];

    private static string Checked(string contentType) =>
        MediaType.Parse(contentType) is not null && !contentType.Any(char.IsControl) ? contentType : throw new PlumblineException($"{JsonText.Quote(contentType ?? "")} is not a media type");
}
