namespace Plumbline.Contracts.Tests;

public sealed class ExampleRuleTests
{
    private const string User = "{type: object, required: [id, name, password], properties: {id: {type: integer, readOnly: true}, name: {type: string}, password: {writeOnly: true}}}";

    [Theory]
    [InlineData("3.0.3", "{type: integer, maximum: 9, default: 10}", "/default")]
    [InlineData("3.0.3", "{type: string, format: date, example: soon}", "/example")]
    [InlineData("3.0.3", "{type: string, example: null}", "/example")]
    [InlineData("3.1.0", "{properties: {tags: {items: {type: string}}}, examples: [{tags: [a]}, {tags: [a, 1]}]}", "/examples/1/tags/1")]
    [InlineData("3.1.0", "{properties: {n: {enum: [a, b], default: c}}}", "/properties/n/default")]
    [InlineData("3.0.3", "{type: string, nullable: true, example: null, default: null}", null)]
    [InlineData("3.1.0", "{properties: {example: {type: string}, default: {type: string}}}", null)]
    [InlineData("3.1.0", "{allOf: [" + User + "], examples: [{id: 1, name: a}, {name: a, password: b}]}", null)]
    public void A_schemas_own_values_are_held_against_it(string version, string schema, string? place) => Assert.Equal(
        place is null ? [] : [$"/components/schemas/A{place}"],
        OneRule.Run("oas3-valid-schema-example", OneRule.WithSchemas($"A: {schema}", version)).Select(finding => finding.Pointer));

    [Theory]
    [InlineData("requestBody: {content: {application/json: {schema: " + User + ", example: {name: a, password: b}}}}", false)]
    [InlineData("requestBody: {content: {application/json: {schema: " + User + ", example: {id: 1, name: a}}}}", true)]
    [InlineData("responses: {200: {description: ok, content: {application/json: {schema: " + User + ", example: {id: 1, name: a}}}}}", false)]
    [InlineData("responses: {200: {description: ok, content: {application/json: {schema: " + User + ", examples: {a: {value: {name: a}}}}}}}", true)]
    [InlineData("callbacks: {c: {'{$url}': {post: {requestBody: {content: {application/json: {schema: " + User + ", example: {id: 1, name: a}}}}}}}}", false)]
    [InlineData("requestBody: {content: {application/xml: {schema: " + User + ", example: '<user/>'}}}", false)]
    [InlineData("requestBody: {content: {text/plain: {schema: {type: string, maxLength: 1}, example: long}}}", true)]
    [InlineData("requestBody: {content: {application/json: {schema: {type: string}, examples: {a: {externalValue: a.json}}}}}", false)]
    [InlineData("requestBody: {content: {application/json: {schema: {type: string}, examples: {a: {$ref: '#/components/examples/One'}}}}}", true)]
    [InlineData("parameters: [{name: n, in: query, schema: {type: integer}, example: ten}]", true)]
    [InlineData("parameters: [{name: n, in: query, schema: {type: integer}, example: null}]", true)]
    [InlineData("parameters: [{name: n, in: query, schema: {type: integer}, example: '10'}]", false)]
    [InlineData("parameters: [{name: n, in: query, schema: {type: array, items: {type: string}}, example: 'a,b'}]", false)]
    [InlineData("responses: {200: {description: ok, headers: {X-N: {schema: {type: integer, minimum: 1}, example: 0}}}}", true)]
    public void An_example_beside_a_schema_is_held_against_it_in_its_direction(string operation, bool breaks) => Assert.Equal(breaks ? 1 : 0, OneRule.Run(
        "oas3-valid-media-example", OneRule.With("paths: {/a: {post: {" + operation + "}}}\ncomponents: {examples: {One: {value: 1}}}")).Length);

    [Theory]
    [InlineData("oas2-valid-schema-example", "parameters: [{name: n, in: query, type: integer, maximum: 5, default: 6}]", 1)]
    [InlineData("oas2-valid-schema-example", "parameters: [{name: n, in: query, required: true, type: integer, x-example: 6}]", 0)]
    [InlineData("oas2-valid-media-example", "responses: {200: {description: ok, schema: {type: array}, examples: {application/json: {}, text/csv: 'a,b'}}}", 1)]
    public void Swagger_has_its_own_places(string rule, string operation, int count) =>
        Assert.Equal(count, OneRule.Run(rule, OneRule.With("paths: {/a: {get: {" + operation + "}}}", "2.0")).Length);

    [Theory]
    [InlineData("{type: string, example: 12345}", "Put it in quotes to make it a string.")]
    [InlineData("{type: object, example: '{\"a\": 1}'}", "It is a string; without the quotes it would fit.")]
    public void A_slip_in_quoting_is_named(string schema, string hint) =>
        Assert.Equal(hint, Assert.Single(OneRule.Run("oas3-valid-schema-example", OneRule.WithSchemas($"A: {schema}"))).Hint);
}
