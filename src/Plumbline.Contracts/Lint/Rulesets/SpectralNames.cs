namespace Plumbline.Contracts;

/// <summary>The names that Spectral's rules had in its earlier versions.</summary>
internal static class SpectralNames
{
    /// <summary>Today's name for a rule that Spectral has renamed, and any other name unchanged.</summary>
    public static string Current(string name) => name switch
    {
        "operation-2xx-response" => "operation-success-response",
        "oas3-unused-components-schema" => "oas3-unused-component",
        "oas2-valid-parameter-example" or "oas2-valid-response-schema-example" or "oas2-valid-definition-example" => "oas2-valid-schema-example",
        "oas2-valid-response-example" => "oas2-valid-media-example",
        "oas3-valid-oas-parameter-example" or "oas3-valid-oas-content-example" or "oas3-valid-oas-header-example" => "oas3-valid-media-example",
        "oas3-valid-header-schema-example" or "oas3-valid-parameter-schema-example" or "oas3-valid-content-schema-example" => "oas3-valid-schema-example",
        _ => name,
    };
}
