namespace Plumbline.Monitor;

/// <summary>Where the status page listens, and who may read it.</summary>
internal sealed record StatusOptions
{
    /// <summary><c>localhost</c> or an IP address. One beyond loopback needs a <see cref="Token"/>.</summary>
    public string Host { get; init; } = "127.0.0.1";

    /// <summary>0 picks a free one.</summary>
    public int Port { get; init; }

    public string? Token { get; init; }

    /// <summary>Told why a request could not be answered, which its sender is not.</summary>
    public Action<string>? Log { get; init; }
}
