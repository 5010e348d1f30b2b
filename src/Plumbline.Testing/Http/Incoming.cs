using System.Net.Http.Headers;
using System.Text.Unicode;

namespace Plumbline.Testing;

/// <summary>Reads a handler's answer into a response.</summary>
internal static class Incoming
{
    private const int UnknownLengthStart = 2048;
    private const int MostOnTrust = 1024 * 1024;

    public static async ValueTask<ApiResponse> ReadAsync(ApiRequest request, HttpResponseMessage answer, ConnectionOptions options, long start, CancellationToken limit)
    {
        var headers = new List<KeyValuePair<string, string>>(8);
        Copy(answer.Headers, headers);
        Copy(answer.Content.Headers, headers);
        var most = options.MaxResponseBytes;
        var stream = await answer.Content.ReadAsStreamAsync(limit).ConfigureAwait(false);

        // One byte more than is expected, so that the read which finds the end needs no larger buffer.
        var buffer = new byte[Math.Min(Math.Min(answer.Content.Headers.ContentLength ?? UnknownLengthStart, MostOnTrust), most) + 1];
        var (length, isEndless) = (0, false);
        try
        {
            while (length <= most && await stream.ReadAsync(buffer.AsMemory(length), limit).ConfigureAwait(false) is var count and > 0)
            {
                length += count;
                if (length == buffer.Length && length <= most)
                {
                    Array.Resize(ref buffer, (int)Math.Min(Math.Max(2L * length, UnknownLengthStart), most + 1L));
                }
            }
        }
        catch (Exception) when (limit.IsCancellationRequested && answer.Content.Headers.ContentType?.MediaType == "text/event-stream")
        {
            isEndless = true;
        }

        var (bytes, isTruncated) = (buffer[..Math.Min(length, most)], isEndless || length > most);
        var elapsed = options.TimeProvider.GetElapsedTime(start);
        if (!isTruncated && answer.Content.Headers.NonValidated.TryGetValues("Content-Encoding", out var codings))
        {
            var (content, fault, coding) = PackedBody.Unpack(bytes, codings.ToString(), most);
            if (fault == PackingFault.Damaged)
            {
                return new ApiResponse(request) { Failure = $"the response's body is marked as {coding}, but is not", Elapsed = elapsed };
            }

            // Some servers name a charset as the coding, and their text is readable as it is.
            content ??= fault == PackingFault.UnknownCoding && Utf8.IsValid(bytes) ? bytes : null;
            (bytes, isTruncated) = (content ?? [], content is null);
        }

        return new ApiResponse(request) { Status = (int)answer.StatusCode, Headers = headers, Bytes = bytes, IsTruncated = isTruncated, Elapsed = elapsed };
    }

    private static void Copy(HttpHeaders from, List<KeyValuePair<string, string>> to)
    {
        foreach (var (name, values) in from.NonValidated)
        {
            foreach (var value in values)
            {
                to.Add(new(name, value));
            }
        }
    }
}
