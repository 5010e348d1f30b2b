using System.Net.Sockets;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Plumbline.Monitor;

/// <summary>Sends an alert as a plain-text mail. A reminder or a recovery is a reply to the mail that told of the opening.</summary>
internal sealed class MailChannel(MailServer server, MailboxAddress from, IReadOnlyList<MailboxAddress> to)
    : AlertChannel(Kind, server.Host, string.Join('\n', [$"{server.Host}:{server.Port}", from.Address, .. to.Select(mailbox => mailbox.Address).Order(StringComparer.Ordinal)]))
{
    public const string Kind = "mail";

    private const int MostCharacters = 80_000;
    private const int MostReferences = 10;

    public MailServer Server => server;

    public override async Task<string?> SendAsync(Alert alert, CancellationToken cancellation)
    {
        using var message = MessageFor(alert);
        using var client = new Client { ServerCertificateValidationCallback = server.Trust, CheckCertificateRevocation = false };
        try
        {
            await client.ConnectAsync(server.Host, server.Port, server.Tls, cancellation).ConfigureAwait(false);
            if (server.Login is { } login)
            {
                await client.AuthenticateAsync(login, cancellation).ConfigureAwait(false);
            }

            await client.SendAsync(message, cancellation).ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is IOException or SocketException or CommandException or ProtocolException or AuthenticationException or SaslException
            or SslHandshakeException or NotSupportedException or ServiceNotAuthenticatedException or TimeoutException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new DeliveryException(fault switch
            {
                AuthenticationException or SaslException => "the user or the password was refused",
                SslHandshakeException => "the TLS handshake failed: check the port, the tls setting, and that the server's certificate is trusted",
                SmtpCommandException refusal => $"it answered {(int)refusal.StatusCode} {Shown(refusal.Message)}",
                _ => Shown(fault.Message),
            });
        }

        await client.LeaveAsync(cancellation).ConfigureAwait(false);
        return client.Refused.Count == 0 ? null : $"the server refused {string.Join(", ", client.Refused)}";
    }

    private string Shown(string text) => Wording.Cut(VisibleText.Of(new SecretValues([server.Login?.Password ?? ""]).Mask(text)), 300);

    private MimeMessage MessageFor(Alert alert)
    {
        var room = MostCharacters;
        var summary = AlertWording.Summary(alert);
        var paragraphs = AlertWording.Paragraphs(alert, alert.Count == 1 ? 50 : 5, text => (room -= text.Length) >= 0);
        var body = new TextPart("plain") { Text = $"{summary}\n\n{string.Join("\n\n", paragraphs)}\n", ContentTransferEncoding = ContentEncoding.QuotedPrintable };
        var message = new MimeMessage { Subject = $"[Plumbline] {summary}", Date = alert.CreatedAt, MessageId = MessageId(alert.Key), Body = body };
        message.From.Add(from);
        message.To.AddRange(to);
        message.Headers.Add("Auto-Submitted", "auto-generated");
        if (alert.Follows is [var first, ..])
        {
            message.InReplyTo = MessageId(first);
            message.References.AddRange(alert.Follows.Take(MostReferences).Select(MessageId));
        }

        return message;
    }

    private string MessageId(string key) => $"{key}@{from.GetAddress(idnEncode: true).Split('@')[^1]}";

    /// <summary>Goes on past an address that is refused for good, which would otherwise keep every alert from the other recipients.</summary>
    private sealed class Client : SmtpClient
    {
        public List<string> Refused { get; } = [];

        public async Task LeaveAsync(CancellationToken cancellation)
        {
            try
            {
                await DisconnectAsync(quit: true, cancellation).ConfigureAwait(false);
            }
            catch (Exception fault) when (fault is IOException or OperationCanceledException)
            {
                // The server has the mail, so this is no reason to send it again.
            }
        }

        protected override void OnRecipientNotAccepted(MimeMessage message, MailboxAddress mailbox, SmtpResponse response)
        {
            if ((int)response.StatusCode < 500)
            {
                base.OnRecipientNotAccepted(message, mailbox, response);
            }

            Refused.Add($"{mailbox.Address} ({(int)response.StatusCode})");
        }

        protected override void OnNoRecipientsAccepted(MimeMessage message) => throw new DeliveryException($"it refused every recipient: {string.Join(", ", Refused)}");
    }
}
