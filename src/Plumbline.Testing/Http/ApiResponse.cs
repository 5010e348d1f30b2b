using System.Text;

namespace Plumbline.Testing;

/// <summary>What came back for a request.</summary>
public sealed class ApiResponse
{
    internal ApiResponse(ApiRequest request) => Request = request;

    /// <summary>The request as it was sent, with its credentials.</summary>
    public ApiRequest Request { get; }

    /// <summary>The status; 0 when no whole response came.</summary>
    public int Status { get; internal init; }

    /// <summary>Each header line, in order.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; internal init; } = [];

    /// <summary>The content, with any compression undone.</summary>
    public ReadOnlyMemory<byte> Body => Bytes;

    /// <summary>The content as UTF-8.</summary>
    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>From sending to the end of the content.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>Why no whole response came, such as a dropped connection; otherwise null.</summary>
    public string? Failure { get; internal init; }

    internal byte[] Bytes { get; init; } = [];

    internal bool TimedOut { get; init; }

    /// <summary>Whether the content went past the limit on size, so that only its start is here.</summary>
    internal bool IsTruncated { get; init; }

    /// <summary>Whether the token endpoint said that the token which was sent lacks a scope that the operation needs.</summary>
    internal bool LackedScope { get; set; }

    internal bool IsSuccess => Status is >= 200 and < 300;

    /// <summary>The first header of this name, in any letter case; null when there is none.</summary>
    public string? Header(string name) => Headers.FirstOrDefault(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
}
