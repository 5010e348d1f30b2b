using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Plumbline;

public readonly partial struct Value
{
    internal static Value Null { get; } = Parse("null");

    internal static Value True { get; } = Parse("true");

    internal static Value False { get; } = Parse("false");

    /// <summary>Copies a System.Text.Json element.</summary>
    public static implicit operator Value(JsonElement element) =>
        JsonParser.Parse(new SourceText("<json>", JsonMarshal.GetRawUtf8Value(element).ToArray()), allowComments: true).Root;

    /// <summary>Copies a System.Text.Json node; null stands for JSON's <c>null</c>.</summary>
    public static implicit operator Value(JsonNode? node) => node is null ? Null : Parse(node.ToJsonString());

    /// <summary>Reads strict JSON.</summary>
    /// <exception cref="PlumblineException">The text is not JSON, or is past a limit.</exception>
    public static Value Parse(string json) => JsonParser.Parse(new SourceText("<json>", Utf8Text.Encode(json)), allowComments: false).Root;

    internal static Value Of(bool value) => value ? True : False;

    internal static Value Of(string text) => new DocumentBuilder().String(text).Build().Root;

    internal static Value Of(ExactNumber number) => new DocumentBuilder().Number(number.ToString()).Build().Root;

    internal static Value ArrayOf(IEnumerable<Value> items)
    {
        var builder = new DocumentBuilder().StartArray();
        foreach (var item in items)
        {
            builder.Copy(item);
        }

        return builder.End().Build().Root;
    }

    internal static Value ObjectOf(IEnumerable<(string Name, Value Value)> members)
    {
        var builder = new DocumentBuilder().StartObject();
        foreach (var (name, value) in members)
        {
            builder.Name(name).Copy(value);
        }

        return builder.End().Build().Root;
    }
}
