using System.Text.Json.Nodes;

namespace Plumbline.TestSupport;

/// <summary>Writes small HAR files, one entry on each line from the second.</summary>
internal static class Recording
{
    public static string Of(params JsonObject[] entries) =>
        $"{{\"log\": {{\"version\": \"1.2\", \"entries\": [\n{string.Join(",\n", entries.Select(entry => entry.ToJsonString()))}\n]}}}}";

    public static JsonObject Get(string path, string body = "{}", string type = "application/json", int status = 200) => new()
    {
        ["request"] = new JsonObject { ["method"] = "GET", ["url"] = "https://api.example.com" + path, ["headers"] = new JsonArray() },
        ["response"] = new JsonObject { ["status"] = status, ["headers"] = new JsonArray(), ["content"] = new JsonObject { ["mimeType"] = type, ["text"] = body } },
    };

    public static JsonObject Posting(this JsonObject entry, string body, string type = "application/json")
    {
        entry["request"]["method"] = "POST";
        entry["request"]["postData"] = new JsonObject { ["mimeType"] = type, ["text"] = body };
        return entry;
    }

    public static JsonObject WithHeader(this JsonObject entry, string message, string name, string value)
    {
        entry[message]["headers"].AsArray().Add(new JsonObject { ["name"] = name, ["value"] = value });
        return entry;
    }

    public static JsonObject InBase64(this JsonObject entry)
    {
        entry["response"]["content"]["encoding"] = "base64";
        return entry;
    }
}
