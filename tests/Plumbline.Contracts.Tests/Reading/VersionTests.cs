using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

public sealed class VersionTests
{
    private const string Swagger = """
        swagger: 2.0
        host: kiln.test
        basePath: /v1/
        produces: [application/json, application/xml]
        securityDefinitions:
          basic: {type: basic}
          key: {type: apiKey, in: header, name: X-Key}
          oauth: {type: oauth2, flow: accessCode, authorizationUrl: /authorize, tokenUrl: /token, scopes: {fire: ''}}
        security: [{basic: []}, {key: [], oauth: [fire]}]
        parameters:
          id: {name: id, in: path, required: true, type: integer}
        paths:
          /pots/{id}:
            parameters: [$ref: '#/parameters/id']
            put:
              operationId: putPot
              parameters:
                - {name: tags, in: query, type: array, items: {type: string}}
                - {name: sizes, in: query, type: array, collectionFormat: multi, items: {type: integer}}
                - {name: kilns, in: query, type: array, collectionFormat: pipes, items: {type: string}}
                - {name: dry, in: query, required: true, type: boolean}
                - {name: pot, in: body, required: true, schema: {type: object, properties: {clay: {type: string}}}}
              responses:
                200: {description: ok, headers: {X-Left: {type: integer}}, schema: {type: string}}
            post:
              security: []
              parameters:
                - {name: photo, in: formData, required: true, type: file}
                - {name: tags, in: formData, type: array, items: {type: string}}
              responses: {default: {description: any}}
        """;

    private const string OpenApi = """
        servers: [url: 'https://kiln.test/v1']
        security: [{basic: []}, {key: [], oauth: [fire]}]
        components:
          securitySchemes:
            basic: {type: http, scheme: Basic}
            key: {type: apiKey, in: header, name: X-Key}
            oauth: {type: oauth2, flows: {authorizationCode: {authorizationUrl: /authorize, tokenUrl: /token, scopes: {fire: ''}}}}
        paths:
          /pots/{id}:
            parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
            put:
              operationId: putPot
              parameters:
                - {name: tags, in: query, explode: false, schema: {type: array, items: {type: string}}}
                - {name: sizes, in: query, schema: {type: array, items: {type: integer}}}
                - {name: kilns, in: query, style: pipeDelimited, schema: {type: array, items: {type: string}}}
                - {name: dry, in: query, required: true, schema: {type: boolean}}
                - {name: Authorization, in: header, required: true}
              requestBody: {required: true, content: {application/json: {schema: {type: object, properties: {clay: {type: string}}}}}}
              responses:
                '200':
                  headers: {X-Left: {schema: {type: integer}}, Content-Type: {required: true}}
                  content: {application/json: {schema: {type: string}}, application/xml: {schema: {type: string}}}
            post:
              security: []
              requestBody:
                required: true
                content:
                  multipart/form-data:
                    schema: {type: object, required: [photo], properties: {photo: {type: string, format: binary}, tags: {type: array, items: {type: string}}}}
                    encoding: {tags: {explode: false}}
              responses: {default: {description: any}}
        """;

    [Theory]
    [InlineData("3.0.3")]
    [InlineData("3.1.1")]
    [InlineData("3.2.0")]
    public void One_API_in_two_versions_gives_equal_models(string version)
    {
        var (old, current) = (Contract.Parse(Swagger), Contract.Parse($"openapi: {version}\n{OpenApi}"));

        Assert.Equal(["PUT /pots/{id}", "POST /pots/{id}"], old.Operations.Select(operation => operation.Name));
        Assert.Equal(old.Operations.Select(ModelText.Of), current.Operations.Select(ModelText.Of));
        Assert.Empty(old.Flaws.Concat(current.Flaws));
    }

    [Fact]
    public void The_additions_of_3_2_are_read()
    {
        var contract = Contract.Parse("""
            openapi: 3.2.0
            $self: https://kiln.test/api
            components:
              mediaTypes: {Pots: {itemSchema: {type: object}}}
              securitySchemes: {key: {type: apiKey, in: query, name: key}}
            paths:
              /pots:
                query:
                  security: ['#/components/securitySchemes/key': []]
                  parameters:
                    - {name: q, in: querystring, content: {application/x-www-form-urlencoded: {schema: {type: object}}}}
                    - {name: c, in: cookie, style: cookie}
                  responses: {2xx: {content: {application/jsonl: {$ref: 'https://kiln.test/api#/components/mediaTypes/Pots'}}}}
                additionalOperations: {Link: {}}
            """);

        var query = contract.Operations[0];
        Assert.Empty(contract.Flaws);
        Assert.Equal(["QUERY /pots", "LINK /pots"], contract.Operations.Select(operation => operation.Name));
        Assert.Equal((ParameterLocation.QueryString, MediaType.Form), (query.Parameters[0].In, query.Parameters[0].Content.MediaType));
        Assert.Equal((Style.Cookie, true), (query.Parameters[1].Style, query.Parameters[1].Explode));
        Assert.Equal(Kinds.Object, query.ResponseFor(201).Content[0].ItemSchema.Types);
        Assert.Equal("key", query.Security[0].Requirements[0].Scheme.ParameterName);
    }

    [Fact]
    public void An_unquoted_version_keeps_its_digits()
    {
        var contract = Contract.Parse("openapi: 3.1\ninfo: {title: Kiln, version: 1.10}");

        Assert.Equal(("Kiln", "1.10", 2), (contract.Title, contract.Version, contract.VersionSource.Location.Line));
    }

    [Theory]
    [InlineData("type: object", "<contract>:1:1: this is not a contract: it has no \"openapi\", \"swagger\", \"asyncapi\" or CTR \"contract_id\"")]
    [InlineData("info: {}\nopenapi: 4.0.0", "<contract>:2:10: the version \"4.0.0\" is none of")]
    [InlineData("swagger: '1.2'", "<contract>:1:10: the version \"1.2\" is none of")]
    [InlineData("openapi: 3.0.0\npaths: [a]", "<contract>:2:8: paths must be an object")]
    public void What_is_no_known_contract_is_refused_with_its_place(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<PlumblineException>(() => Contract.Parse(text)).Message);

    [Theory]
    [InlineData("corpora/specs", 100)]
    [InlineData("corpora/releases", 12)]
    [InlineData("suites/openapi", 78)]
    public void Every_published_contract_loads(string folder, int atLeast)
    {
        var files = Directory.EnumerateFiles(SharedData.PathOf(folder), "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".json" or ".yaml" && Path.GetFileName(file) != "expect.json" && Path.GetFileName(Path.GetDirectoryName(file)) != "fail");

        var contracts = files.Select(file => Contract.Load(Input.From(file), null, TestContext.Current.CancellationToken)).ToList();

        Assert.InRange(contracts.Count, atLeast, int.MaxValue);
        Assert.All(contracts, contract => Assert.Subset(
            contract.Operations.Select(operation => operation.Name).ToHashSet(),
            contract.Document.Root["paths"].Members.Where(path => path.Name[0] == '/' && path.Value["get"].Exists).Select(path => $"GET {path.Name}").ToHashSet()));
    }
}
