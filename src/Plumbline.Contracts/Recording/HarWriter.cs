using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Plumbline.Contracts;

/// <summary>Writes each exchange to a HAR 1.2 stream as it ends. Writes are never cancelled, so an entry is whole or absent.</summary>
internal sealed class HarWriter(Stream stream, TimeProvider clock) : IAsyncDisposable
{
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly byte[] Opening = Utf8Text.Encode(
        $$"""{"log":{"version":"1.2","creator":{"name":"plumb","version":"{{typeof(HarWriter).Assembly.GetName().Version!.ToString(3)}}"},"entries":[""" + "\n");

    private static readonly byte[] Separator = [.. ",\n"u8];
    private static readonly byte[] Closing = [.. "\n]}}\n"u8];

    private readonly SemaphoreSlim _turn = new(1);
    private bool _hasEntries;
    private bool _isClosed;

    public ValueTask AddAsync(RecordedExchange exchange)
    {
        var entry = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(entry, Readable))
        {
            json.WriteStartObject();
            json.WriteString("startedDateTime", (exchange.End ?? clock.GetUtcNow()) - exchange.Elapsed);
            json.WriteNumber("time", exchange.Elapsed.TotalMilliseconds);
            WriteRequest(json, exchange);
            WriteResponse(json, exchange);
            json.WriteStartObject("cache");
            json.WriteEndObject();
            json.WriteStartObject("timings");
            json.WriteNumber("send", 0);
            json.WriteNumber("wait", exchange.Elapsed.TotalMilliseconds);
            json.WriteNumber("receive", 0);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        return WriteAsync(entry.WrittenMemory, isLast: false);
    }

    public ValueTask DisposeAsync() => WriteAsync(Closing, isLast: true);

    private static void WriteFields(Utf8JsonWriter json, string list, IEnumerable<KeyValuePair<string, string>> fields)
    {
        json.WriteStartArray(list);
        foreach (var (name, value) in fields)
        {
            json.WriteStartObject();
            json.WriteString("name", name);
            json.WriteString("value", value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteText(Utf8JsonWriter json, ReadOnlySpan<byte> body)
    {
        if (Utf8.IsValid(body))
        {
            json.WriteString("text", body);
            return;
        }

        json.WriteBase64String("text", body);
        json.WriteString("encoding", "base64");
    }

    private static void WriteCommon(Utf8JsonWriter json, IEnumerable<KeyValuePair<string, string>> headers, long bodySize)
    {
        json.WriteString("httpVersion", "HTTP/1.1");
        WriteFields(json, "cookies", []);
        WriteFields(json, "headers", headers);
        json.WriteNumber("headersSize", -1);
        json.WriteNumber("bodySize", bodySize);
    }

    private static void WriteRequest(Utf8JsonWriter json, RecordedExchange exchange)
    {
        var (request, query) = (exchange.Request, exchange.Url.Split('?', 2) is [_, var text] ? text : "");
        json.WriteStartObject("request");
        json.WriteString("method", exchange.Method);
        json.WriteString("url", exchange.Url);
        WriteCommon(json, request.Headers, request.Size);
        WriteFields(json, "queryString", Field.OfQuery(query).Select(field => KeyValuePair.Create(field.Name, Escaping.Query.Unescape(field.Text))));
        if (request.Body is { } body)
        {
            json.WriteStartObject("postData");
            json.WriteString("mimeType", request.Header("Content-Type"));
            WriteText(json, body.Span);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteResponse(Utf8JsonWriter json, RecordedExchange exchange)
    {
        var response = exchange.Response;
        json.WriteStartObject("response");
        json.WriteNumber("status", exchange.Status);
        json.WriteString("statusText", exchange.Failure ?? "");
        WriteCommon(json, response.Headers, -1);
        json.WriteString("redirectURL", exchange.Status is >= 300 and < 400 ? response.Header("Location") : "");
        json.WriteStartObject("content");
        json.WriteString("mimeType", response.Header("Content-Type"));

        // A size with no text says that the body was not recorded; its start alone would read as malformed.
        json.WriteNumber("size", response.Size);
        if (response.Body is { } body)
        {
            WriteText(json, body.Span);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, bool isLast)
    {
        await _turn.WaitAsync().ConfigureAwait(false);
        try
        {
            if (!_isClosed)
            {
                var before = !_hasEntries ? Opening : isLast ? [] : Separator;
                (_hasEntries, _isClosed) = (true, isLast);
                await stream.WriteAsync(before).ConfigureAwait(false);
                await stream.WriteAsync(bytes).ConfigureAwait(false);
                await (isLast ? stream.FlushAsync() : Task.CompletedTask).ConfigureAwait(false);
            }
        }
        catch (IOException failure)
        {
            _isClosed = true;
            throw new PlumblineException($"the HAR file cannot be written: {failure.Message}", inner: failure);
        }
        finally
        {
            _turn.Release();
        }
    }
}
