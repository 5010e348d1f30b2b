using System.Globalization;

namespace Plumbline;

/// <summary>Reads HTTP Archive 1.2 as browsers and proxies really write it.</summary>
internal static class Har
{
    /// <summary>A payload may well have a <c>log</c> with <c>entries</c>, so one more sign is needed.</summary>
    public static bool IsHar(Document document) => document.Root["log"] is var log && log["entries"].Kind == ValueKind.Array
        && (log["creator"].Exists || log["entries"].Items.Any(entry => entry["request"]["url"].Exists) || (log["entries"].Count == 0 && log["version"].Exists));

    /// <exception cref="PlumblineException">The document has no list of entries.</exception>
    public static IEnumerable<HarEntry> Entries(Document document) => document.Root["log"]["entries"] is { Kind: ValueKind.Array } entries
        ? entries.Items.Select(ReadEntry)
        : throw new PlumblineException("this is not a HAR file: it has no list at log.entries", document.Root.Location);

    private static HarEntry ReadEntry(Value entry, int index)
    {
        var flaws = new List<HarFlaw>();
        var request = ReadRequest(entry, flaws);
        return new HarEntry(index, request, ReadResponse(entry["response"], request?.Method, flaws), flaws, entry);
    }

    private static HarRequest? ReadRequest(Value entry, List<HarFlaw> flaws)
    {
        var request = entry["request"];
        var method = request["method"].AsString() ?? Find(ReadFields(request["headers"], []), ":method");
        if (string.IsNullOrEmpty(method) || request["url"].AsString() is not { Length: > 0 } url)
        {
            flaws.Add(new HarFlaw("the entry has no request with a method and a URL", request.Exists ? request : entry));
            return null;
        }

        var headers = ReadHeaders(request, flaws);
        var cookies = ReadFields(request["cookies"], flaws);
        var body = ReadBody(request, request["postData"], headers, flaws);
        return new HarRequest(method.ToUpperInvariant(), url, headers, cookies.Count > 0 ? cookies : CookiesIn(headers), body, request);
    }

    private static HarResponse? ReadResponse(Value response, string? method, List<HarFlaw> flaws)
    {
        var status = NumberOf(response["status"]);
        if (response.Kind <= ValueKind.Null || status <= 0)
        {
            return null;
        }

        if (status is not (>= 100 and <= 999))
        {
            flaws.Add(new HarFlaw("the response has no HTTP status", response));
            return null;
        }

        var headers = ReadHeaders(response, flaws);
        var body = ReadBody(response, response["content"], headers, flaws);

        // These have no body on the wire; for a 304, browsers record the cached one.
        var hasNoBody = status == 304 || (!body.IsRecorded && (status is < 200 or 204 || method == "HEAD"));
        return new HarResponse((int)status, headers, hasNoBody ? body with { Bytes = [] } : body, response);
    }

    private static HarBody ReadBody(Value message, Value content, List<HarField> headers, List<HarFlaw> flaws)
    {
        // Chrome writes x-unknown where there was no type.
        var mimeType = Find(headers, "Content-Type") ?? (content["mimeType"].AsString() is { Length: > 0 } recorded and not "x-unknown" ? recorded : null);
        var text = content["text"];
        if (text.Kind == ValueKind.String && !text.Utf8.IsEmpty)
        {
            return string.Equals(content["encoding"].AsString(), "base64", StringComparison.OrdinalIgnoreCase)
                ? new HarBody(mimeType, FromBase64(text, flaws), text)
                : new HarBody(mimeType, System.Text.Encoding.UTF8.GetBytes(text.GetString()), text) { IsUtf8 = true };
        }

        if (text.Kind is not (ValueKind.Undefined or ValueKind.Null or ValueKind.String))
        {
            flaws.Add(new HarFlaw("the body's text is not a string", text));
            return new HarBody(mimeType, null, text);
        }

        if (ReadFields(content["params"], flaws) is { Count: > 0 } fields)
        {
            return new HarBody(mimeType, null, content["params"]) { Params = fields };
        }

        return new HarBody(mimeType, WasEmpty(message, content, headers) ? [] : null, content.Exists ? content : message);
    }

    // Recorders that drop a body keep its size somewhere. With no size at all, a type still shows that there was one.
    private static bool WasEmpty(Value message, Value content, List<HarField> headers)
    {
        long?[] sizes = [NumberOf(content["size"]), NumberOf(Find(headers, "Content-Length")), content["size"].Exists ? null : NumberOf(message["bodySize"])];
        var isRequest = message["url"].Exists;
        return !sizes.Any(size => size > 0)
            && (sizes.Contains(0) || content["text"].Kind == ValueKind.String || (isRequest && !content.Exists && Find(headers, "Content-Type") is null));
    }

    private static byte[]? FromBase64(Value text, List<HarFlaw> flaws)
    {
        var digits = text.GetString();
        var bytes = new byte[digits.Length];
        if (Convert.TryFromBase64String(digits, bytes, out var length))
        {
            return bytes[..length];
        }

        flaws.Add(new HarFlaw("the body is marked as base64, but is not", text));
        return null;
    }

    private static List<HarField> ReadHeaders(Value message, List<HarFlaw> flaws) => ReadFields(message["headers"], flaws).FindAll(header => header.Name is not [':', ..]);

    private static List<HarField> ReadFields(Value list, List<HarFlaw> flaws)
    {
        if (list.Kind is not (ValueKind.Undefined or ValueKind.Null or ValueKind.Array))
        {
            flaws.Add(new HarFlaw("expected a list of names and values", list));
        }

        var fields = new List<HarField>(list.Count);
        foreach (var item in list.Items)
        {
            if (item["name"].AsText() is { } name)
            {
                fields.Add(new HarField(name, item["value"].AsText() ?? "", item));
            }
            else
            {
                flaws.Add(new HarFlaw("this item has no name", item));
            }
        }

        return fields;
    }

    private static List<HarField> CookiesIn(List<HarField> headers) =>
    [
        .. from header in headers
           where header.Name.Equals("Cookie", StringComparison.OrdinalIgnoreCase)
           from cookie in header.Text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
           let parts = cookie.Split('=', 2)
           select new HarField(parts[0], parts.ElementAtOrDefault(1) ?? "", header.Source),
    ];

    private static string? Find(List<HarField> fields, string name) => fields.Find(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Text;

    private static long? NumberOf(Value value) => NumberOf(value.AsText());

    private static long? NumberOf(string? text) => long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null;
}
