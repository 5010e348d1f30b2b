namespace Plumbline.Contracts;

/// <summary>The types of object that the OpenAPI and AsyncAPI specifications define.</summary>
internal enum ObjectKind
{
    Document,
    Info,
    Contact,
    License,
    Server,
    ServerVariable,
    Components,
    Paths,
    PathItem,
    Operation,
    ExternalDocs,
    Parameter,

    /// <summary>Swagger 2.0's description of the items of a parameter or header.</summary>
    Items,
    RequestBody,
    MediaType,
    Encoding,
    Responses,
    Response,
    Callback,
    Example,
    Link,
    Header,
    Tag,
    Schema,
    Discriminator,
    Xml,
    SecurityScheme,
    OAuthFlows,
    OAuthFlow,
    SecurityRequirement,

    // Only AsyncAPI has the rest.
    Channel,
    OperationTrait,
    Reply,
    ReplyAddress,
    Message,
    MessageTrait,
    MessageExample,
    MultiFormatSchema,
    CorrelationId,
    ServerBindings,
    ChannelBindings,
    OperationBindings,
    MessageBindings,
}
