namespace Plumbline.Schema.Tests;

/// <summary>Reads schemas and values written in YAML's flow style, which keeps a test case on one line.</summary>
internal static class Flow
{
    public static Value Value(string text) => Document.Parse(text, "value.yaml").Root;

    public static JsonSchema Schema(string text, SchemaOptions options = null) => JsonSchema.Load(Input.FromText(text, "schema.yaml"), options);
}
