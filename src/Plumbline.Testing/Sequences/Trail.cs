using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A request in a sequence, and the values that it takes from earlier ones.</summary>
internal sealed record Step(TestCase Case, IReadOnlyList<Binding> Bindings)
{
    public Step(TestCase testCase)
        : this(testCase, [])
    {
    }

    /// <summary>Where the value at a place comes from; null when it is the case's own.</summary>
    public Source? SourceOf(Spot spot) => Bindings.FirstOrDefault(binding => binding.Target == spot && binding.TargetsIn(Case.Draft).Any())?.Source;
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

    /// <summary>False for a read, and for a request that was refused. A crash may have done half of its work.</summary>
    public bool MayHaveChanged => Method is not ("GET" or "HEAD") && response.Status is < 400 or >= 500;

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
        if (response.Bytes.Length == 0 || response.Header("Content-Type")?.Contains("html", StringComparison.OrdinalIgnoreCase) == true)
        {
            return default;
        }

        try
        {
            var format = FormatDetection.StartsLikeXml(response.Bytes) ? DocumentFormat.Xml : DocumentFormat.Json;
            return Document.Parse(response.Bytes, "<response>", new ReadOptions { Format = format }).Root;
        }
        catch (PlumblineException)
        {
            return default;
        }
    }
}
