namespace Plumbline;

/// <summary>The values that plumb.yaml took from the environment, and the means to keep them out of output.</summary>
internal sealed class SecretValues(IEnumerable<string> values)
{
    // A shorter value, such as "main" or "v1", occurs inside unrelated words by chance.
    private const int DistinctiveLength = 8;

    private readonly string[] _spellings =
    [
        .. values.Where(value => !string.IsNullOrWhiteSpace(value))
            .SelectMany(value => (string[])[value, JsonText.Quote(value)[1..^1], Uri.EscapeDataString(value), value.Replace("~", "~0").Replace("/", "~1")])
            .Distinct()
            .OrderByDescending(spelling => spelling.Length),
    ];

    public static SecretValues None { get; } = new([]);

    public Finding Mask(Finding finding) => _spellings.Length == 0 ? finding : finding with
    {
        FixedFingerprint = finding.Fingerprint,
        Message = Mask(finding.Message),
        Operation = Mask(finding.Operation),
        Part = Mask(finding.Part),
        Pointer = Mask(finding.Pointer),
        Hint = Mask(finding.Hint),
        Location = Mask(finding.Location),
        Consumers = finding.Consumers?.Select(hit => new ConsumerHit(Mask(hit.Consumer), Mask(hit.Location)!, hit.Effect, Mask(hit.Reason))).ToList(),
        ConsumersDoubt = Mask(finding.ConsumersDoubt),
        Reproduction = finding.Reproduction is { } shown ? Mask(shown) : null,
        Mismatch = finding.Mismatch is { } mismatch ? new Mismatch(Mask(mismatch.Expected), Mask(mismatch.Actual)) : null,
        Case = finding.Case is { } id ? new CaseName(Mask(id.Group), Mask(id.Name)) : null,
        Witness = finding.Witness is { } witness ? witness with { Value = Mask(witness.Value) } : null,
    };

    public PlumblineException Mask(PlumblineException failure)
    {
        var (cause, location) = (Mask(failure.Cause), Mask(failure.Location));
        var isUnchanged = cause == failure.Cause && location == failure.Location && location?.Excerpt == failure.Location?.Excerpt;
        return isUnchanged ? failure : new PlumblineException(cause, location);
    }

    public Value Mask(Value value) =>
        _spellings.Length == 0 || value.ToString() is var json && Mask(json) == json
            ? value
            : new ValueRewriter((name, member) => (Mask(name), member), MaskScalar).Rewrite(value);

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(text))]
    public string? Mask(string? text) => text is null ? null : Replace(text, keepLength: false);

    private Reproduction Mask(Reproduction shown) =>
        new(Mask(shown.Curl), [.. shown.Requests.Select(request => request with { Url = Mask(request.Url), Body = Mask(request.Body) })])
        {
            Response = shown.Response is { } response
                ? new ReceivedResponse(response.Status, [.. response.Headers.Select(header => KeyValuePair.Create(header.Key, Mask(header.Value)))], Mask(response.Body))
                : null,
        };

    private SourceLocation? Mask(SourceLocation? location) => location is null ? null : location with
    {
        File = Mask(location.File),
        Excerpt = location.Excerpt is null ? null : Replace(location.Excerpt, keepLength: true),
    };

    private Value MaskScalar(Value value) => value.AsText() is { } text && Mask(text) is var masked && masked != text ? Value.Of(masked) : value;

    private string Replace(string text, bool keepLength)
    {
        foreach (var secret in _spellings)
        {
            var opening = secret[..Math.Min(secret.Length, DistinctiveLength)];
            for (var from = 0; text.IndexOf(opening, from, StringComparison.Ordinal) is var start and >= 0;)
            {
                var length = text.AsSpan(start).CommonPrefixLength(secret);
                var end = start + length;
                var isCutShort = end == text.Length || text[end] == '…';
                var isSecret = secret.Length < DistinctiveLength ? IsWholeWord(text, start, end) : length == secret.Length || isCutShort;
                from = start + 1;
                if (isSecret)
                {
                    var mask = keepLength ? new string('*', length) : Secrets.Mask;
                    text = string.Concat(text.AsSpan(0, start), mask, text.AsSpan(end));
                    from = start + mask.Length;
                }
            }

            text = keepLength ? MaskLeadingRemnant(text, secret) : text;
        }

        return text;
    }

    private static bool IsWholeWord(string text, int start, int end) =>
        (start == 0 || !char.IsLetterOrDigit(text[start - 1])) && (end == text.Length || !char.IsLetterOrDigit(text[end]));

    /// <summary>The excerpt of a long line may begin in the middle of a secret.</summary>
    private static string MaskLeadingRemnant(string excerpt, string secret)
    {
        for (var length = Math.Min(secret.Length - 1, excerpt.Length); length >= DistinctiveLength; length--)
        {
            if (excerpt.AsSpan().StartsWith(secret.AsSpan(secret.Length - length)))
            {
                return new string('*', length) + excerpt[length..];
            }
        }

        return excerpt;
    }
}
