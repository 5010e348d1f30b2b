using System.Text;

namespace Plumbline.Testing;

/// <summary>Writes a request as one line for a POSIX shell.</summary>
internal static class Curl
{
    // Linux refuses a longer argument at 128 KiB, while printf is built into the shell.
    private const int LongestArgument = 100_000;

    /// <param name="sent">The request.</param>
    /// <param name="client">What sent it, and knows the secrets.</param>
    /// <param name="variables">Markers in the request, each to be written as a shell variable.</param>
    public static string Command(ApiRequest sent, ApiClient client, IReadOnlyList<(string Literal, string Variable)> variables)
    {
        var (request, shell) = (client.Redactor.Mask(sent), new ShellWords(variables));
        var url = (request.Prefix ?? client.Target.Prefix) + request.Target;
        List<string> words = ["curl", .. MethodFlags(request, shell), .. UrlFlags(request, url), .. TlsFlags(client, shell), shell.Quote(url)];
        foreach (var (name, value) in request.Headers.Where(header => Outgoing.IsToken(header.Key)))
        {
            if ((name, value) is not (("User-Agent", Outgoing.UserAgent) or ("Accept", Outgoing.AnyType)))
            {
                words.AddRange("-H", shell.Quote(value.AsSpan().Trim(" \t").IsEmpty ? $"{name};" : $"{name}: {value}"));
            }
        }

        if (request.Body is not { } body)
        {
            // The handler announces an empty body for these, and some servers insist on it.
            var isAnnounced = request.Method is not ("GET" or "HEAD" or "DELETE" or "OPTIONS" or "CONNECT") || request.Headers.ContainsKey("Content-Type");
            return string.Join(' ', isAnnounced ? [.. words, "-H", "'Content-Length: 0'"] : words);
        }

        if (!request.Headers.ContainsKey("Content-Type"))
        {
            words.AddRange("-H", "'Content-Type:'");
        }

        if (body.Length > LongestArgument || !ShellWords.IsPrintable(body.Span))
        {
            return $"{shell.Printf(body.Span)} | {string.Join(' ', words)} --data-binary @-";
        }

        return $"{string.Join(' ', words)} {(body.Span is [(byte)'@', ..] ? "--data-raw" : "-d")} {shell.Quote(Encoding.UTF8.GetString(body.Span))}";
    }

    private static string[] MethodFlags(ApiRequest request, ShellWords shell) => (request.Method, request.Body) switch
    {
        ("GET", null) => [],
        ("HEAD", null) => ["-I"],

        // curl refuses a body with -I, and without it waits for content that never comes unless the server closes.
        ("HEAD", _) => ["-X", "HEAD", "-H", "'Connection: close'", "--ignore-content-length"],
        _ => ["-X", shell.Quote(request.Method)],
    };

    private static IEnumerable<string> UrlFlags(ApiRequest request, string url)
    {
        if (url.AsSpan().ContainsAny("[]{}"))
        {
            yield return "-g";
        }

        if (request.Path.Split('/').Any(segment => Uri.UnescapeDataString(segment) is "." or ".."))
        {
            yield return "--path-as-is";
        }
    }

    private static IEnumerable<string> TlsFlags(ApiClient client, ShellWords shell)
    {
        var tls = client.BaseUrl.Scheme == Uri.UriSchemeHttps ? client.Options.Tls : new();

        // After --cert, a colon starts the password.
        (string Flag, string? File)[] files = [("--cacert", tls.CaFile), ("--cert", tls.CertificateFile?.Replace(":", "\\:")), ("--key", tls.KeyFile)];
        var flags = files.Where(option => option.File is not null).Select(option => $"{option.Flag} {shell.Quote(option.File!)}");
        return tls.SkipVerification ? flags.Prepend("-k") : flags;
    }
}
