using static Plumbline.Contracts.Editions;
using static Plumbline.Contracts.FieldForms;
using K = Plumbline.Contracts.ObjectKind;

namespace Plumbline.Contracts;

/// <summary>The fields of a document's top, its metadata, components and security, as the specifications list them.</summary>
internal static class DocumentFields
{
    private static readonly FieldForm Version = TextThat("a version such as \"3.1.0\"", text =>
        text.Split('-', 2)[0].Split('.') is ["3", [_], [_, ..] patch] && patch.All(char.IsAsciiDigit));

    private static readonly FieldForm Host = TextThat("a host and an optional port, with no scheme, path or template", text =>
        text.Length > 0 && !text.AsSpan().ContainsAny("/\\{} ") && text[(text.LastIndexOf(']') + 1)..].Split(':') is var parts
        && (parts is [_] || (parts is [_, [_, ..] port] && port.All(char.IsAsciiDigit))));

    public static FieldForm Schemes { get; } = ListOf(OneOf("http https ws wss")) with { IsUnique = true };

    public static FieldRow[] Rows { get; } =
    [
        new(K.Document, V2, "swagger", TextThat("\"2.0\"", text => text == "2.0"), Every),
        new(K.Document, V3, "openapi", Version, Every),
        new(K.Document, Every, "info", An(K.Info), Every),
        new(K.Document, Every, "paths", An(K.Paths), Until30),
        new(K.Document, Every, "security", ListOf(An(K.SecurityRequirement))),
        new(K.Document, Every, "tags", ListOf(An(K.Tag))),
        new(K.Document, Every, "externalDocs", An(K.ExternalDocs)),
        new(K.Document, V2, "host", Host),
        new(K.Document, V2, "basePath", TextThat("a path that starts with / and has no template", text => text.StartsWith('/') && !text.Contains('{'))),
        new(K.Document, V2, "schemes", Schemes),
        new(K.Document, V2, "consumes produces", ListOf(Text)),
        new(K.Document, V2, "definitions", MapOf(RefOr(K.Schema))),
        new(K.Document, V2, "parameters", MapOf(An(K.Parameter))),
        new(K.Document, V2, "responses", MapOf(An(K.Response))),
        new(K.Document, V2, "securityDefinitions", MapOf(An(K.SecurityScheme))),
        new(K.Document, V3, "servers", ListOf(An(K.Server))),
        new(K.Document, V3, "components", An(K.Components)),
        new(K.Document, Since31, "webhooks", MapOf(RefOr(K.PathItem))),
        new(K.Document, Since31, "jsonSchemaDialect", Url),
        new(K.Document, V32, "$self", Url),

        new(K.Info, Every, "title version", Text, Every),
        new(K.Info, Every, "description", Text),
        new(K.Info, Since31, "summary", Text),
        new(K.Info, V2, "termsOfService", Text),
        new(K.Info, V3, "termsOfService", Url),
        new(K.Info, Every, "contact", An(K.Contact)),
        new(K.Info, Every, "license", An(K.License)),
        new(K.Contact, Every, "name", Text),
        new(K.Contact, V2, "url", AbsoluteUrl),
        new(K.Contact, V3, "url", Url),
        new(K.Contact, Every, "email", Email),
        new(K.License, Every, "name", Text, Every),
        new(K.License, V2, "url", AbsoluteUrl),
        new(K.License, V3, "url", Url),
        new(K.License, Since31, "identifier", Text),
        new(K.ExternalDocs, V2, "url", AbsoluteUrl, Every),
        new(K.ExternalDocs, V3, "url", Url, Every),
        new(K.ExternalDocs, Every, "description", Text),
        new(K.Tag, Every, "name", Text, Every),
        new(K.Tag, Every, "description", Text),
        new(K.Tag, Every, "externalDocs", An(K.ExternalDocs)),
        new(K.Tag, V32, "summary parent kind", Text),

        new(K.Server, V30 | V31, "url", Text, Every),
        new(K.Server, V32, "url", TextThat("a URL with no query or fragment", text => !text.AsSpan().ContainsAny('?', '#')), Every),
        new(K.Server, V3, "description", Text),
        new(K.Server, V32, "name", Text),
        new(K.Server, V3, "variables", MapOf(An(K.ServerVariable))),
        new(K.ServerVariable, V3, "default", Text, Every),
        new(K.ServerVariable, V3, "description", Text),
        new(K.ServerVariable, V30, "enum", ListOf(Text)),
        new(K.ServerVariable, Since31, "enum", ListOf(Text) with { NeedsItem = true }),

        Component(V3, "schemas", K.Schema),
        Component(V3, "responses", K.Response),
        Component(V3, "parameters", K.Parameter),
        Component(V3, "examples", K.Example),
        Component(V3, "requestBodies", K.RequestBody),
        Component(V3, "headers", K.Header),
        Component(V3, "securitySchemes", K.SecurityScheme),
        Component(V3, "links", K.Link),
        Component(V3, "callbacks", K.Callback),
        Component(Since31, "pathItems", K.PathItem),
        Component(V32, "mediaTypes", K.MediaType),

        new(K.SecurityRequirement, Every, FieldRow.Others, MapOf(ListOf(Text))),
        new(K.SecurityScheme, V2, "type", OneOf("basic apiKey oauth2"), Every),
        new(K.SecurityScheme, V30, "type", OneOf("apiKey http oauth2 openIdConnect"), Every),
        new(K.SecurityScheme, Since31, "type", OneOf("apiKey http mutualTLS oauth2 openIdConnect"), Every),
        new(K.SecurityScheme, Every, "description name", Text),
        new(K.SecurityScheme, V2, "in", OneOf("query header")),
        new(K.SecurityScheme, V3, "in", OneOf("query header cookie")),
        new(K.SecurityScheme, V2, "flow", OneOf("implicit password application accessCode")),
        new(K.SecurityScheme, V2, "authorizationUrl tokenUrl", Text),
        new(K.SecurityScheme, V2, "scopes", MapOf(Text)),
        new(K.SecurityScheme, V3, "scheme bearerFormat", Text),
        new(K.SecurityScheme, V3, "flows", An(K.OAuthFlows)),
        new(K.SecurityScheme, V3, "openIdConnectUrl", Url),
        new(K.SecurityScheme, V32, "oauth2MetadataUrl", Url),
        new(K.SecurityScheme, V32, "deprecated", Flag),
        new(K.OAuthFlows, V3, "implicit password clientCredentials authorizationCode", An(K.OAuthFlow)),
        new(K.OAuthFlows, V32, "deviceAuthorization", An(K.OAuthFlow)),
        new(K.OAuthFlow, V3, "authorizationUrl tokenUrl refreshUrl", Url),
        new(K.OAuthFlow, V32, "deviceAuthorizationUrl", Url),
        new(K.OAuthFlow, V3, "scopes", MapOf(Text), Every),
    ];

    private static FieldRow Component(Editions editions, string name, K kind) => new(K.Components, editions, name, MapOf(RefOr(kind), ComponentName));
}
