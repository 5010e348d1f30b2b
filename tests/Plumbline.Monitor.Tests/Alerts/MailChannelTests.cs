using System.Net;
using System.Security.Cryptography.X509Certificates;
using MailKit.Security;
using MimeKit;

namespace Plumbline.Monitor.Tests.Alerts;

/// <summary>Few tests with much in each, since each starts a Python.</summary>
public sealed class MailChannelTests : IDisposable
{
    private readonly SmtpServer _smtp = new();

    public void Dispose() => _smtp.Dispose();

    [Fact]
    public async Task A_mail_is_plain_text_in_a_thread_and_within_bounds()
    {
        var channel = Plain("[a@x.test, 'Bé <b@x.test>']");

        await channel.SendAsync(AlertSamples.Alert(message: AlertSamples.Hostile, name: "é\r\nBcc: x@x.test\r\n"), default);
        await channel.SendAsync(AlertSamples.Alert(state: AlertState.Recovered) with { Follows = ["key-Opened"] }, default);
        await channel.SendAsync(AlertSamples.Alert(5000, new string('x', 5000), findings: 9), default);

        var (opened, recovered, large) = (_smtp.Mails[0], _smtp.Mails[1], _smtp.Mails[2]);
        Assert.Equal(["a@x.test", "b@x.test"], opened.Recipients);
        Assert.Equal(
            ["auto-submitted", "content-transfer-encoding", "content-type", "date", "from", "message-id", "mime-version", "subject", "to"], opened.Headers.Keys.Order());
        Assert.Equal(@"[Plumbline] Failing: Catalogue: é\r\nBcc: x@x.test\r\n1", opened.Headers["subject"]);
        Assert.StartsWith("text/plain", opened.Headers["content-type"]);
        Assert.Contains(@"<https://x.test|bank> &amp; *b* :fire: \r\nBcc: x@x.test\r\n.\r\n\u001b[31m\u202e é😀", opened.Body);
        Assert.All([opened.Headers["message-id"], recovered.Headers["in-reply-to"], recovered.Headers["references"]], id => Assert.Equal("<key-Opened@x.test>", id));
        Assert.Contains("failed from 2031-03-01 12:00:00 UTC to 2031-03-01 12:05:00 UTC\n  was: error[missing-field] title is missing", recovered.Body);
        Assert.InRange(large.Body.Length, 1, 100_000);
        Assert.Contains($"{5000 - (large.Body.Split("failing since").Length - 1):N0} more checks left out", large.Body);
    }

    [Fact]
    public async Task It_logs_in_over_tls_and_never_settles_for_less()
    {
        await Secured(_smtp.StartTlsPort, SecureSocketOptions.StartTls).SendAsync(AlertSamples.Alert(), default);
        await Secured(_smtp.TlsPort, SecureSocketOptions.SslOnConnect).SendAsync(AlertSamples.Alert(), default);

        Assert.Contains("STARTTLS", await RefusalAsync(Secured(_smtp.Port, SecureSocketOptions.StartTls)));
        Assert.Contains("certificate is trusted", await RefusalAsync(Secured(_smtp.StartTlsPort, SecureSocketOptions.StartTls, isTrusted: false)));
        Assert.Equal("the user or the password was refused", await RefusalAsync(Secured(_smtp.TlsPort, SecureSocketOptions.SslOnConnect, "wrong")));
        Assert.Equal([(true, true), (true, true)], _smtp.Mails.Select(mail => (mail.IsLoggedIn, mail.IsEncrypted)));
    }

    [Fact]
    public async Task An_address_that_is_refused_for_good_does_not_stop_the_others()
    {
        Assert.Equal("the server refused nobody@x.test (550)", await Plain("[nobody@x.test, a@x.test]").SendAsync(AlertSamples.Alert(), default));
        Assert.Equal("it refused every recipient: nobody@x.test (550)", await RefusalAsync(Plain("nobody@x.test")));
        Assert.Equal("it answered 451 Try later", await RefusalAsync(Plain("[a@x.test, busy@x.test]")));
        Assert.Equal(["a@x.test"], Assert.Single(_smtp.Mails).Recipients);
    }

    private static async Task<string> RefusalAsync(AlertChannel channel) =>
        (await Assert.ThrowsAsync<DeliveryException>(() => channel.SendAsync(AlertSamples.Alert(), default))).Message;

    private AlertChannel Plain(string to) => AlertSamples.Channel($"mail: {{host: 127.0.0.1, port: {_smtp.Port}, from: plumb@x.test, to: {to}}}");

    private MailChannel Secured(int port, SecureSocketOptions tls, string password = SmtpServer.Password, bool isTrusted = true)
    {
        var own = X509CertificateLoader.LoadCertificateFromFile(_smtp.CertificateFile);
        var server = new MailServer("127.0.0.1", port, tls, new NetworkCredential(SmtpServer.User, password))
        {
            Trust = isTrusted ? (_, certificate, _, _) => own.Equals(certificate) : null,
        };
        return new MailChannel(server, MailboxAddress.Parse("plumb@x.test"), [MailboxAddress.Parse("a@x.test")]);
    }
}
