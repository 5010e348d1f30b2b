using System.CommandLine;
using Plumbline.Monitor;

namespace Plumbline.Cli;

/// <summary>plumb monitor trends: how each check has done, and for one check, how that went over time.</summary>
internal sealed class TrendsCommand : Command
{
    private const int MostSteps = 10_000;

    private readonly SinceOption _since = new("7d");
    private readonly Option<string> _step = new("--step") { HelpName = "TIME", Description = "Add a line for each step of about this length. Default: for one check, 1d or 1h." };

    public TrendsCommand(Host host)
        : base("trends", "Show each check's pass rate, latency percentiles, changes and incidents.")
    {
        var access = new HistoryAccess(this, host);
        Options.Add(_since);
        Options.Add(_step);
        var output = new ListingOutput(this, host);
        SetAction(parse =>
        {
            var (isJson, now) = (output.IsJson(parse), DateTimeOffset.UtcNow);
            var since = _since.ValueFrom(parse, now) ?? now.AddDays(-7);
            var parts = PartsFrom(parse, now - since, isOneCheck: access.CheckFrom(parse) is not null);
            var trends = access.Use(parse, async (history, cancellation) =>
            {
                var checks = await access.FindAsync(parse, history).ConfigureAwait(false) is { } one
                    ? [one]
                    : (await history.ListChecksAsync(cancellation).ConfigureAwait(false)).Where(check => check.RetiredAt is null);
                var found = new List<Trend>();
                foreach (var check in checks)
                {
                    found.Add(await history.GetTrendAsync(check.Id, since, now, parts, cancellation).ConfigureAwait(false));
                }

                return found;
            });
            output.Write(parse, writer => new HistoryListing(writer) { AsJson = isJson }.Write(trends));
            return ExitCode.Passed;
        });
    }

    private int PartsFrom(ParseResult parse, TimeSpan length, bool isOneCheck)
    {
        if (parse.GetValue(_step) is not { } text)
        {
            return isOneCheck ? (int)Math.Clamp(Math.Round(length.TotalDays > 2 ? length.TotalDays : length.TotalHours), 1, 60) : 1;
        }

        var step = SinceOption.LengthOf(text) ?? throw new UsageException($"--step takes a time such as 5m, 1h or 1d, not '{text}'");
        return length / step <= MostSteps ? (int)Math.Max(1, Math.Round(length / step)) : throw new UsageException($"--step {text} gives more than {MostSteps} steps; lengthen it, or shorten --since");
    }
}
