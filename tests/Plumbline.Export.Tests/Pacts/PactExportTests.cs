using Plumbline.Contracts;
using Plumbline.Mock;
using Plumbline.Pact;

namespace Plumbline.Export.Tests;

public sealed class PactExportTests : IDisposable
{
    private const string Shop = """
        openapi: 3.1.0
        info: {title: shop, version: '1'}
        servers: [{url: 'https://shop.test/v1'}]
        security: [{token: []}]
        paths:
          /orders:
            get:
              parameters: [{name: limit, in: query, required: true, schema: {type: integer, minimum: 1}}]
              responses:
                200:
                  description: Orders
                  headers: {Total: {required: true, schema: {type: integer}}, Maybe: {schema: {type: string}}}
                  content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Order'}}}}
            post:
              requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
              responses: {201: &order {description: Order, content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}, 202: *order}
          /orders/{id}:
            parameters: [{name: id, in: path, required: true, schema: {type: integer}, example: 7}]
            get: {responses: {200: *order, 404: {description: None}}}
            delete: {responses: {2XX: {description: Gone}}}
          /orders/{id}/label:
            parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
            get: {responses: {200: {description: Label, content: {text/plain: {schema: {type: string}}}}}}
          /broken: {get: {responses: {500: {description: Always}}}}
        components:
          securitySchemes: {token: {type: http, scheme: bearer}}
          schemas:
            Order:
              type: object
              required: [id, count, price, state, code, day, at, note, tags, lines, stock, payer, gift, paid, kind, odd name, secret]
              properties:
                id: {type: string, format: uuid, readOnly: true}
                count: {type: integer}
                price: {type: number}
                state: {type: string, enum: [open, a.b]}
                code: {type: string, pattern: '[A-Z]{3}'}
                day: {type: string, format: date}
                at: {type: string, format: date-time}
                note: {type: [string, 'null']}
                tags: {type: array, items: {type: string}}
                lines: {type: array, minItems: 2, items: {type: object, required: [n], properties: {n: {type: integer, enum: [1, 2]}, extra: {type: string}}}}
                stock: {type: object, additionalProperties: {type: integer}, examples: [{a: 1}]}
                payer: {oneOf: [{type: object, required: [name, iban], properties: {name: {type: string}, iban: {type: string}}, additionalProperties: false}, {type: object, required: [name], properties: {name: {type: string}}, additionalProperties: false}]}
                gift: {type: [object, 'null'], properties: {to: {type: string}}}
                paid: {type: boolean}
                kind: {const: order}
                odd name: {type: string}
                secret: {type: string, writeOnly: true}
                optional: {type: string}
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_asks_for_what_the_contract_promises()
    {
        var result = Export(Shop);
        var interactions = PactReader.Read(Value.Parse(result.Text)).Interactions.Cast<HttpInteraction>().ToDictionary(interaction => interaction.Description);
        var one = interactions["GET /orders/{id}"];
        var rules = one.Response.Rules.ToDictionary(rule => rule.Key, rule => string.Join(rule.AnyOf ? " or " : " and ", rule.Matchers.Select(matcher => (matcher as RegexMatcher)?.Regex ?? matcher.Name)));

        Assert.Equal("GET /broken documents no success, so it has no interaction", Assert.Single(result.Warnings).Message);
        Assert.Equal(("/v1/orders/7", "Bearer API_TOKEN"), (one.Request.Path, one.Request.Headers.Header("Authorization")));
        Assert.Equal("order exists {\"id\":7}", string.Join(", ", one.States.Select(state => $"{state.Name} {state.Parameters}")));
        Assert.Empty(interactions["POST /orders"].States);
        Assert.Equal("id count price state code day at note tags lines stock payer paid kind odd name", string.Join(' ', one.Response.Body.Json.Members.Select(member => member.Name)));
        Assert.Equal(["integer", "number", @"type and ^(open|a\.b)$", "date", "type or null", "equality", "values", "integer and ^(1|2)$"],
            ((string[])["count", "price", "state", "day", "note", "kind", "stock", "lines[*].n"]).Select(name => rules["$." + name]));
        Assert.Equal(new TypeMatcher(Min: 2), one.Response.Rules.Single(rule => rule.Key == "$.lines").Matchers[0]);
        Assert.Equal("name", Assert.Single(one.Response.Body.Json["payer"].Members).Name);
        Assert.Equal(["Content-Type", "Total"], interactions["GET /orders"].Response.Headers.Select(header => header.Name).Order());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_mock_of_the_contract_passes_both_verifiers(bool isDynamic)
    {
        var path = _folder.Write("pact.json", Export(Shop).Text);
        await using var mock = new MockServer(Contract.Parse(Shop), new MockOptions { Dynamic = isDynamic, Seed = 1 });
        var url = await mock.StartAsync(cancellationToken: TestContext.Current.CancellationToken);

        var theirs = await NodePeer.RunCommandAsync("pact-verifier", ["-f", path, "-h", "127.0.0.1", "-p", $"{url.Port}"], _folder.Root);

        Assert.True(theirs.ExitCode == 0, theirs.Stdout + theirs.Stderr);
        Assert.Equal(5, mock.Requests.Count);
        for (var round = 0; round < (isDynamic ? 20 : 1); round++)
        {
            Assert.Empty(await FailuresAsync(path, mock));
        }
    }

    [Theory]
    [InlineData("count: {type: integer}", "count: {type: string}", "count")]
    [InlineData("enum: [open, a.b]", "enum: [axb]", "state")]
    [InlineData("format: uuid", "format: email", "id")]
    [InlineData("format: date}", "format: date-time}", "day")]
    [InlineData("minItems: 2", "maxItems: 1", "lines")]
    [InlineData("get: {responses: {200: *order", "get: {responses: {203: *order", "203")]
    public async Task A_provider_that_breaks_the_contract_fails(string promised, string broken, string named)
    {
        await using var mock = new MockServer(Contract.Parse(Shop.Replace(promised, broken, StringComparison.Ordinal)));

        var failures = await FailuresAsync(_folder.Write("pact.json", Export(Shop).Text), mock);

        Assert.Contains(failures, failure => failure.Contains("GET /orders/{id}", StringComparison.Ordinal) && failure.Contains(named, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_reference_verifier_fails_such_a_provider_too()
    {
        await using var mock = new MockServer(Contract.Parse(Shop.Replace("enum: [open, a.b]", "enum: [axb]", StringComparison.Ordinal)));
        var url = await mock.StartAsync(cancellationToken: TestContext.Current.CancellationToken);

        var theirs = await NodePeer.RunCommandAsync("pact-verifier", ["-f", _folder.Write("pact.json", Export(Shop).Text), "-h", "127.0.0.1", "-p", $"{url.Port}"], _folder.Root);

        Assert.Equal(1, theirs.ExitCode);
        Assert.Contains("$.state", theirs.Stdout);
    }

    [Fact]
    public async Task The_pact_of_every_contract_in_the_corpus_passes_its_mock()
    {
        var failures = new List<string>();
        foreach (var path in Exported.Corpus())
        {
            var text = ContractExporter.Export(Input.From(path), ExportTarget.Pact, new() { Consumer = "web" }, TestContext.Current.CancellationToken).Text;
            if (PactReader.Read(Value.Parse(text)).Interactions.Count > 0 && Exported.GetsEveryCheck(path))
            {
                await using var mock = new MockServer(Contract.Load(Input.From(path), cancellationToken: TestContext.Current.CancellationToken), new MockOptions { Dynamic = true, Seed = 1 });
                failures.AddRange((await FailuresAsync(_folder.Write("pact.json", text), mock)).Select(failure => $"{Path.GetFileName(path)}: {failure}"));
            }
        }

        // No provider can send a body that requires itself for ever.
        failures.RemoveAll(failure => failure.StartsWith("circular-request-bodies.yaml: POST /direct ", StringComparison.Ordinal));
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(" ")]
    public void It_needs_a_consumer(string? consumer) => Assert.Contains("--consumer NAME", Assert.Throws<PlumblineException>(() => Export(Shop, consumer)).Message);

    private static ExportResult Export(string contract, string? consumer = "web") =>
        ContractExporter.Export(Input.FromText(contract, "shop.yaml"), ExportTarget.Pact, new() { Consumer = consumer });

    private static async Task<List<string>> FailuresAsync(string pact, MockServer mock)
    {
        using var client = mock.CreateClient();
        var report = await new PactVerifier(new VerifyOptions { Pacts = [pact] }).WithOtherStates(_ => { }).VerifyAsync(client, TestContext.Current.CancellationToken);
        return [.. report.Findings.Where(finding => finding.Severity == Severity.Error).Select(finding => $"{finding.Case?.Name} {finding.Part} {finding.Pointer}: {finding.Message}")];
    }
}
