namespace Plumbline.Schema;

/// <summary>The rules of one schema language: a draft, OpenAPI's additions, and the vocabularies that are switched on.</summary>
/// <param name="Draft">The JSON Schema draft that it is built on.</param>
/// <param name="OpenApi">The OpenAPI version that extends the draft, if any.</param>
internal sealed record Dialect(SchemaDialect Draft, SchemaDialect? OpenApi)
{
    /// <summary>AsyncAPI's own schemas: draft 7 with <c>discriminator</c>.</summary>
    public static Dialect AsyncApi { get; } = new(SchemaDialect.Draft7, null) { IsAsyncApi = true };

    public bool IsAsyncApi { get; private init; }

    public bool HasDiscriminator => OpenApi is not null || IsAsyncApi;

    public bool HasApplicators { get; init; } = true;

    public bool HasValidation { get; init; } = true;

    public bool HasUnevaluated { get; init; } = true;

    public bool DemandsFormatAssertion { get; init; }

    /// <summary>Swagger 2.0 or OpenAPI 3.0, which have <c>nullable</c> and no identifiers.</summary>
    public bool IsEarlyOpenApi => OpenApi is SchemaDialect.OpenApi20 or SchemaDialect.OpenApi30;

    public bool IgnoresRefSiblings => Draft <= SchemaDialect.Draft7;

    public string IdKeyword => Draft == SchemaDialect.Draft4 ? "id" : "$id";

    public static bool IsAsyncApiDocument(Value root) => root["asyncapi"u8].Kind is ValueKind.String or ValueKind.Number;

    public static Dialect Of(SchemaDialect dialect) => dialect switch
    {
        // Their authors borrow const, if and others from later drafts, and mean them.
        SchemaDialect.OpenApi20 or SchemaDialect.OpenApi30 => new(SchemaDialect.Draft7, dialect),
        SchemaDialect.OpenApi31 => new(SchemaDialect.Draft202012, dialect),
        _ => new(dialect, null),
    };

    /// <summary>The dialect that a well-known <c>$schema</c> names, or null.</summary>
    public static SchemaDialect? Named(string uri) => uri.TrimEnd('#', '/').Replace("https://", "http://", StringComparison.Ordinal) switch
    {
        "http://json-schema.org/draft-04/schema" or "http://json-schema.org/draft-04/hyper-schema" => SchemaDialect.Draft4,
        "http://json-schema.org/draft-06/schema" or "http://json-schema.org/draft-06/hyper-schema" => SchemaDialect.Draft6,
        "http://json-schema.org/draft-07/schema" or "http://json-schema.org/draft-07/hyper-schema" => SchemaDialect.Draft7,
        "http://json-schema.org/draft/2019-09/schema" => SchemaDialect.Draft201909,
        "http://json-schema.org/draft/2020-12/schema" => SchemaDialect.Draft202012,
        var other when other.StartsWith("http://spec.openapis.org/oas/3.", StringComparison.Ordinal)
            && other.Contains("/dialect/", StringComparison.Ordinal) => SchemaDialect.OpenApi31,
        _ => null,
    };

    /// <summary>The dialect that an AsyncAPI <c>schemaFormat</c> names; null for one that is no JSON Schema, such as Avro.</summary>
    public static Dialect? OfSchemaFormat(string format) => MediaType.Parse(format) is { Type: "application" } type
        ? (type.Subtype.Split('+')[0], type["version"]?.ToLowerInvariant()) switch
        {
            ("vnd.aai.asyncapi", _) => AsyncApi,
            ("vnd.oai.openapi", null or "3" or ['3', '.', '0', ..]) => Of(SchemaDialect.OpenApi30),
            ("vnd.oai.openapi", ['3', '.', ..]) => Of(SchemaDialect.OpenApi31),
            ("schema", null or "draft-07") => Of(SchemaDialect.Draft7),
            ("schema", "draft-04") => Of(SchemaDialect.Draft4),
            ("schema", "draft-06") => Of(SchemaDialect.Draft6),
            ("schema", "2019-09" or "draft-2019-09") => Of(SchemaDialect.Draft201909),
            ("schema", "2020-12" or "draft-2020-12") => Of(SchemaDialect.Draft202012),
            _ => null,
        }
        : null;

    /// <summary>This dialect with only the vocabularies that a meta-schema's <c>$vocabulary</c> lists.</summary>
    public Dialect WithVocabularies(Value vocabularies)
    {
        var names = new HashSet<string>();
        foreach (var (uri, isRequired) in vocabularies.Members)
        {
            if (uri.StartsWith("https://json-schema.org/draft/", StringComparison.Ordinal))
            {
                names.Add(uri[(uri.LastIndexOf('/') + 1)..]);
            }
            else if (isRequired.IsTrue && !uri.StartsWith("https://spec.openapis.org/", StringComparison.Ordinal))
            {
                throw new PlumblineException($"the meta-schema requires the unknown vocabulary {JsonText.Quote(uri)}", isRequired.Location);
            }
        }

        return this with
        {
            HasApplicators = names.Contains("applicator"),
            HasValidation = names.Contains("validation"),
            HasUnevaluated = names.Contains(Draft == SchemaDialect.Draft201909 ? "applicator" : "unevaluated"),
            DemandsFormatAssertion = names.Contains("format-assertion"),
        };
    }
}
