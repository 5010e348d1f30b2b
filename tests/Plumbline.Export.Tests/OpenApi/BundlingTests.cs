namespace Plumbline.Export.Tests;

public sealed class BundlingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Outside_parts_become_components_with_names_of_their_own()
    {
        _folder.Write("paths/pets.yaml", """
            get:
              operationId: list
              description: {$ref: ../docs/list.md}
              parameters: [{$ref: '../common.yaml#/limit'}]
              responses:
                200: {description: Pets, content: {application/json: {schema: {$ref: ../schemas/pet.yaml}, examples: {one: {externalValue: ../one.json}}}}, links: {again: {operationRef: '#/get'}}}
                404: {$ref: '../common.yaml#/components/responses/Gone'}
            """);
        _folder.Write("docs/list.md", "# Pets: all\r\nof them");
        _folder.Write("one.json", """{"name": "Rex"}""");
        _folder.Write("schemas/pet.yaml", "{type: object, properties: {owner: {$ref: owner.yaml}, fault: {$ref: '../common.yaml#/components/schemas/Error'}}}");
        _folder.Write("schemas/owner.yaml", "{type: object, properties: {pets: {type: array, items: {$ref: pet.yaml}}, fault: {$ref: '../api.yaml#/components/schemas/Error'}}}");
        _folder.Write("common.yaml", """
            limit: {name: limit, in: query, schema: {type: integer}}
            components: {responses: {Gone: {description: Gone}}, schemas: {Error: {type: integer}, Unused: {}}}
            """);

        var exported = Export("3.0.3", """
            paths: {/pets: {$ref: paths/pets.yaml}, /animals: {$ref: paths/pets.yaml}}
            components: {schemas: {Pet: {$ref: schemas/pet.yaml}, Error: {type: string}}}
            """);

        exported.Has("/components", """
            schemas:
              Pet: {type: object, properties: {owner: {$ref: '#/components/schemas/owner'}, fault: {$ref: '#/components/schemas/CommonError'}}}
              Error: {type: string}
              owner: {type: object, properties: {pets: {type: array, items: {$ref: '#/components/schemas/Pet'}}, fault: {$ref: '#/components/schemas/Error'}}}
              CommonError: {type: integer}
            parameters: {limit: {name: limit, in: query, schema: {type: integer}}}
            responses: {Gone: {description: Gone}}
            """)
            .Has("/paths/~1pets/get/description", "\"# Pets: all\\nof them\"")
            .Has("/paths/~1pets/get/responses/200/content/application~1json/examples/one", "{value: {name: Rex}}")
            .Has("/paths/~1pets/get/responses/200/links/again", "{operationRef: '#/paths/~1pets/get'}")
            .Has("/paths/~1animals", "{$ref: '#/paths/~1pets'}")
            .IsFaithful();
        Assert.DoesNotContain(".yaml", exported.Result.Text);
    }

    [Fact]
    public void A_part_at_an_odd_place_becomes_a_component_that_both_uses_refer_to() => Export("3.1.0", """
        paths:
          /a: {get: {parameters: [{name: page, in: query, schema: {type: integer}}], responses: {200: {description: A, content: {application/json: {schema: {type: array}}}}}}}
          /b:
            get:
              parameters: [{$ref: '#/paths/~1a/get/parameters/0'}]
              responses: {200: {description: B, content: {application/json: {schema: {$ref: '#/paths/~1a/get/responses/200/content/application~1json/schema'}}}}}
        components:
          schemas:
            Pet: {properties: {tag: {type: string}, also: {$ref: '#/components/schemas/Pet/properties/tag'}}, example: {$ref: 'https://a.test/data'}}
        """)
        .Has("/paths/~1a/get/parameters", "[{$ref: '#/components/parameters/page'}]")
        .Has("/components/schemas", """
            Pet: {properties: {tag: {$ref: '#/components/schemas/PetTag'}, also: {$ref: '#/components/schemas/PetTag'}}, example: {$ref: 'https://a.test/data'}}
            PetTag: {type: string}
            AGetResponse200: {type: array}
            """)
        .IsFaithful();

    [Theory]
    [InlineData("3.0")]
    [InlineData("3.1")]
    public void Ids_anchors_and_dynamic_references_are_resolved(string version)
    {
        _folder.Write("old.json", """{"$schema": "http://json-schema.org/draft-04/schema#", "type": "number", "minimum": 0, "exclusiveMinimum": true}""");

        var exported = Export("3.1.0", Returning("'#/components/schemas/Words'") + """
            components:
              schemas:
                List: {$id: 'https://a.test/list', type: array, items: {$dynamicRef: '#item'}, $defs: {any: {$dynamicAnchor: item}}}
                Words: {$id: 'https://a.test/words', $ref: list, $defs: {word: {$dynamicAnchor: item, $ref: '#text'}, text: {$anchor: text, type: string}}}
                Price: {$ref: old.json}
            """, version);

        exported.Has("/components/schemas/Words", "{$ref: '#/components/schemas/List2'}").Has("/components/schemas/List2/items", "{$ref: '#/components/schemas/word'}")
            .Has("/components/schemas/text", "{type: string}")
            .Has("/components/schemas/Price", version == "3.0" ? "{type: number, minimum: 0, exclusiveMinimum: true}" : "{type: number, exclusiveMinimum: 0}")
            .IsFaithful();
        Assert.DoesNotContain("a.test", exported.Result.Text);
    }

    [Fact]
    public void Each_tag_selects_what_it_did()
    {
        _folder.Write("pets.yaml", "{Cat: {required: [lives]}, Dog: {required: [bark]}}");

        Export("3.0.3", Returning("'#/components/schemas/Pet'") + """
            components:
              schemas:
                Cat: {type: string}
                Pet: {oneOf: [{$ref: 'pets.yaml#/Cat'}, {$ref: 'pets.yaml#/Dog'}], discriminator: {propertyName: kind, mapping: {dog: 'pets.yaml#/Dog'}}}
            """)
            .Has("/components/schemas/Pet/discriminator/mapping", "{dog: '#/components/schemas/Dog', Cat: '#/components/schemas/PetsCat'}").IsFaithful();
    }

    [Fact]
    public void A_parent_in_a_file_of_its_own_has_the_subtypes_of_the_first_file()
    {
        _folder.Write("pet.yaml", "{type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind}}");

        Export("3.0.3", Returning("pet.yaml") + "components: {schemas: {Cat: {allOf: [{$ref: pet.yaml}, {required: [lives]}]}}}").IsFaithful();
    }

    [Fact]
    public void Sections_behind_references_are_opened()
    {
        _folder.Write("schemas/index.yaml", "Pet: {$ref: pet.yaml}");
        _folder.Write("schemas/pet.yaml", "type: object");
        _folder.Write("get.yaml", "responses: {200: {description: Fine, content: {application/json: {schema: {$ref: schemas/pet.yaml}}}}}");
        _folder.Write("logo.yaml", "{url: logo.png, self: {$ref: logo.yaml}}");

        var exported = Export("3.0.3", "x-logo: {$ref: logo.yaml}\npaths: {/a: {get: {$ref: get.yaml}}}\ncomponents: {schemas: {$ref: schemas/index.yaml}}");

        exported.Has("/components", "{schemas: {Pet: {type: object}}}").Has("/x-logo/url", "logo.png")
            .Has("/paths/~1a/get/responses/200/content/application~1json/schema", "{$ref: '#/components/schemas/Pet'}");
        Assert.Contains(exported.Losses, loss => loss.Contains("refers to itself", StringComparison.Ordinal));
        Assert.Empty(exported.Changes());
    }

    [Fact]
    public void A_file_that_cannot_be_read_is_warned_of_and_not_referred_to()
    {
        var exported = Export("3.0.3", Returning("gone.yaml"));

        exported.Has("/paths/~1a/get/responses/200/content/application~1json/schema", "{x-unresolved-ref: gone.yaml}");
        Assert.Equal("\"gone.yaml\" cannot be read, so what it refers to is left out", Assert.Single(exported.Losses));
    }

    [Fact]
    public void Text_comes_only_from_the_contracts_own_folder()
    {
        _folder.Write("notes.txt", "private");
        _folder.Write("api/sample.sh", "curl");
        var path = _folder.Write("api/api.yaml", "{openapi: 3.0.3, info: {title: T, version: '1'}, paths: {}, x-in: {$ref: sample.sh}, x-out: {$ref: ../notes.txt}}");

        new Exported(Input.From(path)).Has("/x-in", "curl").Has("/x-out", "{x-unresolved-ref: ../notes.txt}");
    }

    [Fact]
    public void A_url_replaces_every_server()
    {
        var source = Input.FromText("{openapi: 3.0.3, servers: [{url: 'https://a.test'}], paths: {/a: {servers: [{url: 'https://b.test'}]}}}", "api.yaml");

        var root = Value.Parse(ContractExporter.Export(source, ExportTarget.OpenApi, new() { Url = new Uri("http://127.0.0.1:81/v2/") }).Text);

        Assert.Equal("""[{"url":"http://127.0.0.1:81/v2"}]""", root["servers"].ToString());
        Assert.Equal(0, root["paths"]["/a"].Count);
    }

    [Fact]
    public void A_CTR_contract_becomes_OpenAPI_31() => Exported.Of("""
        contract_id: CTR-STOCK-V1
        version: 1.0.0
        service_name: stock-service
        protocol: REST
        base_path: /api
        endpoints:
          - {operation_id: level, method: GET, path: /level, responses: {200: {description: Level, content: {application/json: {schema: {$ref: '#/components/schemas/Level'}}}}}}
        components: {schemas: {Level: {type: integer, nullable: true}}}
        """).Has("/paths/~1level/get/operationId", "level").Has("/components/schemas/Level/type", "[integer, 'null']").IsFaithful();

    private static string Returning(string reference) => "paths: {/a: {get: {responses: {200: {description: Fine, content: {application/json: {schema: {$ref: " + reference + "}}}}}}}}\n";

    private Exported Export(string version, string rest, string target = null) =>
        new(Input.From(_folder.Write("api.yaml", $"openapi: {version}\ninfo: {{title: T, version: '1'}}\n{rest}")), target);
}
