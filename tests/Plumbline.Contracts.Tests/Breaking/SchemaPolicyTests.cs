using static Plumbline.Contracts.Tests.Changes;

namespace Plumbline.Contracts.Tests;

public sealed class SchemaPolicyTests
{
    private const string A = "{type: object, properties: {a: {type: string}}";
    private const string Ab = "{type: object, properties: {a: {type: string}, b: {type: string}}";
    private const string Cat = "{type: object, required: [kind], properties: {kind: {const: cat}, lives: {type: integer}}}";
    private const string Dog = "{type: object, required: [kind], properties: {kind: {const: dog}, bark: {type: string}}}";
    private const string BareDog = "{type: object, required: [kind], properties: {kind: {const: dog}}}";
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
    public void A_dangling_reference_leaves_its_schema_undecided_and_the_rest_compared()
    {
        var findings = Between(Contract(Returning("{properties: {a: {type: string}, b: {type: string}}}")), Contract(Returning("{properties: {a: @Gone, b: {type: integer}}}")));

        Assert.Equal("contract-flaw, response-widened /b, undecided /a", Summary(findings));
    }

    [Fact]
    public void A_response_that_nothing_satisfies_is_not_called_fine() =>
        Assert.Contains("undecided", Summary(Returning("{type: string}"), Returning("{type: integer, minimum: 2, maximum: 1}")));
}
