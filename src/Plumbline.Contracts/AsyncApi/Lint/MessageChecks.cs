using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>AsyncAPI's messages and schemas, held against their own examples and defaults.</summary>
internal static class MessageChecks
{
    public static bool IsInPayload(Value value) => JsonPointer.Steps(JsonPointer.Between(value.Document.Root, value)).TakeWhile(step => step != "schemas").Contains("payload");

    public static void Examples(LintContext context)
    {
        foreach (var message in Messages(context).Where(message => !message.IsLost))
        {
            foreach (var example in message.Examples.Items.Select(context.Parts.Source!.Through))
            {
                // Outside JSON, a string is the payload's own text.
                var payload = example["payload"u8];
                var isText = payload.Kind == ValueKind.String && message.ContentType is { Syntax: not BodySyntax.Json } && !new Shape(message.Payload.Node).IsString();
                Check(context, message.Payload.Node, isText ? default : payload, "this example's payload", context.Format == LintFormats.Aas3);
                Check(context, message.Headers.Node, example["headers"u8] is { Kind: ValueKind.Object } headers ? headers : default, "this example of headers", context.Format == LintFormats.Aas3);
            }
        }
    }

    /// <param name="keyword">Either <c>default</c> or <c>examples</c>.</param>
    /// <param name="inPayloads">Whether the rule is for the schemas that are written under a payload, or for the others.</param>
    public static Action<LintContext> InSchemas(string keyword, bool inPayloads) => context =>
    {
        var source = context.Parts.Source!;
        foreach (var schema in context.Index[ObjectKind.Schema].Where(schema => schema.Value[keyword].Exists && IsInPayload(schema.Value) == inPayloads))
        {
            var node = source.Schema(source.Documents.Place(schema.Value), context.Index.SchemaFormats.GetValueOrDefault((schema.Value.Document, schema.Value.Index), Dialect.AsyncApi));
            foreach (var value in keyword == "default" ? [schema.Value[keyword]] : schema.Value[keyword].Items.ToArray())
            {
                // AsyncAPI's own tools look only at the defaults of whole schemas in version 2.
                var isMild = keyword != "default" || context.Format == LintFormats.Aas3 || schema.OwnerKind is ObjectKind.Schema or ObjectKind.Parameter;
                Check(context, node, value, keyword == "default" ? "the default" : "this example", isMild);
            }
        }
    };

    public static void HeadersAreObjects(LintContext context)
    {
        var reader = new MessageSchemaReader(context.Parts.Source!);
        var written = context.Index[ObjectKind.Message].Concat(context.Index[ObjectKind.MessageTrait]).Select(owner => reader.Unwrap(owner.Value["headers"u8]));
        foreach (var (schema, _) in written.Where(headers => MessageSchemaReader.DialectOf(headers.Format) is not null))
        {
            if (context.Index.Follow(schema)["type"u8] is { Exists: true } type && type.AsString() != "object" && !context.Index.HasFaultAt(type))
            {
                context.ReportAs(context.Format == LintFormats.Aas3, schema, $"headers must have the type object, not {JsonText.Brief(type)}");
            }
        }
    }

    public static void UnreadFormats(LintContext context)
    {
        foreach (var schema in Messages(context).SelectMany(message => (MessageSchema[])[message.Payload, message.Headers]).Where(schema => !schema.IsRead))
        {
            context.Report(schema.UnreadFormat, $"a schema in {schema.FormatName} is not read, so neither it nor its examples are checked");
        }
    }

    /// <summary>Every message, used or not.</summary>
    private static IEnumerable<ChannelMessage> Messages(LintContext context)
    {
        var reader = new MessageReader(context.Parts.Source!);
        return context.Index[ObjectKind.Message].Where(message => !message.Value["oneOf"u8].Exists).Select(message => reader.Read(message.Value));
    }

    private static void Check(LintContext context, SchemaNode schema, Value value, string what, bool isMild)
    {
        try
        {
            // AsyncAPI's tools replace a reference even here.
            if (value.Exists && !References.IsReference(value) && Validator.Explain(schema, value) is [var first, ..] violations)
            {
                context.ReportAs(isMild, first.At, $"{what} breaks its schema: {first.ToFinding(value).Message}{(violations.Count > 1 ? $" (and {violations.Count - 1} more)" : "")}");
            }
        }
        catch (PlumblineException pastLimit)
        {
            context.ReportMildly(value, $"{what} cannot be checked: {pastLimit.Cause}");
        }
    }
}
