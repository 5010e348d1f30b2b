using static Plumbline.Contracts.Editions;
using static Plumbline.Contracts.FieldForms;
using K = Plumbline.Contracts.ObjectKind;

namespace Plumbline.Contracts;

/// <summary>The fields of AsyncAPI's objects, as its specifications list them.</summary>
internal static class AsyncApiFields
{
    private const Editions Since25 = Aas25 | Aas3;
    private const Editions From24 = Aas24 | Aas25;
    private const Editions From23 = Aas23 | From24;
    private const Editions From22 = Aas22 | From23;
    private const string SchemeTypes = "userPassword apiKey X509 symmetricEncryption asymmetricEncryption httpApiKey http oauth2 openIdConnect";

    private static readonly FieldForm Version = TextThat("a version such as \"3.0.0\"", text =>
        text.Split('-', 2)[0].Split('.') is [[_], [_], [_, ..] patch] && patch.All(char.IsAsciiDigit));

    private static readonly FieldForm Expression = TextThat("a runtime expression, such as $message.header#/id", text =>
        text.Split('#', 2) is ["$message.header" or "$message.payload", "" or ['/', ..]]);

    private static readonly FieldForm Payload = new FieldForm.MessageSchema(IsInOwnersFormat: true);
    private static readonly FieldForm AnySchema = new FieldForm.MessageSchema(IsInOwnersFormat: false);
    private static readonly FieldForm Words = ListOf(Text) with { IsUnique = true };

    public static FieldRow[] Rows { get; } =
    [
        new(K.Document, Aas, "asyncapi", Version, Aas),
        new(K.Document, Aas, "id", AbsoluteUrl),
        new(K.Document, Aas, "info", An(K.Info), Aas),
        new(K.Document, Aas, "defaultContentType", Text),
        new(K.Document, Aas, "servers", MapOf(RefOr(K.Server))),
        new(K.Document, Aas, "channels", MapOf(RefOr(K.Channel)), Aas2),
        new(K.Document, Aas3, "operations", MapOf(RefOr(K.Operation))),
        new(K.Document, Aas, "components", An(K.Components)),
        .. Tagged(K.Document, Aas2),

        new(K.Info, Aas, "title version", Text, Aas),
        new(K.Info, Aas, "description", Text),
        new(K.Info, Aas, "termsOfService", AbsoluteUrl),
        new(K.Info, Aas, "contact", An(K.Contact)),
        new(K.Info, Aas, "license", An(K.License)),
        .. Tagged(K.Info, Aas3),
        new(K.Contact, Aas, "name", Text),
        new(K.Contact, Aas, "url", AbsoluteUrl),
        new(K.Contact, Aas, "email", Email),
        new(K.License, Aas, "name", Text, Aas),
        new(K.License, Aas, "url", AbsoluteUrl),
        new(K.ExternalDocs, Aas, "url", AbsoluteUrl, Aas),
        new(K.ExternalDocs, Aas, "description", Text),
        new(K.Tag, Aas, "name", Text, Aas),
        new(K.Tag, Aas, "description", Text),
        new(K.Tag, Aas2, "externalDocs", An(K.ExternalDocs)),
        new(K.Tag, Aas3, "externalDocs", RefOr(K.ExternalDocs)),

        new(K.Server, Aas2, "url", Text, Aas),
        new(K.Server, Aas3, "host", Text, Aas),
        new(K.Server, Aas, "protocol", Text, Aas),
        new(K.Server, Aas, "protocolVersion description", Text),
        new(K.Server, Aas3, "pathname title summary", Text),
        new(K.Server, Aas, "variables", MapOf(RefOr(K.ServerVariable))),
        new(K.Server, Aas, "bindings", RefOr(K.ServerBindings)),
        new(K.Server, Aas25, "tags", ListOf(An(K.Tag))),
        .. Tagged(K.Server, Aas3), .. Secured(K.Server, Aas2),
        new(K.ServerVariable, Aas, "default description", Text),
        new(K.ServerVariable, Aas, "enum", Words),
        new(K.ServerVariable, Aas, "examples", ListOf(Text)),

        new(K.Channel, Aas2, "$ref", Text),
        new(K.Channel, Aas, "description", Text),
        new(K.Channel, Aas3, "title summary", Text),
        new(K.Channel, Aas3, "address", new FieldForm.Simple("a string, or null", value => value.Kind is ValueKind.String or ValueKind.Null)),
        new(K.Channel, Aas3, "messages", MapOf(RefOr(K.Message))),
        new(K.Channel, Aas2, "publish subscribe", An(K.Operation)),
        new(K.Channel, Aas2, "deprecated", Flag),
        new(K.Channel, From22, "servers", Words),
        new(K.Channel, Aas3, "servers", ListOf(RefOr(K.Server)) with { IsUnique = true }),
        new(K.Channel, Aas, "parameters", MapOf(RefOr(K.Parameter))),
        new(K.Channel, Aas, "bindings", RefOr(K.ChannelBindings)),
        .. Tagged(K.Channel, Aas3),
        new(K.Parameter, Aas, "description", Text),
        new(K.Parameter, Aas, "location", Expression),
        new(K.Parameter, Aas2, "schema", RefOr(K.Schema)),
        new(K.Parameter, Aas3, "default", Text),
        new(K.Parameter, Aas3, "enum examples", ListOf(Text)),

        .. OfOperation(K.Operation), .. OfOperation(K.OperationTrait),
        new(K.Operation, Aas, "traits", ListOf(RefOr(K.OperationTrait))),
        new(K.Operation, Aas2, "message", RefOr(K.Message)),
        new(K.Operation, Aas3, "action", OneOf("send receive"), Aas),
        new(K.Operation, Aas3, "channel", RefOr(K.Channel), Aas),
        new(K.Operation, Aas3, "messages", ListOf(RefOr(K.Message))),
        new(K.Operation, Aas3, "reply", RefOr(K.Reply)),
        new(K.Reply, Aas3, "address", RefOr(K.ReplyAddress)),
        new(K.Reply, Aas3, "channel", RefOr(K.Channel)),
        new(K.Reply, Aas3, "messages", ListOf(RefOr(K.Message))),
        new(K.ReplyAddress, Aas3, "location", Expression, Aas),
        new(K.ReplyAddress, Aas3, "description", Text),

        .. OfMessage(K.Message), .. OfMessage(K.MessageTrait),
        new(K.Message, Aas2, "payload", Payload),
        new(K.Message, Aas3, "payload", AnySchema),
        new(K.Message, Aas2, "oneOf", ListOf(RefOr(K.Message))),
        new(K.Message, Aas, "traits", ListOf(RefOr(K.MessageTrait))),
        new(K.MessageExample, Aas & ~Aas20, "name summary", Text),
        new(K.MessageExample, Aas, "headers", MapOf(Any)),
        new(K.MessageExample, Aas, "payload", Any),
        new(K.MultiFormatSchema, Aas3, "schemaFormat", Text),
        new(K.MultiFormatSchema, Aas3, "schema", Payload, Aas),
        new(K.MultiFormatSchema, Aas3, FieldRow.Others, MapOf(Any)),
        new(K.CorrelationId, Aas, "location", Expression, Aas),
        new(K.CorrelationId, Aas, "description", Text),
        new(K.Schema, AasSchema, "discriminator", Text),
        new(K.Schema, AasSchema, "externalDocs", RefOr(K.ExternalDocs)),
        new(K.Schema, AasSchema, "xml", Any),
        new(K.Schema, AasSchema, "enum", ListOf(Any) with { NeedsItem = true, IsUnique = true }),
        new(K.Schema, PlainSchema, "discriminator externalDocs xml", Any),

        new(K.Components, Aas2, "schemas", MapOf(RefOr(K.Schema))),
        new(K.Components, Aas3, "schemas", MapOf(AnySchema)),
        Component(Aas, "messages", K.Message),
        Component(Aas, "securitySchemes", K.SecurityScheme),
        Component(Aas, "parameters", K.Parameter),
        Component(Aas, "correlationIds", K.CorrelationId),
        Component(Aas, "operationTraits", K.OperationTrait),
        Component(Aas, "messageTraits", K.MessageTrait),
        Component(Aas, "serverBindings", K.ServerBindings),
        Component(Aas, "channelBindings", K.ChannelBindings),
        Component(Aas, "operationBindings", K.OperationBindings),
        Component(Aas, "messageBindings", K.MessageBindings),
        Component(From23 | Aas3, "servers", K.Server),
        Component(From23 | Aas3, "channels", K.Channel),
        Component(Aas24 | Since25, "serverVariables", K.ServerVariable),
        Component(Aas3, "operations", K.Operation),
        Component(Aas3, "replies", K.Reply),
        Component(Aas3, "replyAddresses", K.ReplyAddress),
        Component(Aas3, "tags", K.Tag),
        Component(Aas3, "externalDocs", K.ExternalDocs),
        .. Bindings(K.ServerBindings), .. Bindings(K.ChannelBindings), .. Bindings(K.OperationBindings), .. Bindings(K.MessageBindings),

        new(K.SecurityRequirement, Aas2, FieldRow.Others, MapOf(Words)),
        new(K.SecurityScheme, Aas20, "type", OneOf(SchemeTypes), Aas),
        new(K.SecurityScheme, Aas & ~Aas20, "type", OneOf($"{SchemeTypes} plain scramSha256 scramSha512 gssapi"), Aas),
        new(K.SecurityScheme, Aas, "description name in scheme bearerFormat", Text),
        new(K.SecurityScheme, Aas, "flows", An(K.OAuthFlows)),
        new(K.SecurityScheme, Aas, "openIdConnectUrl", AbsoluteUrl),
        new(K.SecurityScheme, Aas3, "scopes", ListOf(Text)),
        new(K.OAuthFlows, Aas, "implicit password clientCredentials authorizationCode", An(K.OAuthFlow)),
        new(K.OAuthFlow, Aas, "authorizationUrl tokenUrl refreshUrl", AbsoluteUrl),
        new(K.OAuthFlow, Aas2, "scopes", MapOf(Text), Aas),
        new(K.OAuthFlow, Aas3, "availableScopes", MapOf(Text), Aas),
    ];

    public static Editions EditionOf(AsyncApiVersion version) => version.Major == 3 ? Aas3 : (Editions)((int)Aas20 << Math.Min(version.Minor, 5));

    private static FieldRow Component(Editions editions, string name, K kind) => new(K.Components, editions, name, MapOf(RefOr(kind)));

    private static FieldRow[] Tagged(K owner, Editions editions) =>
    [
        new(owner, editions & Aas2, "tags", ListOf(An(K.Tag))), new(owner, editions & Aas2, "externalDocs", An(K.ExternalDocs)),
        new(owner, editions & Aas3, "tags", ListOf(RefOr(K.Tag))), new(owner, editions & Aas3, "externalDocs", RefOr(K.ExternalDocs)),
    ];

    private static FieldRow[] Secured(K owner, Editions second) =>
        [new(owner, second, "security", ListOf(An(K.SecurityRequirement))), new(owner, Aas3, "security", ListOf(RefOr(K.SecurityScheme)))];

    private static FieldRow[] OfOperation(K owner) =>
    [
        new(owner, Aas, "summary description", Text), new(owner, Aas2, "operationId", Text), new(owner, Aas3, "title", Text),
        new(owner, Aas, "bindings", RefOr(K.OperationBindings)), .. Tagged(owner, Aas), .. Secured(owner, From24),
    ];

    private static FieldRow[] OfMessage(K owner) =>
    [
        new(owner, Aas, "contentType name title summary description", Text), new(owner, Aas2, "schemaFormat", Text), new(owner, From24, "messageId", Text),
        new(owner, Aas2, "headers", RefOr(K.Schema)), new(owner, Aas3, "headers", AnySchema), new(owner, Aas, "correlationId", RefOr(K.CorrelationId)),
        new(owner, Aas, "deprecated", Flag), new(owner, Aas, "examples", ListOf(An(K.MessageExample))), new(owner, Aas, "bindings", RefOr(K.MessageBindings)),
        .. Tagged(owner, Aas),
    ];

    // Version 2 leaves the list of protocols open.
    private static FieldRow[] Bindings(K owner) =>
    [
        new(owner, Aas2, FieldRow.Others, MapOf(Any)),
        new(owner, Aas3, "http ws kafka anypointmq amqp amqp1 mqtt mqtt5 nats jms sns solace sqs stomp redis mercure ibmmq googlepubsub pulsar ros2", Any),
    ];
}
