using System.Net;
using MailKit.Security;
using MimeKit;

namespace Plumbline.Monitor;

/// <summary>Reads one entry under <c>webhook</c>, <c>slack</c> or <c>mail</c>. Errors quote no URL, header or password.</summary>
internal static class ChannelReader
{
    private const int TlsOnConnectPort = 465;

    private static readonly string[] OwnHeaders = ["content-length", "transfer-encoding", "idempotency-key"];

    private static readonly Vocabulary<SecureSocketOptions> TlsModes = new(
        [("auto", SecureSocketOptions.Auto), ("starttls", SecureSocketOptions.StartTls), ("on_connect", SecureSocketOptions.SslOnConnect), ("none", SecureSocketOptions.None)],
        [("on-connect", SecureSocketOptions.SslOnConnect), ("implicit", SecureSocketOptions.SslOnConnect), ("ssl", SecureSocketOptions.SslOnConnect), ("false", SecureSocketOptions.None)]);

    /// <summary>Null for a URL that is left empty, as by <c>${HOOK:-}</c>.</summary>
    public static AlertChannel? Read(string kind, Value entry, SettingValues values)
    {
        if (kind == MailChannel.Kind)
        {
            return Mail(new AuthSection(entry, values).Allow("host", "port", "tls", "user", "password", "from", "to"), values);
        }

        var section = entry.Kind == ValueKind.Object ? new AuthSection(entry, values).Allow(kind == SlackChannel.Kind ? ["url"] : ["url", "headers"]) : null;
        var place = section?["url"] ?? entry;
        if (section?.Has("url") == false)
        {
            throw new PlumblineException("this entry needs a url", entry.Location);
        }

        if (values.Text(AuthSection.Scalar(place))?.Trim() is not { } text)
        {
            return null;
        }

        var url = UrlOrigin.IsUrl(text) && Uri.TryCreate(text, UriKind.Absolute, out var parsed) ? parsed : throw new PlumblineException("expected an http(s) URL", place.Location);
        return kind == SlackChannel.Kind ? new SlackChannel(url) : new WebhookChannel(url, section is null ? null : Headers(section));
    }

    private static List<KeyValuePair<string, string>> Headers(AuthSection section)
    {
        var headers = section.Fields("headers").ConvertAll(header => KeyValuePair.Create(header.Key, header.Value.Trim()));
        foreach (var ((name, text), member) in headers.Zip(section["headers"].Members))
        {
            var flaw = name.Length == 0 || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || "!#$%&'*+-.^_`|~".Contains(letter)) ? "this is not the name of a header"
                : OwnHeaders.Contains(name, StringComparer.OrdinalIgnoreCase) ? $"the monitor sets {name} itself"
                : text.Any(char.IsControl) ? "a header's value must be one line"
                : null;
            if (flaw is not null)
            {
                throw new PlumblineException(flaw, member.Key.Location);
            }
        }

        return headers;
    }

    private static MailChannel Mail(AuthSection section, SettingValues values)
    {
        var host = section.Word("host")?.Trim() ?? throw new PlumblineException("this entry needs a host", section.Source.Location);
        if (Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            throw new PlumblineException("expected a host's name or address, with no scheme or port", section["host"].Location);
        }

        var login = (section.Word("user"), section.Text("password")) switch
        {
            (null or "", null) => null,
            ({ Length: > 0 } user, { } password) => new NetworkCredential(user, password),
            _ => throw new PlumblineException("give both a user and a password, or neither", section.Source.Location),
        };
        var tls = values.Choice(section["tls"], TlsModes, SecureSocketOptions.Auto);
        var port = AlertSettings.Count(section, "port", IPEndPoint.MaxPort) ?? tls switch { SecureSocketOptions.SslOnConnect => TlsOnConnectPort, SecureSocketOptions.None => 25, _ => 587 };
        var needsTls = login is not null && !MailServer.IsLoopback(host);
        tls = tls switch
        {
            SecureSocketOptions.None when needsTls => throw new PlumblineException("a password is sent without TLS only to loopback; use starttls or on_connect", section["tls"].Location),
            SecureSocketOptions.Auto when port == TlsOnConnectPort => SecureSocketOptions.SslOnConnect,
            SecureSocketOptions.Auto => needsTls ? SecureSocketOptions.StartTls : SecureSocketOptions.StartTlsWhenAvailable,
            _ => tls,
        };
        var from = Addresses(section, "from", values) is [var one] ? one : throw new PlumblineException("expected one address", section["from"].Location);
        return new MailChannel(new MailServer(host, port, tls, login), from, Addresses(section, "to", values));
    }

    private static List<MailboxAddress> Addresses(AuthSection section, string key, SettingValues values)
    {
        var addresses = AlertSettings.OneOrMore(section[key]).SelectMany(entry =>
            values.Word(AuthSection.Scalar(entry))?.Trim() is { } text && !text.Any(char.IsControl) && InternetAddressList.TryParse(text, out var list)
            && list.Count > 0 && list.All(address => address is MailboxAddress { Domain.Length: > 0 })
                ? list.Mailboxes
                : throw SettingValues.Expected("a mail address, such as ops@example.com", entry)).ToList();
        return addresses.Count > 0 ? addresses : throw new PlumblineException($"this entry needs a \"{key}\" address", section.Source.Location);
    }
}
