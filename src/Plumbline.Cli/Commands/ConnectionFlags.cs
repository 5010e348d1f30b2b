using System.CommandLine;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>The flags that say where requests go, and with which credentials and limits.</summary>
internal sealed class ConnectionFlags
{
    private readonly Option<string> _url =
        new("--url", "--base-url", "-u") { HelpName = "URL", Description = "The API. Default: the origin that the contract is fetched from." };
    private readonly Option<string[]> _headers = new("--header", "-H") { HelpName = "NAME: VALUE", Description = "Send this header with every request. Repeatable." };
    private readonly Option<string> _auth = new("--auth", "-a") { HelpName = "USER:PASSWORD", Description = "Basic credentials. Other kinds go in plumb.yaml." };
    private readonly Option<string> _timeout =
        new("--request-timeout") { HelpName = "TIME", Description = "The limit for one response, such as 5 or 500ms. Default: 10s." };
    private readonly Option<string> _rate = new("--rate-limit") { HelpName = "RATE", Description = "Send at most this many requests, such as 100/s, 500/m or 1000/h." };
    private readonly Option<string> _verify =
        new("--tls-verify") { HelpName = "false|FILE", Description = "Accept any certificate, or trust the authorities in a PEM file." };
    private readonly Option<bool> _insecure = new("--insecure") { Arity = ArgumentArity.Zero, Description = "The same as --tls-verify false." };
    private readonly Option<string> _certificate = new("--request-cert") { HelpName = "FILE", Description = "A PEM file with the client's certificate." };
    private readonly Option<string> _key = new("--request-cert-key") { HelpName = "FILE", Description = "Its private key, unless that is in the same file." };

    public ConnectionFlags(Command command)
    {
        foreach (var option in (Option[])[_url, _headers, _auth, _timeout, _rate, _verify, _insecure, _certificate, _key])
        {
            command.Options.Add(option);
        }
    }

    /// <summary>Null for text that is no http(s) URL.</summary>
    public static Uri? WebAddress(string text) => Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" ? url : null;

    // These errors never repeat the flag's value, which may be a secret.
    public ConnectionOptions OptionsFrom(ParseResult parse, Settings settings)
    {
        var usual = new ConnectionOptions();
        return usual with
        {
            BaseUrl = parse.GetValue(_url) is { } url ? WebAddress(url) ?? throw new UsageException("--url takes an http:// or https:// address") : null,
            Headers = [.. (parse.GetValue(_headers) ?? []).Select(HeaderOf)],
            BasicAuth = parse.GetValue(_auth) is var pair && pair?.Contains(':') != false ? pair : throw new UsageException("--auth takes USER:PASSWORD"),
            Auth = AuthOptions.From(settings),
            RequestTimeout = parse.Duration(_timeout) ?? usual.RequestTimeout,
            RateLimit = parse.Rate(_rate),
            Tls = TlsFrom(parse),
        };
    }

    public static KeyValuePair<string, string> HeaderOf(string line) =>
        line.Split(':', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, var value] && !name.Contains(' ') && !line.Trim().AsSpan().ContainsAny('\r', '\n')
            ? new(name, value)
            : throw new UsageException("--header takes NAME: VALUE, on one line");

    private TlsOptions TlsFrom(ParseResult parse)
    {
        var tls = new TlsOptions { CertificateFile = parse.GetValue(_certificate), KeyFile = parse.GetValue(_key), SkipVerification = parse.GetValue(_insecure) };
        return parse.GetValue(_verify) switch
        {
            _ when tls is { CertificateFile: null, KeyFile: not null } => throw new UsageException("--request-cert-key needs --request-cert"),
            null => tls,
            _ when tls.SkipVerification => throw new UsageException("give --tls-verify or --insecure, not both"),
            var word when bool.TryParse(word, out var verifies) => tls with { SkipVerification = !verifies },
            var file => tls with { CaFile = file },
        };
    }
}
