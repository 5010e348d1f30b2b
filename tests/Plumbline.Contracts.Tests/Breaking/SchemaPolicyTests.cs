using static Plumbline.Contracts.Tests.Changes;

namespace Plumbline.Contracts.Tests;

public sealed class SchemaPolicyTests
{
    private const string A = "{type: object, properties: {a: {type: string}}";
    private const string Ab = "{type: object, properties: {a: {type: string}, b: {type: string}}";
    private const string Cat = "{type: object, required: [kind], properties: {kind: {const: cat}, lives: {type: integer}}}";
    private const string Dog = "{type: object, required: [kind], properties: {kind: {const: dog}, bark: {type: string}}}";
    private const string BareDog = "{type: object, required: [kind], properties: {kind: {const: dog}}}";
    private const string When = "{type: object, properties: {data: {type: object}}, if: {required: [data]}, then: ";
    private const string Card = "{type: object, oneOf: [{required: [card], properties: {card: {type: string, maxLength: ";
    private const string OrIban = "}}}, {required: [iban], properties: {iban: {type: string}}}]}";
    private const string Closed = ", additionalProperties: false}";

    // Each row gives the findings for a request, then for a response.
    [Theory]
    [InlineData(A + "}", Ab + "}", "request-property-added /b", "response-property-added /b")]
    [InlineData(A + Closed, Ab + Closed, "request-property-added /b", "response-property-added /b")]
    [InlineData(A + "}", Ab + ", required: [b]}", "request-narrowed /b", "response-property-added /b")]
    [InlineData(Ab + "}", A + "}", "request-property-removed /b", "response-property-removed /b")]
    [InlineData(Ab + ", required: [b]}", A + "}", "request-property-removed /b", "response-property-removed /b")]
    [InlineData(Ab + Closed, A + Closed, "request-narrowed /b", "response-property-removed /b")]
    [InlineData("{properties: {a: {}}}", "{properties: {b: {}}}", "request-property-added /b, request-property-removed /a", "response-property-added /b, response-property-removed /a")]
    [InlineData(A + "}", A + Closed, "request-narrowed", "response-narrowed")]
    [InlineData(A + Closed, A + "}", "request-widened", "response-widened")]
    [InlineData("{type: object, additionalProperties: {type: integer}}", A + ", additionalProperties: {type: integer}}", "request-narrowed /a", "response-property-added /a")]
    [InlineData("{enum: [a]}", "{enum: [a, b]}", "request-widened", "response-enum-grown")]
    [InlineData("{oneOf: [{const: a}, {const: b}]}", "{oneOf: [{const: a}, {const: b}, {const: c}]}", "request-widened", "response-enum-grown")]
    [InlineData("{const: a}", "{const: b}", "request-narrowed", "response-widened")]
    [InlineData("{type: string, enum: [a]}", "{type: string}", "request-widened", "response-widened")]
    [InlineData("{type: string, format: date}", "{type: string, format: date-time}", "request-narrowed", "response-widened")]
    [InlineData("{type: integer, format: int32}", "{type: integer, format: int64}", "request-widened", "response-widened")]
    [InlineData("{type: string}", "{type: string, format: phone}", "undecided", "annotation-changed")]
    [InlineData("{type: string}", "{type: string, deprecated: true}", "deprecation", "deprecation")]
    [InlineData("{oneOf: [" + Cat + ", " + Dog + "]}", "{oneOf: [" + Cat + "]}", "request-narrowed", "response-narrowed")]
    [InlineData("{oneOf: [" + Cat + "]}", "{oneOf: [" + Cat + ", " + Dog + "]}", "request-widened", "response-widened")]
    [InlineData("{oneOf: [" + Cat + ", " + Dog + "]}", "{oneOf: [" + Cat + ", " + BareDog + "]}", "request-property-removed /bark", "response-property-removed /bark")]
    [InlineData("{oneOf: [" + Cat + ", " + BareDog + "]}", "{oneOf: [" + Cat + ", " + Dog + "]}", "request-property-added /bark", "response-property-added /bark")]
    [InlineData(Ab + "}", "{type: object, properties: {a: {type: string}, b: {type: string, readOnly: true}}}", "request-property-removed /b", "")]
    [InlineData(Ab + "}", "{type: object, properties: {a: {type: string}, b: {type: string, writeOnly: true}}}", "", "response-property-removed /b")]
    [InlineData("{type: array, items: " + A + "}}", "{type: array, items: {type: object, properties: {a: {type: string, minLength: 1}, b: {type: string}}}}",
        "request-narrowed /0/a, request-property-added /0/b", "response-narrowed /0/a, response-property-added /0/b")]
    [InlineData(A + "}", Ab + ", dependentRequired: {b: [a]}, not: {required: [a, b]}}", "request-property-added /b", "response-property-added /b")]
    [InlineData(When + "{properties: {data: " + Ab + "}}}}", When + "{properties: {data: " + A + "}}}}", "request-property-removed /data/b", "response-property-removed /data/b")]
    [InlineData(When + Ab + "}, else: " + Ab + "}}", When + A + "}, else: " + Ab + "}}", "request-property-removed /b", "response-property-removed /b")]
    [InlineData(Card + "16" + OrIban, Card + "19" + OrIban, "request-widened /card", "response-widened /card")]
    [InlineData("{anyOf: [{required: [a]}, {required: [b]}], type: object}", "{oneOf: [{required: [a]}, {required: [b]}], type: object}", "request-narrowed", "")]
    [InlineData("{type: string, format: byte}", "{type: string, contentEncoding: base64}", "", "")]
    public void A_change_is_judged_by_its_direction(string old, string @new, string asRequest, string asResponse)
    {
        Assert.Equal(asRequest, Summary(Sending(old), Sending(@new)));
        Assert.Equal(asResponse, Summary(Returning(old), Returning(@new)));

        // The provider sends a callback's request, and the client its reply.
        static string Callback(string paths) => Post($"callbacks: {{done: {paths.Replace("/pots", "'{$request.body#/url}'")}}}");
        Assert.Equal(asResponse, Summary(Callback(Sending(old)), Callback(Sending(@new))));
        Assert.Equal(asRequest, Summary("{}", "{}", $"webhooks: {Returning(old)}", $"webhooks: {Returning(@new)}"));
    }

    [Fact]
    public void A_shared_schema_is_reported_for_each_operation_and_place()
    {
        var paths = $"{{/a: {{put: {{requestBody: {Json("{properties: {home: @Zip, work: @Zip}}")}}}, post: {{requestBody: {Json("@Zip")}}}}}}}";
        static string Zip(int length) => $"components: {{schemas: {{Zip: {{type: string, maxLength: {length}}}}}}}";

        var findings = Between(Contract(paths, Zip(9)), Contract(paths, Zip(5)));

        Assert.Equal(["PUT /a /home", "PUT /a /work", "POST /a "], findings.Select(finding => $"{finding.Operation} {finding.Pointer}"));
        Assert.Equal(3, findings.Select(finding => finding.Fingerprint).Distinct().Count());
    }

    [Fact]
    public void A_new_subtype_breaks_nobody_who_never_used_its_tag()
    {
        const string Pet = "components: {schemas: {Pet: {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind}}";

        Assert.Equal("", Summary(Sending("@Pet"), Sending("@Pet"), Pet + "}}", Pet + ", Dog: {allOf: [@Pet, {required: [bark]}]}}}"));
    }

    [Fact]
    public void A_subtypes_tag_is_its_components_name_wherever_that_leads()
    {
        var paths = Sending("{oneOf: [@Cat, @Dog], discriminator: {propertyName: kind}}");

        Assert.Equal("", Summary(paths, paths, $"components: {{schemas: {{Cat: {A}}}, Dog: {Ab}}}}}}}", $"components: {{schemas: {{Cat: @Moved, Moved: {A}}}, Dog: {Ab}}}}}}}"));
    }

    [Theory]
    [InlineData("application/x-www-form-urlencoded", "{type: string, enum: ['true', 'false']}", "{type: boolean}", "")]
    [InlineData("multipart/form-data", "{type: integer, minimum: 0, maximum: 999}", "{type: string, maxLength: 3}", "request-widened /a")]
    [InlineData("multipart/form-data", "{type: integer, minimum: 0, maximum: 1000}", "{type: string, maxLength: 3}", "request-narrowed /a")]
    [InlineData("application/xml", "{type: string}", "{type: string, xml: {attribute: true}}", "serialization-changed /a")]
    [InlineData("application/xml", "{type: array, items: {type: string}}", "{type: array, items: {type: string, xml: {name: b}}}", "serialization-changed /a/0")]
    [InlineData("application/xml", "{type: string}", "{type: string, xml: {name: a}}", "")]
    [InlineData("application/json", "{type: string}", "{type: string, xml: {name: b}}", "")]
    public void A_field_is_judged_as_its_media_type_writes_it(string mediaType, string old, string @new, string expected)
    {
        string Body(string field) => Post($"requestBody: {{content: {{{mediaType}: {{schema: {{type: object, properties: {{a: {field}}}}}}}}}}}");

        Assert.Equal(expected, Summary(Body(old), Body(@new)));
    }

    [Fact]
    public void A_break_that_shows_only_deep_inside_a_recursion_is_found() => Assert.Contains("request-narrowed /next/next/next/n", Summary(
        Sending("{const: {next: {next: {next: {n: 9}}}}}"), Sending("@Link"), "", "components: {schemas: {Link: {properties: {n: {maximum: 5}, next: @Link}}}}"));

    [Fact]
    public void A_dangling_reference_leaves_its_schema_undecided_and_the_rest_compared()
    {
        var findings = Between(Contract(Returning("{properties: {a: {type: string}, b: {type: string}}}")), Contract(Returning("{properties: {a: @Gone, b: {type: integer}}}")));

        Assert.Equal("contract-flaw, response-widened /b, undecided /a", Summary(findings));
    }

    [Fact]
    public void A_response_that_nothing_satisfies_is_not_called_fine() =>
        Assert.Contains("undecided", Summary(Returning("{type: string}"), Returning("{type: integer, minimum: 2, maximum: 1}")));
}
