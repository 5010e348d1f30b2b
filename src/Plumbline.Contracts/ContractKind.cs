namespace Plumbline.Contracts;

/// <summary>The language that a contract is written in.</summary>
public enum ContractKind
{
    /// <summary>Swagger 2.0, or OpenAPI 3.0 to 3.2.</summary>
    OpenApi,

    /// <summary>A plain YAML contract, which serves wherever OpenAPI does.</summary>
    Ctr,

    /// <summary>AsyncAPI 2 or 3.</summary>
    AsyncApi,

    /// <summary>A GraphQL schema, as SDL or as the result of introspection.</summary>
    GraphQL,
}
