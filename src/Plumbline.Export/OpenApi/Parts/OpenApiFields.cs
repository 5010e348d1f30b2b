using Plumbline.Contracts;
using Part = Plumbline.Export.OpenApiPart;

namespace Plumbline.Export;

/// <summary>The objects of OpenAPI that hold references or differ between versions.</summary>
internal enum OpenApiPart
{
    Root,
    Info,
    License,
    Server,
    Tag,
    Paths,
    PathItem,
    Operation,
    Parameter,
    Header,
    RequestBody,
    MediaType,
    Encoding,
    Responses,
    Response,
    Callback,
    Example,
    Link,
    SecurityScheme,
    OAuthFlows,
    Requirement,
    Schema,
}

/// <summary>How many parts a field holds.</summary>
internal enum FieldArity
{
    One,
    List,
    Map,
}

/// <summary>What each field of each OpenAPI object holds, and which version brought it.</summary>
internal static class OpenApiFields
{
    private static readonly (string Name, OpenApiPart Part)[] Sections =
    [
        ("schemas", Part.Schema), ("responses", Part.Response), ("parameters", Part.Parameter), ("examples", Part.Example),
        ("requestBodies", Part.RequestBody), ("headers", Part.Header), ("securitySchemes", Part.SecurityScheme), ("links", Part.Link),
        ("callbacks", Part.Callback), ("pathItems", Part.PathItem), ("mediaTypes", Part.MediaType),
    ];

    /// <summary>The section of <c>components</c> for a part; null where there is none.</summary>
    public static string? SectionOf(OpenApiPart part) => Array.Find(Sections, section => section.Part == part).Name;

    public static OpenApiPart? InSection(string name) => Array.Find(Sections, section => section.Name == name) is ({ }, var part) ? part : null;

    public static OpenApiPart? InSwaggerSection(string name) => name switch
    {
        "definitions" => Part.Schema,
        "securityDefinitions" => Part.SecurityScheme,
        "parameters" or "responses" => InSection(name),
        _ => null,
    };

    /// <summary>Null for a field that holds no part.</summary>
    public static (OpenApiPart Part, FieldArity Arity)? Of(OpenApiPart owner, string field) => (owner, field) switch
    {
        (Part.Root, "webhooks" or "x-webhooks") => (Part.PathItem, FieldArity.Map),
        (_, ['x', '-', ..]) => null,
        (Part.Root, "info") => (Part.Info, FieldArity.One),
        (Part.Root, "paths") => (Part.Paths, FieldArity.One),
        (Part.Root, "tags") => (Part.Tag, FieldArity.List),
        (Part.Info, "license") => (Part.License, FieldArity.One),
        (Part.Root or Part.PathItem or Part.Operation, "servers") => (Part.Server, FieldArity.List),
        (Part.Link, "server") => (Part.Server, FieldArity.One),
        (Part.Root or Part.Operation, "security") => (Part.Requirement, FieldArity.List),
        (Part.Paths or Part.Callback, _) => (Part.PathItem, FieldArity.One),
        (Part.PathItem, _) when OpenApiNames.IsMethod(field) => (Part.Operation, FieldArity.One),
        (Part.PathItem, "additionalOperations") => (Part.Operation, FieldArity.Map),
        (Part.PathItem or Part.Operation, "parameters") => (Part.Parameter, FieldArity.List),
        (Part.Operation, "requestBody") => (Part.RequestBody, FieldArity.One),
        (Part.Operation, "responses") => (Part.Responses, FieldArity.One),
        (Part.Operation, "callbacks") => (Part.Callback, FieldArity.Map),
        (Part.Responses, _) => (Part.Response, FieldArity.One),
        (Part.Response, "links") => (Part.Link, FieldArity.Map),
        (Part.Response or Part.Encoding, "headers") => (Part.Header, FieldArity.Map),
        (Part.Parameter or Part.Header or Part.RequestBody or Part.Response, "content") => (Part.MediaType, FieldArity.Map),
        (Part.Parameter or Part.Header or Part.MediaType, "schema" or "itemSchema") => (Part.Schema, FieldArity.One),
        (Part.Parameter or Part.Header or Part.MediaType, "examples") => (Part.Example, FieldArity.Map),
        (Part.MediaType or Part.Encoding, "encoding") => (Part.Encoding, FieldArity.Map),
        (Part.MediaType or Part.Encoding, "prefixEncoding") => (Part.Encoding, FieldArity.List),
        (Part.MediaType or Part.Encoding, "itemEncoding") => (Part.Encoding, FieldArity.One),
        (Part.SecurityScheme, "flows") => (Part.OAuthFlows, FieldArity.One),
        _ => null,
    };

    /// <summary>The first version of OpenAPI 3 that has a field.</summary>
    public static OpenApiVersion Since(OpenApiPart owner, string field) => (owner, field) switch
    {
        (Part.Info, "summary") or (Part.License, "identifier") => OpenApiVersion.OpenApi31,
        (Part.Server, "name") or (Part.Tag, "summary" or "parent" or "kind") or (Part.PathItem, "additionalOperations") or (Part.Response, "summary")
            or (Part.MediaType, "description" or "itemSchema" or "prefixEncoding" or "itemEncoding") or (Part.Encoding, "encoding" or "prefixEncoding" or "itemEncoding")
            or (Part.Example, "dataValue" or "serializedValue") or (Part.SecurityScheme, "deprecated" or "oauth2MetadataUrl")
            or (Part.OAuthFlows, "deviceAuthorization") => OpenApiVersion.OpenApi32,
        _ => OpenApiVersion.OpenApi30,
    };
}
