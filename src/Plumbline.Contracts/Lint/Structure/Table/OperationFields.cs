using static Plumbline.Contracts.Editions;
using static Plumbline.Contracts.FieldForms;
using K = Plumbline.Contracts.ObjectKind;

namespace Plumbline.Contracts;

/// <summary>The fields of paths, operations and their messages, as the specifications list them.</summary>
internal static class OperationFields
{
    private static readonly FieldForm.Simple Path = new("a path that starts with /", name => name.Utf8 is [(byte)'/', ..]);

    private static readonly FieldForm.Simple Status = new("a status or \"default\"", IsStatus);

    private static readonly FieldForm.Simple StatusOrRange =
        new("a status, a range such as 2XX, or \"default\"", name => IsStatus(name) || name.Utf8 is [>= (byte)'1' and <= (byte)'5', (byte)'X', (byte)'X']);

    private static readonly FieldForm.Simple OtherMethod =
        TextThat("an HTTP method that has no field of its own", text => MediaType.IsToken(text) && !(PathReader.IsMethod(text.ToLowerInvariant()) && !text.Any(char.IsLower)));

    public static FieldRow[] Rows { get; } =
    [
        new(K.Paths, Every, FieldRow.Others, MapOf(RefOr(K.PathItem), Path)),
        new(K.Callback, V3, FieldRow.Others, MapOf(RefOr(K.PathItem))),
        new(K.PathItem, Every, "$ref", Text),
        new(K.PathItem, V3, "summary description", Text),
        new(K.PathItem, Every, "get put post delete options head patch", An(K.Operation)),
        new(K.PathItem, V3, "trace", An(K.Operation)),
        new(K.PathItem, V32, "query", An(K.Operation)),
        new(K.PathItem, V32, "additionalOperations", MapOf(An(K.Operation), OtherMethod)),
        new(K.PathItem, V3, "servers", ListOf(An(K.Server))),
        new(K.PathItem, Every, "parameters", ListOf(RefOr(K.Parameter))),

        new(K.Operation, Every, "summary description operationId", Text),
        new(K.Operation, Every, "tags", ListOf(Text)),
        new(K.Operation, Every, "externalDocs", An(K.ExternalDocs)),
        new(K.Operation, Every, "parameters", ListOf(RefOr(K.Parameter))),
        new(K.Operation, Every, "responses", An(K.Responses), Until30),
        new(K.Operation, Every, "deprecated", Flag),
        new(K.Operation, Every, "security", ListOf(An(K.SecurityRequirement))),
        new(K.Operation, V2, "consumes produces", ListOf(Text)),
        new(K.Operation, V2, "schemes", DocumentFields.Schemes),
        new(K.Operation, V3, "requestBody", RefOr(K.RequestBody)),
        new(K.Operation, V3, "callbacks", MapOf(RefOr(K.Callback))),
        new(K.Operation, V3, "servers", ListOf(An(K.Server))),

        new(K.Parameter, Every, "name", Text, Every),
        new(K.Parameter, V2, "in", OneOf("path query header body formData"), Every),
        new(K.Parameter, V30 | V31, "in", OneOf("path query header cookie"), Every),
        new(K.Parameter, V32, "in", OneOf("path query querystring header cookie"), Every),
        new(K.Parameter, Every, "description", Text),
        new(K.Parameter, Every, "required allowEmptyValue", Flag),
        new(K.Parameter, Every, "schema", RefOr(K.Schema)),
        new(K.Parameter, V3, "style", Text),
        new(K.Parameter, V3, "deprecated explode allowReserved", Flag),
        new(K.Parameter, V2, "type", OneOf("string number integer boolean array file")),
        new(K.Parameter, V2, "collectionFormat", OneOf("csv ssv tsv pipes multi")),
        .. Examples(K.Parameter), .. Content(K.Parameter), .. SwaggerValue(K.Parameter),

        new(K.Header, Every, "description", Text),
        new(K.Header, V3, "required deprecated explode", Flag),
        new(K.Header, V30, "allowEmptyValue allowReserved", Flag),
        new(K.Header, V3, "style", OneOf("simple")),
        new(K.Header, V3, "schema", RefOr(K.Schema)),
        .. Examples(K.Header), .. Content(K.Header), .. SwaggerValue(K.Header), .. SwaggerType(K.Header),
        .. SwaggerValue(K.Items), .. SwaggerType(K.Items),

        new(K.RequestBody, V3, "description", Text),
        new(K.RequestBody, V3, "required", Flag),
        .. Content(K.RequestBody, requiredIn: Every),

        new(K.MediaType, V3, "schema", RefOr(K.Schema)),
        new(K.MediaType, V32, "itemSchema", RefOr(K.Schema)),
        new(K.MediaType, V32, "description", Text),
        new(K.MediaType, V3, "encoding", MapOf(An(K.Encoding))),
        new(K.MediaType, V32, "prefixEncoding", ListOf(An(K.Encoding))),
        new(K.MediaType, V32, "itemEncoding", An(K.Encoding)),
        .. Examples(K.MediaType),

        new(K.Encoding, V3, "contentType", Text),
        new(K.Encoding, V3, "style", OneOf("form spaceDelimited pipeDelimited deepObject")),
        new(K.Encoding, V3, "explode allowReserved", Flag),
        new(K.Encoding, V30 | V31, "headers", MapOf(RefOr(K.Header))),
        new(K.Encoding, V32, "headers", MapOf(RefOr(K.Header), Token)),
        new(K.Encoding, V32, "encoding", MapOf(An(K.Encoding))),
        new(K.Encoding, V32, "prefixEncoding", ListOf(An(K.Encoding))),
        new(K.Encoding, V32, "itemEncoding", An(K.Encoding)),

        new(K.Responses, V2, FieldRow.Others, MapOf(RefOr(K.Response), Status)),
        new(K.Responses, V3, FieldRow.Others, MapOf(RefOr(K.Response), StatusOrRange)),
        new(K.Response, Every, "description", Text, Until30 | V31),
        new(K.Response, V32, "summary", Text),
        new(K.Response, V2, "schema", RefOr(K.Schema)),
        new(K.Response, V2, "examples", MapOf(Any)),
        new(K.Response, V2, "headers", MapOf(An(K.Header))),
        new(K.Response, V30 | V31, "headers", MapOf(RefOr(K.Header))),
        new(K.Response, V32, "headers", MapOf(RefOr(K.Header), Token)),
        new(K.Response, V3, "links", MapOf(RefOr(K.Link))),
        .. Content(K.Response),

        new(K.Example, V3, "summary description", Text),
        new(K.Example, V3, "value", Any),
        new(K.Example, V3, "externalValue", Url),
        new(K.Example, V32, "dataValue", Any),
        new(K.Example, V32, "serializedValue", Text),

        new(K.Link, V3, "operationRef operationId description", Text),
        new(K.Link, V3, "parameters", MapOf(Any)),
        new(K.Link, V3, "requestBody", Any),
        new(K.Link, V3, "server", An(K.Server)),
    ];

    private static bool IsStatus(Value name) =>
        name.Utf8 is [>= (byte)'1' and <= (byte)'5', >= (byte)'0' and <= (byte)'9', >= (byte)'0' and <= (byte)'9'] || name.Utf8.SequenceEqual("default"u8);

    private static FieldRow[] Examples(K owner) => [new(owner, V3, "example", Any), new(owner, V3, "examples", MapOf(RefOr(K.Example)))];

    private static FieldRow[] Content(K owner, Editions requiredIn = None) =>
        [new(owner, V30 | V31, "content", MapOf(An(K.MediaType)), requiredIn), new(owner, V32, "content", MapOf(RefOr(K.MediaType)), requiredIn)];

    private static FieldRow[] SwaggerType(K owner) =>
        [new(owner, V2, "type", OneOf("string number integer boolean array"), Every), new(owner, V2, "collectionFormat", OneOf("csv ssv tsv pipes"))];

    // Outside a body, Swagger 2.0 puts a few schema keywords among an object's own fields.
    private static FieldRow[] SwaggerValue(K owner) =>
    [
        new(owner, V2, "format pattern", Text),
        new(owner, V2, "items", An(K.Items)),
        new(owner, V2, "default", Any),
        new(owner, V2, "enum", ListOf(Any) with { NeedsItem = true }),
        new(owner, V2, "minimum maximum", Number),
        new(owner, V2, "multipleOf", Positive),
        new(owner, V2, "exclusiveMinimum exclusiveMaximum uniqueItems", Flag),
        new(owner, V2, "minLength maxLength minItems maxItems", Count),
    ];
}
