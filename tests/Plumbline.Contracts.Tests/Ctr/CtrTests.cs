using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

public sealed class CtrTests
{
    private static readonly string Stock = File.ReadAllText(Repository.PathOf("samples/stock/stock.ctr.yaml"));

    [Fact]
    public void The_sample_reads_as_its_OpenAPI_twin()
    {
        var (ctr, twin) = (Contract.Parse(Stock), Contract.Parse("""
            openapi: 3.0.3
            info: {title: stock-service, version: 1.0.0}
            servers: [{url: /api}]
            security: [{token: []}]
            paths:
              /levels/{sku}:
                put:
                  parameters: [{name: sku, in: path, required: true, schema: {type: string}}]
                  requestBody: {required: true, content: {application/json: {schema: {type: object, required: [count], properties: {count: {type: integer}}}}}}
                  responses: {204: {description: Stored}}
            components: {securitySchemes: {token: {type: http, scheme: bearer}}}
            """));
        Assert.Equal((ContractKind.Ctr, "stock-service", "1.0.0", "set_level"), (ctr.Kind, ctr.Title, ctr.Version, ctr.Operations[0].OperationId));
        Assert.Empty(ctr.Flaws);
        Assert.Empty(Compare(ctr, twin).Concat(Compare(twin, ctr)));
        Assert.Empty(Lint(Stock));
    }

    [Fact]
    public void Findings_point_at_what_was_written()
    {
        var finding = Compare(Contract.Parse(Stock), Contract.Parse(Stock.Replace("method: PUT", "method: POST"))).Single(found => found.Rule == "operation-removed");
        Assert.Equal((10, 5), (finding.Location.Line, finding.Location.Column));
    }

    [Theory]
    [InlineData("    rate_limit: {requests: 100, window: 60s}\n", "", "ctr-rate-limit 10: PUT /levels/{sku} has no rate_limit")]
    [InlineData("requests: 100", "requests: many", "contract-flaw 16: requests must be a whole number above 0, not \"many\"")]
    [InlineData("window: 60s", "window: soon", "contract-flaw 16: window must be a time such as 60s or 1h, not \"soon\"")]
    [InlineData("request_body", "request_bdoy", "contract-flaw 14: this endpoint has the unknown key \"request_bdoy\" (did you mean \"request_body\"?)")]
    [InlineData("request_body", "body", "contract-flaw 14: this endpoint has the unknown key \"body\" (did you mean \"request_body\"?)")]
    [InlineData("summary: Set a level", "auth_required: false", "contract-flaw 12: this endpoint has the unknown key \"auth_required\" (did you mean \"authentication\"?)")]
    [InlineData("token_location", "token_locaton", "contract-flaw 7: authentication has the unknown key \"token_locaton\" (did you mean \"token_location\"?)")]
    [InlineData("{requests: 100, window: 60s}", "100/min", "contract-flaw 16: rate_limit must be an object such as {requests: 100, window: 60s}, not \"100/min\"")]
    [InlineData("method: PUT", "method: PUTT", "contract-flaw 10: \"PUTT\" is not an HTTP method (did you mean \"PUT\"?)")]
    [InlineData("    path: /levels/{sku}\n", "", "contract-flaw 9: this endpoint has no path")]
    [InlineData("    responses: {204: {description: Stored}}\n", "", "contract-flaw 9: this endpoint has no responses")]
    [InlineData("version: 1.0.0\n", "", "contract-flaw 1: the contract has no version")]
    [InlineData("version: 1.0.0", "version: 1.0", "semantic-version 2: the version \"1.0\" is not semantic")]
    [InlineData("protocol: REST", "protocol: gRPC", "contract-flaw 4: protocol must be REST, not \"gRPC\"; the endpoints are read as HTTP")]
    [InlineData("type: bearer", "type: magic", "contract-flaw 7: the type of authentication must be bearer, api_key, basic, oauth2, mtls or none, not \"magic\"")]
    [InlineData("components:", "  - {method: put, path: '/levels/{sku}'}\ncomponents:", "contract-flaw 17: PUT /levels/{sku} is already an endpoint, on line 9")]
    [InlineData("schemas/Level'", "schemas/Levl'", "invalid-ref 14: ")]
    [InlineData("name: sku, in: path", "name: sku, in: query", "path-params 10: ")]
    [InlineData("name: sku, in: path", "name: sku, in: path, requierd: true", "ctr-schema 13: ")]
    [InlineData("{type: integer}", "{type: integer, example: many}", "oas3-valid-schema-example 17: ")]
    [InlineData("components:", "  - {operation_id: set_level, method: GET, path: /, responses: {200: {description: d}}, rate_limit: {requests: 1, window: 1s}}\ncomponents:",
        "operation-operationId-unique 17: ")]
    public void Lint_names_each_flaw_once(string old, string @new, string expected) =>
        Assert.StartsWith(expected, Assert.Single(Lint(Stock.Replace(old, @new)), found => !found.StartsWith("oas3-unused-component", StringComparison.Ordinal)));

    [Fact]
    public void What_goes_without_saying_may_be_left_out() => Assert.Empty(Lint(Stock.Replace("in: path, required: true", "in: path").Replace("{description: Stored}", "{}")));

    [Fact]
    public void Short_forms_read_as_their_OpenAPI_twin()
    {
        const string Short = """
            contractId: A
            version: 1.0.0
            serviceName: a
            rateLimit: {requests: 1, window: 1s}
            endpoints:
              - method: PUT
                path: /a/:id/:all
                parameters: [{name: id, in: path, type: integer, minimum: 1, exclusiveMinimum: true}, {$ref: '#/components/parameters/Tag'}]
                request_body: {content_type: text/plain, schema: {type: string}}
                responses: {204: Stored, 404: {$ref: '#/components/responses/Gone'}}
            components:
              parameters: {Tag: {name: tag, in: query, required: true, type: string, enum: [a]}}
              responses: {Gone: {schema: {type: integer}}}
            """;
        var (ctr, twin) = (Contract.Parse(Short), Contract.Parse("""
            openapi: 3.1.0
            info: {title: a, version: 1.0.0}
            paths:
              /a/{id}/:all:
                put:
                  parameters: [{name: id, in: path, required: true, schema: {type: integer, exclusiveMinimum: 1}}, {name: tag, in: query, required: true, schema: {type: string, enum: [a]}}]
                  requestBody: {content: {text/plain: {schema: {type: string}}}}
                  responses: {204: {description: Stored}, 404: {description: '', content: {application/json: {schema: {type: integer}}}}}
            """));
        Assert.Empty(Lint(Short));
        Assert.Empty(Compare(ctr, twin).Concat(Compare(twin, ctr)));
    }

    [Theory]
    [InlineData("version: 1.0.0", "version: 1.0", "/version")]
    [InlineData("requests: 100", "requests: many", "/endpoints/0/rate_limit/requests")]
    [InlineData("    path: /levels/{sku}\n", "", "/endpoints/0")]
    [InlineData("operation_id", "operaton_id", "/endpoints/0/operaton_id")]
    [InlineData("name: sku, in: path", "name: sku, in: path, requierd: true", "/endpoints/0/parameters/0/requierd")]
    [InlineData("{type: integer}", "{type: integer, example: many}", "/components/schemas/Level/properties/count/example")]
    public void A_pointer_leads_into_the_file_as_written(string old, string @new, string expected) =>
        Assert.Equal(expected, Assert.Single(Findings(Stock.Replace(old, @new)), found => found.Rule != "oas3-unused-component").Pointer);

    [Fact]
    public void Fingerprints_tell_endpoints_apart_and_outlast_a_move()
    {
        var flawed = Stock.Replace("requests: 100", "requests: many");
        var both = Findings(flawed.Replace("endpoints:\n", "endpoints:\n  - {method: GET, path: /, responses: {200: OK}, rate_limit: {requests: many, window: 1s}}\n"));
        Assert.Equal(["GET /", "PUT /levels/{sku}"], both.Select(finding => finding.Operation));
        Assert.NotEqual(both[0].Fingerprint, both[1].Fingerprint);
        Assert.Equal(Assert.Single(Findings(flawed)).Fingerprint, both[1].Fingerprint);
    }

    [Fact]
    public void A_limit_at_the_top_serves_every_endpoint() => Assert.Empty(Lint(Stock.Replace("    rate_limit", "rate_limit")));

    [Theory]
    [InlineData("{type: bearer, scheme: JWT}", """{"type":"http","scheme":"bearer","bearerFormat":"JWT"}""")]
    [InlineData("{type: bearer, token_location: header, header_name: X-Token}", """{"type":"apiKey","in":"header","name":"X-Token"}""")]
    [InlineData("{type: api_key, token_location: query, param_name: key}", """{"type":"apiKey","in":"query","name":"key"}""")]
    [InlineData("{type: api_key, in: query, name: key}", """{"type":"apiKey","in":"query","name":"key"}""")]
    [InlineData("{type: api_key, location: cookie, key_name: key}", """{"type":"apiKey","in":"cookie","name":"key"}""")]
    [InlineData("{type: apiKey}", """{"type":"apiKey","in":"header","name":"X-API-Key"}""")]
    [InlineData("basic", """{"type":"http","scheme":"basic"}""")]
    [InlineData("{type: oauth2, token_url: /token, scopes: [read]}", """{"type":"oauth2","flows":{"clientCredentials":{"tokenUrl":"/token","scopes":{"read":""}}}}""")]
    [InlineData("{type: none}", null)]
    [InlineData("false", null)]
    public void An_endpoint_may_have_its_own_authentication(string authentication, string? scheme)
    {
        var contract = Contract.Parse(Stock.Replace("    summary:", $"    authentication: {authentication}\n    summary:"));
        Assert.Empty(contract.Flaws);
        Assert.Equal(scheme, contract.Operations[0].Security.SingleOrDefault()?.Requirements.Single().Scheme.Source.ToString());
    }

    [Theory]
    [InlineData("{type: integer, nullable: true}", "null", true)]
    [InlineData("{type: [integer, 'null']}", "null", true)]
    [InlineData("{type: integer, nullable: false}", "null", false)]
    [InlineData("{$ref: '#/components/schemas/Level', nullable: true}", "null", true)]
    [InlineData("{$ref: '#/components/schemas/Level', nullable: true}", "{}", false)]
    [InlineData("{minimum: 1, exclusiveMinimum: true}", "1", false)]
    [InlineData("{minimum: 1, exclusiveMinimum: false}", "1", true)]
    [InlineData("{exclusiveMinimum: 1}", "1", false)]
    [InlineData("{const: {nullable: true}}", """{"nullable":true}""", true)]
    [InlineData("{properties: {nullable: false}}", """{"nullable":1}""", false)]
    public void Schemas_may_be_written_as_in_either_version_of_OpenAPI(string schema, string value, bool isValid)
    {
        var text = Stock.Replace("{type: integer}", schema);
        var definition = Definition.Load(Input.FromText(text, "stock.yaml"), "/components/schemas/Level", cancellationToken: TestContext.Current.CancellationToken);
        Assert.Empty(Contract.Parse(text).Flaws);
        Assert.Equal(isValid, definition.Schema.IsValid(Value.Parse($$"""{"count":{{value}}}""")));
    }

    [Fact]
    public void A_schema_with_no_content_around_it_is_JSON()
    {
        var response = Contract.Parse(Stock.Replace("204: {description: Stored}", "200: {description: d, schema: {type: integer}, example: 1}")).Operations[0].Responses[0];
        Assert.Equal(("application/json", Kinds.Integer, "1"), (response.Content[0].ToString(), response.Content[0].Shape.Types, response.Content[0].Source["example"].ToString()));
    }

    [Fact]
    public void Endpoints_that_are_no_list_are_refused() =>
        Assert.Contains("1:29: endpoints must be a list", Assert.Throws<PlumblineException>(() => Contract.Parse("{contract_id: A, endpoints: 3}")).Message);

    private static IReadOnlyList<Finding> Compare(Contract before, Contract after) =>
        BreakingChanges.BetweenContracts(before, after, cancellationToken: TestContext.Current.CancellationToken).Findings;

    private static IReadOnlyList<Finding> Findings(string contract) =>
        ContractLinter.Lint(Input.FromText(contract, "stock.yaml"), cancellationToken: TestContext.Current.CancellationToken).Findings;

    private static IEnumerable<string> Lint(string contract) => Findings(contract).Select(finding => $"{finding.Rule} {finding.Location.Line}: {finding.Message}");
}
