using static Plumbline.Contracts.Tests.Changes;

namespace Plumbline.Contracts.Tests;

public sealed class OperationPolicyTests
{
    private const string Text = "{description: d, content: {text/plain: {}}}";
    private const string Words = "{content: {application/json: {schema: {type: string}}}}";
    private const string Numbers = "{content: {application/json: {schema: {type: integer}}}}";

    [Theory]
    [InlineData("{name: a, in: query}", "", "request-parameter-removed")]
    [InlineData("", "{name: a, in: query}", "parameter-added")]
    [InlineData("{name: a, in: query}", "{name: a, in: query, required: true}", "request-part-required")]
    [InlineData("{name: a, in: query}", "{name: a, in: header, required: true}", "request-parameter-removed, request-part-required")]
    [InlineData("{name: a, in: query}", "{name: a, in: query, deprecated: true}", "deprecation")]
    [InlineData("{name: a, in: query, allowEmptyValue: true}", "{name: a, in: query}", "serialization-changed")]
    [InlineData("{name: a, in: query, schema: {type: integer}}", "{name: a, in: query, schema: {type: string}}", "request-widened")]
    [InlineData("{name: a, in: query, schema: {type: integer}}", "{name: a, in: query, schema: {type: string, maxLength: 2}}", "request-narrowed")]
    [InlineData("{name: a, in: query, schema: {enum: ['1', '2']}}", "{name: a, in: query, schema: {type: integer, enum: [1, 2]}}", "")]
    [InlineData("{name: a, in: query, schema: {type: [string, 'null']}}", "{name: a, in: query, schema: {type: string}}", "")]
    [InlineData("{name: a, in: query, schema: {type: string}}", "{name: a, in: query, schema: {type: array, items: {type: string}}}", "request-widened")]
    [InlineData("{name: a, in: query, schema: {type: string}}", "{name: a, in: query, explode: false, schema: {type: string}}", "")]
    [InlineData("{name: a, in: query, schema: {type: array, items: {type: integer}}}", "{name: a, in: query, explode: false, schema: {type: array, items: {type: integer}}}", "serialization-changed")]
    [InlineData("{name: a, in: query, required: true, schema: {type: string}}", "{name: all, in: query, required: true, schema: {type: object, required: [a], properties: {a: {type: string}}}}", "")]
    [InlineData("{name: a, in: query, schema: {type: string}}", "{name: all, in: query, schema: {type: object, properties: {a: {type: integer}}}}", "request-narrowed")]
    [InlineData("{name: a, in: query, allowReserved: true}", "{name: a, in: query}", "serialization-changed")]
    [InlineData("{name: a, in: path, required: true, schema: {type: string}}", "{name: a, in: path, required: true, schema: {type: string, minLength: 1}}", "")]
    public void Parameters_are_judged_as_they_travel(string old, string @new, string expected) =>
        Assert.Equal(expected, Summary(Post($"parameters: [{old}]"), Post($"parameters: [{@new}]")));

    [Theory]
    [InlineData("200: {}", "201: {}", "success-status-added, success-status-removed")]
    [InlineData("200: {}, 404: {}", "200: {}, 429: {}", "status-added, status-removed")]
    [InlineData("200: {}", "2XX: {}", "success-status-added")]
    [InlineData("200: {}, default: {}", "default: {}", "success-status-removed")]
    [InlineData("200: " + Text, "200: {}", "media-type-removed")]
    [InlineData("200: {content: {'*/*': {}}}", "200: " + Text, "")]
    [InlineData("200: {headers: {A: {}}}", "200: {headers: {B: {required: true}}}", "optional-header-removed, parameter-added")]
    [InlineData("200: {headers: {A: {required: true}}}", "200: {headers: {a: {}}}", "response-part-optional")]
    [InlineData("200: {content: {image/png: {schema: {type: string, format: binary}}}}", "200: {content: {image/png: {}}}", "")]
    [InlineData("200: {}, 404: " + Words, "200: {}, 4XX: " + Numbers, "response-widened, status-added, status-removed")]
    [InlineData("default: " + Words, "200: " + Numbers + ", default: " + Words, "response-widened, status-added")]
    [InlineData("default: {}", "404: {}", "status-added, success-status-removed")]
    [InlineData("2XX: {}", "200: {}", "status-added")]
    [InlineData("200: {content: {application/jsonl: {schema: {type: array, items: {type: string}}}}}", "200: {content: {application/jsonl: {itemSchema: {type: string}}}}", "")]
    public void Responses_are_matched_by_status(string old, string @new, string expected) =>
        Assert.Equal(expected, Summary(Post($"responses: {{{old}}}"), Post($"responses: {{{@new}}}")));

    [Theory]
    [InlineData("{type: apiKey, in: header, name: Key}", "{type: apiKey, in: header, name: KEY}", "")]
    [InlineData("{type: apiKey, in: header, name: Key}", "{type: apiKey, in: query, name: Key}", "credentials-insufficient")]
    [InlineData("{type: http, scheme: basic}", "{type: http, scheme: bearer}", "credentials-insufficient")]
    [InlineData("{type: apiKey, in: header, name: Authorization}", "{type: http, scheme: bearer}", "undecided")]
    [InlineData("{type: oauth2, flows: {password: {tokenUrl: /t}, clientCredentials: {tokenUrl: /t}}}", "{type: oauth2, flows: {clientCredentials: {tokenUrl: /t}}}", "credentials-insufficient")]
    public void A_scheme_is_known_by_what_it_sends_not_by_its_name(string old, string @new, string expected) => Assert.Equal(expected, Summary(
        Post("security: [{before: []}]"), Post("security: [{after: []}]"), $"components: {{securitySchemes: {{before: {old}}}}}", $"components: {{securitySchemes: {{after: {@new}}}}}"));

    [Theory]
    [InlineData("/v1", "/pots/{id}", "/", "/v1/pots/{potId}", "")]
    [InlineData("/v1", "/pots", "/v2", "/pots", "base-path-changed")]
    [InlineData("/v1", "/pots", "/v1", "/jars", "operation-added, operation-removed")]
    public void An_operation_is_known_by_its_url(string oldBase, string oldPath, string newBase, string newPath, string expected) =>
        Assert.Equal(expected, Summary($"{{'{oldPath}': {{get: {{}}}}}}", $"{{'{newPath}': {{get: {{}}}}}}", $"servers: [{{url: {oldBase}}}]", $"servers: [{{url: {newBase}}}]"));

    [Theory]
    [InlineData("deprecated: true, x-sunset: 2001-01-01", "operation-sunset")]
    [InlineData("deprecated: true, x-sunset: 2999-01-01", "operation-removed")]
    [InlineData("deprecated: true", "operation-removed")]
    [InlineData("x-sunset: 2001-01-01", "operation-removed")]
    public void An_operation_may_go_once_it_is_deprecated_and_past_its_sunset(string operation, string expected) => Assert.Equal(expected, Summary(Post(operation), "{}"));

    [Fact]
    public void A_webhook_must_go_on_accepting_every_status_of_a_range() =>
        Assert.Equal("status-added, success-status-removed", Summary("{}", "{}", "webhooks: " + Post("responses: {2XX: {}}"), "webhooks: " + Post("responses: {200: {}}")));

    [Fact]
    public void A_required_header_may_become_a_security_scheme_and_back()
    {
        const string Scheme = "components: {securitySchemes: {key: {type: apiKey, in: header, name: Key}}}";
        var (asParameter, asScheme) = (Post("parameters: [{name: Key, in: header, required: true}]"), Post("security: [{key: []}]"));

        Assert.Equal(("", ""), (Summary(asParameter, asScheme, "", Scheme), Summary(asScheme, asParameter, Scheme)));
    }

    [Fact]
    public void The_last_field_of_a_swagger_form_goes_like_any_other()
    {
        static Contract Swagger(string parameters) => Contracts.Contract.Parse($"swagger: '2.0'\npaths: {Post($"parameters: [{parameters}]")}");

        Assert.Equal("request-property-removed", Summary(Between(Swagger("{name: a, in: formData, type: string}"), Swagger(""))));
    }

    [Theory]
    [InlineData("responses: {default: {description: d}}", "", "")]
    [InlineData("responses: {default: {description: d, content: {text/plain: {}}}}", "", "success-status-removed")]
    [InlineData("", "parameters: [{name: Content-Type, in: header, required: true, type: string}]", "")]
    [InlineData("", "parameters: [{name: Trace, in: header, required: true, type: string}]", "request-part-required")]
    [InlineData("responses: {200: {description: d, content: {text/plain: {example: a}}}}", "responses: {200: {description: d, examples: {text/plain: a}}}", "")]
    [InlineData("responses: {200: {description: d, content: {text/plain: {example: a}}}}", "responses: {200: {description: d}}", "media-type-removed")]
    public void What_two_versions_of_OpenAPI_spell_differently_is_no_change(string openApi, string swagger, string expected) =>
        Assert.Equal(expected, Summary(Between(Contract(Post(openApi)), Contracts.Contract.Parse($"swagger: '2.0'\npaths: {Post(swagger)}"))));

    [Fact]
    public void What_a_flaw_hides_is_not_reported_as_removed() =>
        Assert.Equal("contract-flaw, undecided", Summary(Post(""), "{/pots: {$ref: '#/components/pathItems/Gone'}}"));

    [Theory]
    [InlineData("1.4.0", "1.5.0", true, "major", "This change needs version 2.0.0; the document says 1.5.0.")]
    [InlineData("1.4.0", "v2.0.0-beta", true, "major", "Version v2.0.0-beta covers this major change.")]
    [InlineData("1.9", "1.10", false, "minor", "Version 1.10 covers this minor change.")]
    [InlineData("1.4.0", "1.4.1", false, "minor", "This change needs version 1.5.0; the document says 1.4.1.")]
    [InlineData("0.3.1", "0.4.0", true, "major", "Version 0.4.0 covers this major change.")]
    [InlineData("2024-01-01", "2024-06-01", true, "major", "This change needs a new major version.")]
    public void The_version_must_make_the_bump(string old, string @new, bool breaks, string bump, string conclusion)
    {
        var report = BreakingChanges.BetweenContracts(Contract(breaks ? Post("") : "{}", version: old), Contract(breaks ? "{}" : Post(""), version: @new));

        Assert.Equal((bump, conclusion), (report.Summary["suggestedBump"].GetString(), report.Conclusion));
        Assert.Equal(conclusion.Contains("the document says"), report.Findings.Any(finding => finding.Rule == "version-too-low"));
    }

    [Theory]
    [InlineData("2.0.0", Severity.Info)]
    [InlineData("1.9.0", Severity.Error)]
    public void Breaks_pass_only_with_a_new_major_version(string version, Severity severity) =>
        Assert.Equal(severity, Assert.Single(Between(Contract(Post("")), Contract("{}", version: version), new() { AllowMajor = true })).Severity);
}
