using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>A request that a mock got, and what it answered.</summary>
public sealed class ReceivedRequest
{
    private const int MostKeptBytes = 64 * 1024;

    private readonly HeaderList _headers;
    private readonly byte[] _body;

    internal ReceivedRequest(RequestMessage request, Reply reply)
    {
        (Method, Path, Query, _headers) = (request.Method, request.Target.Path, request.Target.Query, request.Headers);
        (Operation, Status, Violations) = (reply.Operation?.Name, reply.Status, reply.Violations);
        _body = request.Body.Bytes is { Length: > MostKeptBytes } large ? large[..MostKeptBytes] : request.Body.Bytes ?? [];
    }

    /// <summary>The method.</summary>
    public string Method { get; }

    /// <summary>The path, as it was sent.</summary>
    public string Path { get; }

    /// <summary>The query, as it was sent, without its question mark.</summary>
    public string Query { get; }

    /// <summary>The first 64 KiB of the content, as UTF-8.</summary>
    public string Body => Encoding.UTF8.GetString(_body);

    /// <summary>The method and the contract's path template; null for a request that matched none.</summary>
    public string? Operation { get; }

    /// <summary>The status of the reply.</summary>
    public int Status { get; }

    /// <summary>Why the request was refused, if it was.</summary>
    public IReadOnlyList<Finding> Violations { get; }

    /// <summary>A header of the request, in any letter case; null when it had none.</summary>
    public string? Header(string name) => _headers[name];

    /// <summary>One line for a log. The query is left out, since it may hold a key.</summary>
    public override string ToString() =>
        VisibleText.Of($"{Status} {Method} {Path}{string.Concat(Violations.Take(3).Select(violation => $"  [{violation.Part ?? violation.Rule}: {violation.Message}]"))}");
}
