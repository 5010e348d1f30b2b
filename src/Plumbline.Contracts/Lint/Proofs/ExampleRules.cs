using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds examples and defaults against their schemas.</summary>
internal static class ExampleRules
{
    public static IReadOnlyList<LintRule> All { get; } =
    [
        new("oas2-valid-schema-example", Severity.Error, LintFormats.Oas2, InSchemas) { Set = LintRule.SpectralOas },
        new("oas2-valid-media-example", Severity.Error, LintFormats.Oas2, InSwaggerResponses) { Set = LintRule.SpectralOas },
        new("oas3-valid-schema-example", Severity.Error, LintFormats.Oas3 | LintFormats.Ctr, InSchemas) { Set = LintRule.SpectralOas },
        new("oas3-valid-media-example", Severity.Error, LintFormats.Oas3 | LintFormats.Ctr, BesideSchemas) { Set = LintRule.SpectralOas },
    ];

    private static void InSchemas(LintContext context)
    {
        var schemas = context.Index[ObjectKind.Schema].Select(schema => schema.Value);
        var isSwagger = context.Format == LintFormats.Oas2;
        foreach (var schema in isSwagger ? schemas.Concat(SchemaRules.SwaggerSchemas(context.Index)).Concat(context.Index[ObjectKind.Items].Select(items => items.Value)) : schemas)
        {
            // A schema may serve requests and responses, so its example need fit only one of them.
            var check = new ExampleCheck(context, schema) { MayBeWireText = isSwagger && schema["in"u8].Exists };
            check.Run(schema["default"u8], "the default");
            check.Run(schema["example"u8], "the example");
            check.Run(isSwagger ? schema["x-example"u8] : default, "the example");
            foreach (var example in schema["examples"u8].Items)
            {
                check.Run(example, "this example");
            }
        }
    }

    private static void InSwaggerResponses(LintContext context)
    {
        foreach (var response in context.Index[ObjectKind.Response].Select(response => response.Value))
        {
            foreach (var (mediaType, example) in response["examples"u8].Members)
            {
                new ExampleCheck(context, response["schema"u8]) { Direction = Direction.Response, MediaType = MediaType.Parse(mediaType) }.Run(example, "the example");
            }
        }
    }

    private static void BesideSchemas(LintContext context)
    {
        foreach (var media in context.Index[ObjectKind.MediaType])
        {
            Direction? direction = media.OwnerKind switch { ObjectKind.RequestBody => Direction.Request, ObjectKind.Response => Direction.Response, _ => null };
            CheckEach(context, media.Value, new ExampleCheck(context, media.Value["schema"u8])
            {
                Direction = direction,
                MediaType = MediaType.Parse(media.Key.AsString()),
                MayBeWireText = direction is null,
            });
        }

        foreach (var parameter in context.Index[ObjectKind.Parameter].Concat(context.Index[ObjectKind.Header]))
        {
            CheckEach(context, parameter.Value, new ExampleCheck(context, parameter.Value["schema"u8]) { MayBeWireText = true });
        }
    }

    private static void CheckEach(LintContext context, Value owner, ExampleCheck check)
    {
        check.Run(owner["example"u8], "the example");
        foreach (var (name, written) in owner["examples"u8].Members)
        {
            var example = context.Index.Follow(written);
            check.Run(example["dataValue"u8] is { Exists: true } data ? data : example["value"u8], $"the example {JsonText.Quote(name)}");
        }
    }
}
