using System.Security.Cryptography;

namespace Plumbline.Monitor;

/// <summary>A channel that can be sent to.</summary>
/// <param name="kind">Its key in a check file.</param>
/// <param name="label">Tells people which one it is. No secret.</param>
/// <param name="identity">All that tells it from another of its kind. Only a hash of it is kept.</param>
internal abstract class AlertChannel(string kind, string label, string identity) : IAlertChannel
{
    public string Id { get; } = $"{kind} {label} #{Convert.ToHexStringLower(SHA256.HashData(Utf8Text.Encode(identity)).AsSpan(0, 6))}";

    public static string KindOf(string id) => id.Split(' ')[0];

    /// <summary>Tries once.</summary>
    /// <returns>What the log should say of a delivery that was not whole; mostly null.</returns>
    /// <exception cref="DeliveryException">It was not taken.</exception>
    public abstract Task<string?> SendAsync(Alert alert, CancellationToken cancellation);
}

/// <summary>A channel did not take an alert. The message holds no secret.</summary>
internal sealed class DeliveryException(string cause) : Exception(cause)
{
    /// <summary>The pause that the receiver asked for.</summary>
    public TimeSpan? RetryAfter { get; init; }
}
