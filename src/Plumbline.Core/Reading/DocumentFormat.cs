namespace Plumbline;

/// <summary>The syntax that a document is written in.</summary>
public enum DocumentFormat
{
    /// <summary>One JSON value.</summary>
    Json,

    /// <summary>One JSON value on each line.</summary>
    JsonLines,

    /// <summary>YAML 1.2, with the core schema and merge keys.</summary>
    Yaml,

    /// <summary>XML 1.0, without document type definitions.</summary>
    Xml,
}
