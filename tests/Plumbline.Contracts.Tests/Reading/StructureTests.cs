using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

public sealed class StructureTests
{
    [Fact]
    public void An_operation_overrides_the_parameters_of_its_path()
    {
        var operation = Contract.Parse("""
            openapi: 3.0.3
            paths:
              x-note: {get: {}}
              /a:
                parameters: [{name: X-Id, in: header}, {name: id, in: query}]
                get:
                  deprecated: true
                  x-sunset: 2030-01-31T00:00:00Z
                  parameters: [{name: x-id, in: header, required: true}, {name: ID, in: query}]
                  responses: {x-note: 1, 4xx: {}}
            """).Operations.Single();

        Assert.Equal([("x-id", true), ("id", false), ("ID", false)], operation.Parameters.Select(parameter => (parameter.Name, parameter.Required)));
        Assert.Same(SchemaNode.Anything, operation.Parameters[0].Schema);
        Assert.Equal(("4XX", true, new DateOnly(2030, 1, 31), LostParts.None), (operation.Responses.Single().Status, operation.Deprecated, operation.Sunset, operation.Lost));
    }

    [Fact]
    public void References_lead_through_chains_and_across_files()
    {
        using var folder = new TempFolder();
        folder.Write("parts/path.yaml", "get: {parameters: [$ref: 'shared.yaml#/first'], responses: {200: {$ref: 'shared.yaml#/ok'}}}");
        folder.Write("parts/shared.yaml", """
            first: {$ref: '#/second'}
            second: {name: limit, in: query, schema: {$ref: '../api.yaml#/components/schemas/Limit'}}
            ok: {headers: {X-Left: {$ref: '#/left'}}}
            left: {required: true}
            """);
        var path = folder.Write("api.yaml", "openapi: 3.1.0\npaths: {/a: {$ref: parts/path.yaml, post: {}}}\ncomponents: {schemas: {Limit: {type: integer}}}");

        var contract = Contract.Load(Input.From(path), null, TestContext.Current.CancellationToken);

        var get = contract.Operations[1];
        Assert.Empty(contract.Flaws);
        Assert.Equal(["POST /a", "GET /a"], contract.Operations.Select(operation => operation.Name));
        Assert.Equal((Kinds.Integer, "shared.yaml", 2), (get.Parameters[0].Schema.Types, Path.GetFileName(get.Parameters[0].Key.Location.File), get.Parameters[0].Key.Location.Line));
        Assert.True(get.Responses[0].Headers[0].Required);
    }

    [Fact]
    public void The_provider_calls_webhooks_and_callbacks_and_a_cycle_of_them_ends()
    {
        var contract = Contract.Parse("""
            openapi: 3.1.0
            security: [key: []]
            paths: {/a: {post: {requestBody: {$ref: '#/components/requestBodies/Pot'}, callbacks: {done: {$ref: '#/components/callbacks/Done'}}}}}
            webhooks: {fired: {post: {requestBody: {$ref: '#/components/requestBodies/Pot'}}}}
            components:
              securitySchemes: {key: {type: http, scheme: bearer}}
              requestBodies: {Pot: {content: {application/json: {schema: {properties: {id: {readOnly: true}}}}}}}
              callbacks:
                Done:
                  '{$request.body#/url}':
                    put: {requestBody: {$ref: '#/components/requestBodies/Pot'}, callbacks: {again: {$ref: '#/components/callbacks/Done'}}}
            """);

        var (call, hook, callback) = (contract.Operations[0], contract.Webhooks[0], contract.Operations[0].Callbacks.Single());
        Operation[] all = [call, hook, callback.Operation];
        Assert.Equal(["POST /a", "POST fired", "PUT {$request.body#/url}"], all.Select(operation => operation.Name));
        Assert.Equal([false, true, true], all.Select(operation => operation.ProviderIsCaller));
        Assert.Equal([false, true, true], all.Select(operation => operation.AllowsAnonymous));
        Assert.Equal([false, true, true], all.Select(operation => Validator.IsValid(operation.Body.Content[0].Schema, Value.Parse("""{"id":1}"""))));
        Assert.Equal(("done", 0, LostParts.Callbacks), (callback.Name, callback.Operation.Callbacks.Count, callback.Operation.Lost));
    }

    [Theory]
    [InlineData("{url: 'https://user@Kiln.test:8443/v1/'}", "kiln.test:8443", "/v1")]
    [InlineData("{url: kiln.test/v1}", "kiln.test", "/v1")]
    [InlineData("{url: ./v1.2}", null, "/v1.2")]
    [InlineData("{url: '{root}/x', variables: {root: {default: 'https://kiln.test/api'}}}", "kiln.test", "/api/x /x")]
    [InlineData("{url: '/{v}/{t}', variables: {v: {default: a, enum: [b, a]}, t: {default: demo}}}", null, "/a/demo /a/{t} /b/demo /b/{t}")]
    public void A_server_gives_its_host_and_base_paths(string server, string? host, string basePaths)
    {
        var read = Contract.Parse($"openapi: 3.0.3\nservers: [{server}]").Servers.Single();

        Assert.Equal((host, basePaths), (read.Host, string.Join(' ', read.BasePaths)));
    }

    [Fact]
    public void A_schema_is_picked_out_by_its_pointer()
    {
        var contract = Contract.Parse("""
            openapi: 3.0.3
            components: {schemas: {Pot: {type: object, nullable: true, properties: {glaze: {$ref: '#/nowhere'}}}}}
            """);

        var schema = contract.SchemaAt("/components/schemas/Pot");

        Assert.Equal([true, false], [schema.IsValid(Value.Null), schema.IsValid(Value.True)]);
        Assert.Equal("contract-flaw", schema.ValidateFiles([], null, TestContext.Current.CancellationToken).Findings.Single().Rule);
        Assert.Contains("is not a schema", Assert.Throws<PlumblineException>(() => contract.SchemaAt("/components/schemas")).Message);
        Assert.Contains("no \"Pan\"", Assert.Throws<PlumblineException>(() => contract.SchemaAt("/components/schemas/Pan")).Message);
    }
}
