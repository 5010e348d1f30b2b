namespace Plumbline;

/// <summary>The proof of a failed test: the smallest requests that show it, with secrets masked.</summary>
/// <param name="Curl">A curl command or, for a sequence, a shell script with one line for each request.</param>
/// <param name="Requests">What was sent, in order.</param>
public sealed record Reproduction(string Curl, IReadOnlyList<SentRequest> Requests)
{
    /// <summary>The answer to the last request, where the check shows it.</summary>
    public ReceivedResponse? Response { get; init; }
}

/// <summary>One request of a <see cref="Reproduction"/>.</summary>
/// <param name="Method">The method.</param>
/// <param name="Url">The whole URL.</param>
/// <param name="Body">The content as text; null for none.</param>
/// <param name="Status">The status of the answer; 0 when none came.</param>
public sealed record SentRequest(string Method, string Url, string? Body, int Status);

/// <summary>The last response of a <see cref="Reproduction"/>.</summary>
/// <param name="Status">The status.</param>
/// <param name="Headers">The headers, in order.</param>
/// <param name="Body">The content as text; null for none.</param>
public sealed record ReceivedResponse(int Status, IReadOnlyList<KeyValuePair<string, string>> Headers, string? Body);
