using System.Buffers;
using System.Text;

namespace Plumbline.Testing;

/// <summary>Turns a request into a message for a handler.</summary>
internal static class Outgoing
{
    public const string UserAgent = "plumb";

    /// <summary>What curl accepts by default, so that a printed command gets the same answer.</summary>
    public const string AnyType = "*/*";

    private static readonly SearchValues<char> TokenLetters = SearchValues.Create("!#$%&'*+-.^_`|~0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");

    /// <summary>Whether HTTP allows this as a method or a header's name.</summary>
    public static bool IsToken(string name) => name.Length > 0 && !name.AsSpan().ContainsAnyExcept(TokenLetters);

    /// <summary>Adds the headers that every request has, and escapes what a request line cannot hold.</summary>
    public static void Finish(ApiRequest request, HttpClient? client)
    {
        // A path without its slash would run on into the host's name.
        request.Path = Escape(request.Path is "" or ['/', ..] ? request.Path : "/" + request.Path);
        request.Query = Escape(request.Query);

        // The framing must be true to the body.
        request.Headers.Remove("Content-Length");
        request.Headers.Remove("Transfer-Encoding");
        AddDefault("User-Agent", UserAgent);
        AddDefault("Accept", AnyType);

        void AddDefault(string name, string value)
        {
            if (client?.DefaultRequestHeaders.NonValidated.Contains(name) != true)
            {
                request.Headers.TryAdd(name, value);
            }
        }
    }

    public static HttpRequestMessage Message(ApiRequest request, Uri url)
    {
        var method = IsToken(request.Method) ? HttpMethod.Parse(request.Method)
            : throw new PlumblineException($"{JsonText.Quote(request.Method)} is not an HTTP method");
        var message = new HttpRequestMessage(method, url) { Content = request.Body is { } body ? new ReadOnlyMemoryContent(body) : null };
        foreach (var (name, value) in request.Headers)
        {
            if (IsToken(name) && !message.Headers.TryAddWithoutValidation(name, value))
            {
                (message.Content ??= new ReadOnlyMemoryContent(default)).Headers.TryAddWithoutValidation(name, value);
            }
        }

        return message;
    }

    private static string Escape(string text) => !text.AsSpan().ContainsAnyExceptInRange('!', '~') && !text.Contains('#')
        ? text
        : string.Concat(Encoding.UTF8.GetBytes(text).Select(unit => unit is > 0x20 and < 0x7F and not (byte)'#' ? ((char)unit).ToString() : $"%{unit:X2}"));
}
