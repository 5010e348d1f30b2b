namespace Plumbline.Testing;

/// <summary>Where requests go, and with which credentials and limits.</summary>
public sealed record ConnectionOptions
{
    /// <summary>What each operation's path is appended to. By default, the client's base address, or else the origin that the contract was fetched from.</summary>
    public Uri? BaseUrl { get; init; }
}
