using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Plumbline.Monitor;

/// <summary>Who may read the status: the holders of the token or, where there is none, this machine.</summary>
internal sealed class Access
{
    private readonly byte[]? _tokenHash;

    /// <exception cref="PlumblineException">The host is beyond loopback and there is no token, or the token cannot be sent in a header.</exception>
    public Access(string host, string? token)
    {
        if (string.IsNullOrWhiteSpace(token))
        {
            // What is no address at all is left to the listener, which says so.
            if (IPAddress.TryParse(host, out var address) && !IPAddress.IsLoopback(address))
            {
                throw new PlumblineException($"the status page needs a token to listen on {host}, where other machines can reach it; give one with --token or PLUMB_MONITOR_TOKEN, or listen on 127.0.0.1");
            }

            return;
        }

        // A token that was read from a file often ends in a line break.
        token = token.Trim();
        _tokenHash = token.Any(char.IsControl)
            ? throw new PlumblineException("the status page's token has a control character, which no client could send")
            : SHA256.HashData(Encoding.UTF8.GetBytes(token));
    }

    public bool HasToken => _tokenHash is not null;

    /// <summary>The refusal of a request; null when it may go on.</summary>
    public Reply? Refusal(HttpRequest request)
    {
        if (_tokenHash is null)
        {
            // Another site can point its own name at 127.0.0.1, and would then be the page's origin.
            return IsLoopback(request.Headers.Host.ToString()) ? null
                : Reply.Text(StatusCodes.Status403Forbidden, "Without a token, the status page answers only to localhost and loopback addresses.");
        }

        // Hashes are compared so that the time tells nothing of the token's length either.
        return Presented(request.Headers.Authorization.ToString()) is { } presented && CryptographicOperations.FixedTimeEquals(SHA256.HashData(presented), _tokenHash) ? null
            : Reply.Text(StatusCodes.Status401Unauthorized, "Send the monitor's token as a Bearer token, or as the password with any user name.");
    }

    private static bool IsLoopback(string hostHeader)
    {
        var host = new HostString(hostHeader).Host.TrimEnd('.');
        return host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
    }

    private static byte[]? Presented(string authorization) => authorization.Split(' ', 2, StringSplitOptions.TrimEntries) switch
    {
        [var scheme, var token] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => Encoding.UTF8.GetBytes(token),
        [var scheme, var pair] when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) => PasswordIn(pair),
        _ => null,
    };

    private static byte[]? PasswordIn(string base64)
    {
        var pair = new byte[base64.Length];
        return Convert.TryFromBase64String(base64, pair, out var length) && pair.AsSpan(0, length).IndexOf((byte)':') is >= 0 and var colon
            ? pair[(colon + 1)..length]
            : null;
    }
}
