using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>Builds the JSON that goes to a broker or a provider's test endpoint, where what is not given is left out.</summary>
internal static class WireJson
{
    public static Value Object(params IEnumerable<(string Name, Value Value)> members) => Value.ObjectOf(members.Where(member => member.Value.Exists));

    public static Value Text(string? text) => text is null ? default : Value.Of(text);

    public static Value Flag(bool isSet) => isSet ? Value.True : default;

    public static Value List(IEnumerable<Value> items) => Value.ArrayOf(items) is { Count: > 0 } list ? list : default;

    public static Value Texts(IEnumerable<string> texts) => List(texts.Select(Value.Of));

    public static ApiRequest WithJson(this ApiRequest request, Value body)
    {
        request.Body = Utf8Text.Encode(JsonText.Write(body));
        request.Headers["Content-Type"] = "application/json";
        return request;
    }

    /// <summary>A response's JSON; undefined when it is something else.</summary>
    public static Value Read(byte[] bytes, string name = "<response>")
    {
        try
        {
            return bytes.Length == 0 ? default : Document.Parse(bytes, name, new ReadOptions { Format = DocumentFormat.Json }).Root;
        }
        catch (PlumblineException)
        {
            return default;
        }
    }
}
