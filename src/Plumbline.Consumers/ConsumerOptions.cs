using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>How consumers are held against a contract.</summary>
public sealed record ConsumerOptions
{
    /// <summary>Where the contract's references may lead.</summary>
    public SchemaOptions Reading { get; init; } = new();

    /// <summary>How findings are graded, and how many are listed.</summary>
    public ReportOptions Report { get; init; } = new();

    /// <summary>Where the contract is a HAR file with several hosts: the base URL of the API. By default, the busiest host. Nothing is sent to it.</summary>
    public Uri? Url { get; init; }

    /// <summary>Fetches a consumer's path that is a URL.</summary>
    public HttpClient? HttpClient { get; init; }
}
