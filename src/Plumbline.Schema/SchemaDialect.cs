namespace Plumbline.Schema;

/// <summary>A version of the schema language.</summary>
public enum SchemaDialect
{
    /// <summary>JSON Schema draft 4.</summary>
    Draft4,

    /// <summary>JSON Schema draft 6.</summary>
    Draft6,

    /// <summary>JSON Schema draft 7.</summary>
    Draft7,

    /// <summary>JSON Schema 2019-09.</summary>
    Draft201909,

    /// <summary>JSON Schema 2020-12.</summary>
    Draft202012,

    /// <summary>The schema object of Swagger 2.0.</summary>
    OpenApi20,

    /// <summary>The schema object of OpenAPI 3.0.</summary>
    OpenApi30,

    /// <summary>The schema object of OpenAPI 3.1 and 3.2: 2020-12 with <c>discriminator</c>.</summary>
    OpenApi31,
}
