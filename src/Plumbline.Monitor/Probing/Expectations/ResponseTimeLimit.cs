using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>What <c>max_response_time</c> says, and where.</summary>
internal sealed record ResponseTimeLimit(TimeSpan Limit, Value Source)
{
    public Finding? Judge(TimeSpan elapsed) => elapsed <= Limit ? null : Slow(string.Create(CultureInfo.InvariantCulture, $"{Math.Ceiling(elapsed.TotalMilliseconds)}ms"));

    private Finding Slow(string took) => new(CheckRules.SlowResponse, Severity.Warning, $"it took {took}, and may take {Durations.Spell(Limit)}")
    {
        Mismatch = new($"at most {Durations.Spell(Limit)}", took),
        Location = Source.Location,
        Identity = "",
    };
}
