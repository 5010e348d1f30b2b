using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>How a contract is exported. Each target ignores the options of the others.</summary>
public sealed record ExportOptions
{
    /// <summary>Where references may lead, and how formats are treated.</summary>
    public SchemaOptions Reading { get; init; } = new();

    /// <summary>The base URL to write in place of the contract's own servers.</summary>
    public Uri? Url { get; init; }

    /// <summary>For OpenAPI: "3.0" or "3.1". By default, an OpenAPI 3.0 source stays 3.0 and any other becomes 3.1.</summary>
    public string? OpenApiVersion { get; init; }

    /// <summary>For OpenAPI: whether to write YAML rather than JSON.</summary>
    public bool Yaml { get; init; }

    /// <summary>For C#: the namespace. By default, it is made from the contract's title.</summary>
    public string? Namespace { get; init; }

    /// <summary>For C#: which code to write beside the records.</summary>
    public CSharpPart CSharpPart { get; init; }

    /// <summary>For a pact: the consumer's name, which is required.</summary>
    public string? Consumer { get; init; }

    /// <summary>For a pact: the provider's name. By default, the contract's title.</summary>
    public string? Provider { get; init; }
}
