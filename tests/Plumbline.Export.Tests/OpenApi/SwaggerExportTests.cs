namespace Plumbline.Export.Tests;

public sealed class SwaggerExportTests
{
    private const string Top = "swagger: '2.0'\ninfo: {title: Shop, version: 1.0}\n";

    [Theory]
    [InlineData("host: a.test\nbasePath: /v1/\nschemes: [https, http]", "[{url: 'https://a.test/v1'}, {url: 'http://a.test/v1'}]")]
    [InlineData("host: a.test:81", "[{url: '//a.test:81'}]")]
    [InlineData("basePath: /v1", "[{url: /v1}]")]
    public void Host_base_path_and_schemes_become_servers(string top, string servers) =>
        Exported.Of($"{Top}{top}\npaths: {{}}").Has("/servers", servers).Has("/info/version", "'1.0'").Has("/openapi", "3.1.0").IsFaithful();

    [Theory]
    [InlineData("3.0")]
    [InlineData("3.1")]
    public void A_shared_body_or_response_stays_shared_only_where_the_media_types_agree(string version) => Exported.Of(Top + """
        consumes: [application/json]
        produces: [application/json]
        parameters:
          Item: {name: item, in: body, required: true, description: The item, schema: {$ref: '#/definitions/Item'}}
          Id: {name: id, in: path, required: true, type: integer, x-example: 7}
        responses:
          Found: {description: Found, schema: {$ref: '#/definitions/Item'}, examples: {application/json: {n: 1}}, headers: {Left: {type: integer}}}
        definitions: {Item: {type: object, x-owner: shop}}
        paths:
          /items/{id}:
            parameters: [{$ref: '#/parameters/Id'}, {$ref: '#/parameters/Item'}]
            put: {responses: {200: {$ref: '#/responses/Found'}}}
            post: {consumes: [application/xml], produces: [application/json, text/xml], responses: {200: {$ref: '#/responses/Found'}}}
        """, version)
        .Has("/paths/~1items~1{id}/parameters", "[{$ref: '#/components/parameters/Id'}]")
        .Has("/paths/~1items~1{id}/put", "{requestBody: {$ref: '#/components/requestBodies/Item'}, responses: {200: {$ref: '#/components/responses/Found'}}}")
        .Has("/paths/~1items~1{id}/post/requestBody", "{required: true, description: The item, content: {application/xml: {schema: {$ref: '#/components/schemas/Item'}}}}")
        .Has("/paths/~1items~1{id}/post/responses/200/content/text~1xml", "{schema: {$ref: '#/components/schemas/Item'}}")
        .Has("/components/responses/Found/content/application~1json/example", "{n: 1}")
        .Has("/components/responses/Found/headers", "{Left: {schema: {type: integer}}}")
        .Has("/components/parameters/Id", "{name: id, in: path, required: true, example: 7, schema: {type: integer}}")
        .Has("/components/schemas/Item/x-owner", "shop")
        .IsFaithful();

    [Fact]
    public void Form_fields_become_one_object() => Exported.Of(Top + """
        paths:
          /files:
            post:
              parameters:
                - {name: file, in: formData, type: file, required: true, description: The upload}
                - {name: tags, in: formData, type: array, items: {type: string}, collectionFormat: pipes}
              responses: {200: {description: The file, schema: {type: file}}}
        """)
        .Has("/paths/~1files/post/requestBody", """
            required: true
            content:
              multipart/form-data:
                schema:
                  type: object
                  required: [file]
                  properties:
                    file: {type: string, format: binary, contentMediaType: application/octet-stream, description: The upload}
                    tags: {type: array, items: {type: string}}
                encoding: {tags: {style: pipeDelimited, explode: false}}
            """)
        .Has("/paths/~1files/post/responses/200/content/*~1*/schema/format", "binary")
        .IsFaithful();

    [Theory]
    [InlineData("", "style: form, explode: false,")]
    [InlineData("collectionFormat: ssv,", "style: spaceDelimited, explode: false,")]
    [InlineData("collectionFormat: multi,", "")]
    public void Lists_keep_their_separator(string format, string style) => Exported.Of(WithParameter($"{{name: q, in: query, type: array, {format} items: {{type: string}}}}"))
        .Has("/paths/~1a/get/parameters/0", $"{{name: q, in: query, {style} schema: {{type: array, items: {{type: string}}}}}}").IsFaithful();

    [Theory]
    [InlineData("query", "tsv")]
    [InlineData("header", "pipes")]
    public void A_separator_with_no_style_is_warned_of(string location, string format) => Assert.Contains(
        $"no style for \"{format}\"", Assert.Single(Exported.Of(WithParameter($"{{name: q, in: {location}, type: array, collectionFormat: {format}, items: {{}}}}")).Losses));

    [Fact]
    public void Headers_that_OpenAPI_3_ignores_keep_their_meaning() =>
        Exported.Of(WithParameter("{name: Authorization, in: header, required: true, type: string}, {name: Content-Type, in: header, required: true, type: string}"))
            .Has("/paths/~1a/get/security", "[{AuthorizationHeader: []}]")
            .Has("/components/securitySchemes", "{AuthorizationHeader: {type: apiKey, in: header, name: Authorization}}")
            .IsFaithful();

    [Fact]
    public void Security_definitions_become_schemes() => Exported.Of(Top + """
        securityDefinitions:
          plain login: {type: basic, description: Staff}
          oauth: {type: oauth2, flow: accessCode, authorizationUrl: 'https://a.test/a', tokenUrl: 'https://a.test/t', scopes: {read: Read}}
        security: [{plain login: []}, {oauth: [read]}]
        paths: {/a: {get: {responses: {200: {description: Fine}}}}}
        """)
        .Has("/security", "[{plain_login: []}, {oauth: [read]}]")
        .Has("/components/securitySchemes", """
            plain_login: {type: http, scheme: basic, description: Staff}
            oauth: {type: oauth2, flows: {authorizationCode: {authorizationUrl: 'https://a.test/a', tokenUrl: 'https://a.test/t', scopes: {read: Read}}}}
            """)
        .IsFaithful();

    [Fact]
    public void A_renamed_subtype_keeps_its_tag() => Exported.Of(Top + """
        paths: {/a: {get: {responses: {200: {description: Fine, schema: {$ref: '#/definitions/Pet'}}}}}}
        definitions:
          Pet: {type: object, discriminator: kind, required: [kind], properties: {kind: {type: string}, age: {type: integer, x-nullable: true}}}
          Big cat: {allOf: [{$ref: '#/definitions/Pet'}, {required: [age]}]}
        """, "3.0")
        .Has("/components/schemas/Pet/discriminator", "{propertyName: kind, mapping: {Big cat: '#/components/schemas/Big_cat', Pet: '#/components/schemas/Pet'}}")
        .Has("/components/schemas/Pet/properties/age", "{type: integer, nullable: true}");

    [Fact]
    public void An_example_with_no_schema_is_kept() =>
        Exported.Of(Top + "paths: {/a: {get: {responses: {200: {description: Fine, examples: {application/json: {a: 1}}}}}}}")
            .Has("/paths/~1a/get/responses/200/content", "{application/json: {example: {a: 1}}}").IsFaithful();

    private static string WithParameter(string parameter) => $"{Top}paths: {{/a: {{get: {{parameters: [{parameter}], responses: {{200: {{description: Fine}}}}}}}}}}";
}
