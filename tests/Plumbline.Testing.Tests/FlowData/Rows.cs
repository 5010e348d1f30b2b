using System.Text;
using Plumbline.Schema;

namespace Plumbline.Testing.Tests;

/// <summary>Reads data files for the tests, and shows each row as its inputs or its error.</summary>
internal static class Rows
{
    public const string Books = """
        { "required": ["title"], "properties": { "title": { "type": "string", "minLength": 1 }, "copies": { "type": "integer", "default": 1 } } }
        """;

    public static Shape ShapeOf(string schema) => new(JsonSchema.Parse(schema).Root);

    public static string[] Read(string text, string? schema = Books, string name = "d.csv") => Read(Encoding.UTF8.GetBytes(text), schema, name);

    public static string[] Read(byte[] bytes, string? schema = Books, string name = "d.csv") =>
        [.. DataFile.Read(Input.FromBytes(bytes, name), schema is null ? null : ShapeOf(schema)).Select(row => row.Error?.Message ?? row.Inputs.ToString())];

    public static string Refusal(string text, string? schema = Books, string name = "d.csv") => Assert.ThrowsAny<PlumblineException>(() => Read(text, schema, name)).Message;
}
