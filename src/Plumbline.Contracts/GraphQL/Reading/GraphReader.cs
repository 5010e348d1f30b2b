using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads a GraphQL schema, from SDL or from the result of introspection.</summary>
internal static class GraphReader
{
    /// <summary>Reads an input whose name does not say that it is JSON, YAML or XML, and so may be SDL or an endpoint.</summary>
    public static Document Open(Input input, CancellationToken cancellation)
    {
        Document document;
        try
        {
            var source = TextDecoding.ToSource(input.ReadBytes(cancellation), input.Name, input.Address);
            document = GraphText.Recognises(source) ? SdlTranslator.Translate(source) : DocumentReader.ReadOne(source, null, ReadOptions.Definition.AllowComments, cancellation);
        }
        catch (PlumblineException failure) when (GraphIntrospection.MayAsk(input) && (failure is SyntaxException || failure.InnerException is null))
        {
            // The server answered, but with a refusal or a page for people, as endpoints do to a bare GET.
            if (GraphIntrospection.Ask(input, cancellation) is { } schema)
            {
                return schema;
            }

            throw;
        }

        var isRefusal = document.Root["errors"u8].Kind == ValueKind.Array && !Recognises(document.Root);
        return (GraphIntrospection.MayAsk(input) && (isRefusal || document.IsXml) ? GraphIntrospection.Ask(input, cancellation) : null) ?? document;
    }

    public static bool Recognises(Value root) => SchemaIn(root).Kind == ValueKind.Object;

    /// <exception cref="PlumblineException">The result of introspection has no list of types.</exception>
    public static ContractParts Read(Document document, Input origin, SchemaOptions options, CancellationToken cancellation)
    {
        var (schema, flaws) = Build(document, cancellation);
        return new ContractParts(ContractKind.GraphQL, document, origin, options)
        {
            Graph = schema,
            Operations =
            [
                .. GraphSchema.OperationKinds.Where(kind => schema.RootOf(kind)?.Kind == GraphKind.Object)
                    .SelectMany(kind => schema.RootOf(kind)!.Members.Values, (kind, field) => OperationOf(schema, kind, field)),
            ],
            Documents = schema.IsFromSdl ? [WithoutRepeatedKeys(document)] : [document],
            Flaws = flaws,
        };
    }

    /// <summary>The values of one named type, as variables hold them or, for an output type, with any of its fields.</summary>
    /// <exception cref="PlumblineException">There is no such type.</exception>
    public static JsonSchema SchemaAt(Document document, string pointer, CancellationToken cancellation)
    {
        var (schema, flaws) = Build(document, cancellation);
        var name = pointer.TrimStart('/');
        var type = schema.Types.GetValueOrDefault(name)
            ?? throw new PlumblineException($"{document.Name}: there is no type {JsonText.Quote(name)}{Suggestion.For(name, schema.Types.Keys)}");
        return new JsonSchema(schema.Values.Of(new GraphTypeRef(type, IsNonNull: true), type.IsComposite ? GraphView.Result : GraphView.Input), [document], flaws);
    }

    private static Value SchemaIn(Value root) => root["__schema"u8].Exists ? root["__schema"u8] : root["data"u8]["__schema"u8];

    private static (GraphSchema Schema, List<Finding> Flaws) Build(Document document, CancellationToken cancellation)
    {
        var source = SchemaIn(document.Root);
        var builder = source["types"u8].Kind == ValueKind.Array ? new GraphSchemaBuilder(source, cancellation)
            : throw new PlumblineException("this result of introspection has no list of types", source.Location);
        return (builder.Build(), builder.Flaws);
    }

    // A directive that is applied twice repeats a key of the translation, which nobody wrote.
    private static Document WithoutRepeatedKeys(Document document)
    {
        document.DuplicateKeys = [];
        return document;
    }

    private static Operation OperationOf(GraphSchema schema, string kind, GraphMember field) => new(kind.ToUpperInvariant(), field.Name)
    {
        Source = field.Source,
        Key = field.Key,
        PathKey = field.Key,
        OperationId = field.Coordinate,
        Deprecated = field.IsDeprecated,
        Servers = [Server.Implied],
        Body = new RequestBody(field.Arguments.Values.Any(argument => argument.IsRequired), [Json(schema.Values.ArgumentsOf(field))], field.Source),
        Responses = [new Response("200", [], [Json(schema.Values.Of(field.Type, GraphView.Result))], field.Source, field.Key, LostParts.None)],
    };

    private static Representation Json(SchemaNode schema) => new(MediaType.Json, schema) { Source = schema.Source, Key = schema.Source };
}
