namespace Plumbline.Export;

/// <summary>What a contract can be written as.</summary>
public enum ExportTarget
{
    /// <summary>One bundled OpenAPI 3.0 or 3.1 document.</summary>
    OpenApi,

    /// <summary>Types and a <c>fetch</c> client, in one file with no imports.</summary>
    TypeScript,

    /// <summary>Records, an <c>HttpClient</c> client, and a server interface with its routes.</summary>
    CSharp,

    /// <summary>A Postman 2.1 collection.</summary>
    Postman,

    /// <summary>A starting pact for one consumer.</summary>
    Pact,

    /// <summary>One self-contained page.</summary>
    Html,
}
