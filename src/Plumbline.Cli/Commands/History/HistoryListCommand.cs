using System.CommandLine;
using Plumbline.Monitor;

namespace Plumbline.Cli;

/// <summary>plumb monitor history, incidents and changes: the newest records of one kind.</summary>
internal static class HistoryListCommand
{
    public static Command Runs(Host host) => Create(
        new("history", "List the latest runs."), host, Flag("--failed", "Only runs that failed."), 50,
        (history, filter, cancellation) => history.ListRunsAsync(filter, cancellation), (listing, runs) => listing.Write(runs));

    public static Command Incidents(Host host) => Create(
        new("incidents", "List the latest incidents."), host, Flag("--open", "Only incidents that are still open."), 50,
        (history, filter, cancellation) => history.ListIncidentsAsync(filter, cancellation), (listing, incidents) => listing.Write(incidents));

    public static Command Changes(Host host) => Create(
        new("changes", "List the latest changes from the baselines, each with its diff."), host, Flag("--open", "Only changes that an API still shows, and nobody has accepted."), 20,
        (history, filter, cancellation) => history.ListChangesAsync(filter, cancellation), (listing, changes) => listing.Write(changes));

    private static Option<bool> Flag(string name, string description) => new(name) { Arity = ArgumentArity.Zero, Description = description };

    private static Command Create<T>(
        Command command, Host host, Option<bool> onlyProblems, int usualLimit,
        Func<MonitorHistory, HistoryFilter, CancellationToken, Task<IReadOnlyList<T>>> list, Action<HistoryListing, IEnumerable<T>> write)
    {
        var access = new HistoryAccess(command, host);
        var since = new SinceOption("all that is kept");
        var limit = new Option<string>("--limit", "-n") { HelpName = "N", Description = $"List at most this many. Default: {usualLimit}." };
        foreach (var option in (Option[])[since, limit, onlyProblems])
        {
            command.Options.Add(option);
        }

        var output = new ListingOutput(command, host);
        command.SetAction(parse =>
        {
            var (isJson, most) = (output.IsJson(parse), parse.Count(limit, least: 1, most: 1_000_000) ?? usualLimit);

            // One more than is shown, to know whether there are more.
            var filter = new HistoryFilter { Since = since.ValueFrom(parse, DateTimeOffset.UtcNow), OnlyProblems = parse.GetValue(onlyProblems), Limit = most + 1 };
            var records = access.Use(parse, async (history, cancellation) =>
                await list(history, filter with { CheckId = (await access.FindAsync(parse, history).ConfigureAwait(false))?.Id }, cancellation).ConfigureAwait(false));
            output.Write(parse, writer => write(new HistoryListing(writer) { AsJson = isJson, Color = output.HasColor(parse) }, records.Take(most)));
            if (records.Count > most && parse.GetValue(limit) is null)
            {
                host.Output.Flush();
                host.Error.Write($"These are the latest {most}; --limit lists more.\n");
            }

            return ExitCode.Passed;
        });
        return command;
    }
}
