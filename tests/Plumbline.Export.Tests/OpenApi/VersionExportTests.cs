using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export.Tests;

public sealed class VersionExportTests
{
    private const string Subject = "/components/schemas/S";

    private static readonly Value[] Probes = [.. Value.Parse("""
        [null, true, 0, 1, 1.5, 5, "", "a", "b", "YQ==", [], [1], [1, "a"], ["a", 1], [1, 1, 1], {}, {"a": 1}, {"a": "a"}, {"b": 1}, {"a": 1, "b": 1}, {"a": null}, {"x1": 1}]
        """).Items];

    [Theory]
    [InlineData("{type: string, nullable: true, example: a}", "{type: [string, 'null'], examples: [a]}")]
    [InlineData("{type: string, nullable: true, enum: [a]}", "{type: [string, 'null'], enum: [a]}")]
    [InlineData("{nullable: true}", "{}")]
    [InlineData("{nullable: true, description: d, allOf: [{$ref: '#/components/schemas/T'}]}", "{description: d, anyOf: [{$ref: '#/components/schemas/T'}, {type: 'null'}]}")]
    [InlineData("{nullable: true, $ref: '#/components/schemas/T'}", "{anyOf: [{$ref: '#/components/schemas/T'}, {type: 'null'}]}")]
    [InlineData("{nullable: true, oneOf: [{type: string}, {type: integer}]}", "{oneOf: [{type: string}, {type: integer}, {type: 'null'}]}")]
    [InlineData("{nullable: true, oneOf: [{required: [a]}, {required: [b]}]}", "{anyOf: [{oneOf: [{required: [a]}, {required: [b]}]}, {type: 'null'}]}")]
    [InlineData("{type: number, minimum: 1, exclusiveMinimum: true, maximum: 5, exclusiveMaximum: false}", "{type: number, exclusiveMinimum: 1, maximum: 5}")]
    [InlineData("{$ref: '#/components/schemas/T', type: string, description: d}", "{$ref: '#/components/schemas/T', description: d}")]
    [InlineData("{type: string, format: byte}", "{type: string, format: byte, contentEncoding: base64}")]
    [InlineData("{type: array, items: [{type: integer}], additionalItems: false}", "{type: array, prefixItems: [{type: integer}], items: false}")]
    [InlineData("{properties: {nullable: {type: string}, example: {type: string}}}", "{properties: {nullable: {type: string}, example: {type: string}}}")]
    public void From_30_to_31(string schema, string expected) => AssertSameValues(WithSchema("3.0.3", schema), "3.1").Has(Subject, expected).IsFaithful();

    [Theory]
    [InlineData("{type: [string, 'null'], examples: [a]}", "{type: string, nullable: true, example: a}")]
    [InlineData("{type: string, nullable: true}", "{type: string}")]
    [InlineData("{type: [array, string, 'null']}", "{anyOf: [{type: array, items: {}, nullable: true}, {type: string}]}")]
    [InlineData("{type: 'null'}", "{type: object, nullable: true, enum: [null]}")]
    [InlineData("{anyOf: [{type: string, enum: [a]}, {type: 'null'}], title: t}", "{title: t, type: string, enum: [a, null], nullable: true}")]
    [InlineData("{type: [object, 'null'], allOf: [{$ref: '#/components/schemas/T'}]}", "{allOf: [{$ref: '#/components/schemas/T'}, {type: object, nullable: true}]}")]
    [InlineData("{const: a}", "{enum: [a]}")]
    [InlineData("{exclusiveMinimum: 0, minimum: 1, exclusiveMaximum: 5}", "{minimum: 1, maximum: 5, exclusiveMaximum: true}")]
    [InlineData("{$ref: '#/components/schemas/T', required: [a]}", "{allOf: [{$ref: '#/components/schemas/T'}], required: [a]}")]
    [InlineData("{properties: {a: true, b: false}, required: [], unevaluatedProperties: false}", "{properties: {a: {}, b: {not: {}}}, additionalProperties: false}")]
    [InlineData("{type: string, contentEncoding: base64}", "{type: string, format: byte}")]
    [InlineData("{contains: {type: string}}", "{allOf: [{not: {type: array, items: {not: {type: string}}}}]}")]
    [InlineData("{dependentRequired: {a: [b]}}", "{allOf: [{anyOf: [{not: {type: object, required: [a]}}, {required: [b]}]}]}")]
    [InlineData("{if: {type: string}, then: {const: a}, else: {type: integer}}", "{allOf: [{anyOf: [{not: {type: string}}, {enum: [a]}]}, {anyOf: [{type: string}, {type: integer}]}]}")]
    [InlineData("{prefixItems: [{type: integer}, {type: integer}], items: false}", "{items: {type: integer}, maxItems: 2}")]
    public void From_31_to_30(string schema, string expected) => AssertSameValues(WithSchema("3.1.0", schema), "3.0").Has(Subject, expected).IsFaithful();

    [Theory]
    [InlineData("{patternProperties: {'^x': {type: integer}}, additionalProperties: false}", "patternProperties")]
    [InlineData("{prefixItems: [{type: integer}], items: {type: string}}", "prefixItems")]
    [InlineData("{allOf: [{properties: {a: {}}}], unevaluatedProperties: false}", "unevaluatedProperties")]
    [InlineData("{propertyNames: {maxLength: 1}}", "propertyNames")]
    public void What_30_cannot_say_is_warned_of_and_refuses_nothing_valid(string schema, string keyword)
    {
        var source = WithSchema("3.1.0", schema);
        var exported = Exported.Of(source, "3.0");

        Assert.Equal($"OpenAPI 3.0 has no \"{keyword}\" here, so it is kept only as x-jsonschema-{keyword}", Assert.Single(exported.Losses));
        Assert.Empty(Accepted(source).Except(Accepted(exported.Result.Text)));
    }

    [Theory]
    [InlineData("{patternProperties: {'^a': @}, additionalProperties: false}")]
    [InlineData("{prefixItems: [@, {type: string}], items: false}")]
    [InlineData("{prefixItems: [{properties: {a: @}}], items: {type: string}}")]
    [InlineData("{if: @, then: {minimum: 1}, else: {type: string}}")]
    public void What_30_needs_twice_does_not_double_at_each_level(string level)
    {
        var source = WithSchema("3.1.0", Enumerable.Range(0, 12).Aggregate("{type: integer}", (inner, _) => level.Replace("@", inner, StringComparison.Ordinal)));
        var exported = Exported.Of(source, "3.0");

        Assert.InRange(exported.Result.Text.Length, 0, 30_000);
        Assert.Empty(Accepted(source).Except(Accepted(exported.Result.Text)));
        Assert.Empty(Contract.Load(exported.Output).Flaws);
        Assert.Equal(exported.Result.Text, exported.Again());
    }

    [Fact]
    public void Nested_tuples_of_one_kind_are_still_plain_lists() => Exported.Of(WithSchema("3.1.0",
        Enumerable.Range(0, 4).Aggregate("{type: integer}", (inner, _) => $"{{type: array, prefixItems: [{inner}, {inner}], items: false}}")), "3.0").IsFaithful();

    [Fact]
    public void A_keyword_that_was_ignored_does_not_come_to_life()
    {
        var exported = AssertSameValues(WithSchema("3.0.3", "{$ref: '#/components/schemas/T', required: [b]}"), "3.1");

        Assert.Contains("\"required\" has no effect beside $ref", Assert.Single(exported.Losses));
    }

    [Fact]
    public void A_nullable_reference_to_a_read_only_schema_stays_read_only() =>
        Exported.Of(WithSchema("3.0.3", "{required: [a], properties: {a: {nullable: true, allOf: [{type: string, readOnly: true}]}}}"), "3.1")
            .Has(Subject + "/properties/a/readOnly", "true").IsFaithful();

    [Fact]
    public void Webhooks_move_between_the_field_and_the_extension()
    {
        var down = Exported.Of("""
            openapi: 3.1.0
            info: {title: T, version: '1', license: {name: MIT, identifier: MIT}}
            webhooks: {made: {$ref: '#/components/pathItems/Made'}}
            components: {pathItems: {Made: {post: {responses: {200: {description: Fine}}}}}}
            """, "3.0");

        down.Has("/x-webhooks/made/post/responses/200/description", "Fine").Has("/paths", "{}").Has("/info/license/url", "https://spdx.org/licenses/MIT.html");
        Assert.Contains("x-webhooks", Assert.Single(down.Losses));
        Assert.Empty(down.Changes());
        new Exported(down.Output, "3.1").Has("/webhooks/made/post/responses/200/description", "Fine").IsFaithful();
    }

    [Fact]
    public void What_32_added_is_restated() => Exported.Of("""
        openapi: 3.2.0
        $self: https://a.test/api
        info: {title: T, version: '1'}
        paths:
          /a:
            get:
              parameters: [{name: q, in: querystring, content: {application/x-www-form-urlencoded: {schema: {type: object, properties: {n: {type: integer}}}}}}]
              security: [{'#/components/securitySchemes/Key': []}]
              responses: {200: {summary: Lines, content: {application/jsonl: {$ref: '#/components/mediaTypes/Lines'}}}}
        components:
          mediaTypes: {Lines: {itemSchema: {type: string, xml: {nodeType: attribute}}, examples: {one: {dataValue: [a]}}}}
          securitySchemes: {Key: {type: apiKey, in: header, name: Key}}
        """)
        .Has("/paths/~1a/get", """
            parameters: [{name: q, in: query, style: form, explode: true, schema: {type: object, properties: {n: {type: integer}}}}]
            security: [{Key: []}]
            responses:
              200: {description: Lines, content: {application/jsonl: {schema: {type: array, items: {type: string, xml: {attribute: true}}}, examples: {one: {value: [a]}}}}}
            """)
        .IsFaithful();

    [Fact]
    public void What_has_no_older_form_is_warned_of()
    {
        var exported = Exported.Of("""
            openapi: 3.2.0
            info: {title: T, version: '1'}
            tags: [{name: a, kind: nav}]
            security: [{Tls: []}]
            paths:
              /a:
                query: {responses: {200: {description: Fine}}}
                get: {parameters: [{name: q, in: querystring, content: {application/json: {}}}, {name: c, in: cookie, style: cookie, schema: {}}]}
            components: {securitySchemes: {Tls: {type: mutualTLS}}}
            """, "3.0");

        Assert.All((string[])["\"kind\"", "mutual TLS", "additionalOperations", "whole query string", "cookie style"],
            loss => Assert.Single(exported.Losses, message => message.Contains(loss, StringComparison.Ordinal)));
        exported.Has("/paths/~1a/x-oai-additionalOperations/QUERY/responses/200/description", "Fine").Has("/security", "[{}]").Has("/paths/~1a/get/responses/default/description", "Not documented.");
    }

    [Fact]
    public void Another_version_is_refused() =>
        Assert.Contains("3.0 or 3.1, not \"2.0\"", Assert.Throws<PlumblineException>(() => Exported.Of(WithSchema("3.0.3", "{}"), "2.0")).Message);

    private static string WithSchema(string version, string schema) => $$"""
        openapi: {{version}}
        info: {title: T, version: '1'}
        paths:
          /a:
            post:
              requestBody: {content: &body {application/json: {schema: {$ref: '#{{Subject}}'} } } }
              responses: {200: {description: Fine, content: *body} }
        components:
          schemas:
            S: {{schema}}
            T: {type: object, properties: {a: {type: integer} } }
        """;

    private static List<Value> Accepted(string contract)
    {
        var schema = Contract.Parse(contract).Operations[0].Body.Content[0].Schema;
        return [.. Probes.Where(probe => Validator.IsValid(schema, probe))];
    }

    private static Exported AssertSameValues(string source, string version)
    {
        var exported = Exported.Of(source, version);
        Assert.Equal(Value.ArrayOf(Accepted(source)).ToString(), Value.ArrayOf(Accepted(exported.Result.Text)).ToString());
        return exported;
    }
}
