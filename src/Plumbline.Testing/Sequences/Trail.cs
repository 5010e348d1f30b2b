using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A request in a sequence, and the values that it takes from earlier ones.</summary>
internal sealed record Step(TestCase Case, IReadOnlyList<Binding> Bindings)
{
    public Step(TestCase testCase)
        : this(testCase, [])
    {
    }
}

/// <summary>A sequence that was sent: its last exchange, and the trail before that. Trails share their beginnings.</summary>
/// <param name="before">Null for the first request.</param>
/// <param name="step">The request as it was planned.</param>
/// <param name="sent">The same with its live and unique values.</param>
/// <param name="response">The answer.</param>
internal sealed class Trail(Trail? before, Step step, TestCase sent, ApiResponse response)
{
    private Value? _body;

    public Trail? Before => before;

    public Step Step => step;

    public TestCase Sent => sent;

    public ApiResponse Response => response;

    /// <summary>Its position in the sequence, from 0.</summary>
    public int Index { get; } = before is null ? 0 : before.Index + 1;

    public Operation Operation => sent.Described;

    public string Method => sent.Request.Method;

    public string Path => sent.Request.Path.TrimEnd('/');

    /// <summary>Whether the API says that it has done what was asked. A 202 only promises to.</summary>
    public bool IsDone => response.IsSuccess && response.Status != 202;

    /// <summary>The response's content as JSON or XML; undefined for anything else.</summary>
    public Value Body => _body ??= Parse();

    /// <summary>This exchange and those before it, the latest first.</summary>
    public IEnumerable<Trail> Backwards
    {
        get
        {
            for (var exchange = this; exchange is not null; exchange = exchange.Before)
            {
                yield return exchange;
            }
        }
    }

    public List<Step> Steps => [.. Backwards.Reverse().Select(exchange => exchange.Step)];

    public Trail this[int index] => Backwards.First(exchange => exchange.Index == index);

    private Value Parse()
    {
        try
        {
            return response.Bytes.AsSpan().TrimStart(" \t\r\n\uFEFF"u8) is [] || response.Header("Content-Type")?.Contains("html", StringComparison.OrdinalIgnoreCase) == true ? default
                : Document.Parse(response.Bytes, "<response>", new ReadOptions { Format = FormatDetection.StartsLikeXml(response.Bytes) ? DocumentFormat.Xml : DocumentFormat.Json }).Root;
        }
        catch (PlumblineException)
        {
            return default;
        }
    }
}
