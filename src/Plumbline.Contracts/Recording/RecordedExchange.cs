namespace Plumbline.Contracts;

/// <summary>An exchange as it is to be written down, with its secrets already masked.</summary>
/// <param name="Method">In upper case.</param>
/// <param name="Url">With its query.</param>
/// <param name="Request">What was sent.</param>
/// <param name="Status">0 where no whole response came.</param>
/// <param name="Response">What came back.</param>
/// <param name="Elapsed">From sending to the end of the response.</param>
internal sealed record RecordedExchange(string Method, string Url, RecordedMessage Request, int Status, RecordedMessage Response, TimeSpan Elapsed)
{
    /// <summary>Why no whole response came.</summary>
    public string? Failure { get; init; }

    /// <summary>When it ended, where that is not just now.</summary>
    public DateTimeOffset? End { get; init; }
}

/// <param name="Headers">Each line, in order.</param>
/// <param name="Body">Not compressed. Null where there is none, or it was not kept.</param>
/// <param name="Size">The body's length, as far as it is known.</param>
internal sealed record RecordedMessage(IReadOnlyList<KeyValuePair<string, string>> Headers, ReadOnlyMemory<byte>? Body, long Size)
{
    public string Header(string name) => Headers.FirstOrDefault(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value ?? "";
}
