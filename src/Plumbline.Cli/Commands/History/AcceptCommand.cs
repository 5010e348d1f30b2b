using System.CommandLine;
using System.Globalization;
using Plumbline.Monitor;

namespace Plumbline.Cli;

/// <summary>plumb monitor accept: makes a change the baseline, and prints what was accepted.</summary>
internal sealed class AcceptCommand : Command
{
    private readonly Option<bool> _all = new("--all") { Arity = ArgumentArity.Zero, Description = "Accept the open change of every check." };
    private readonly HistoryAccess _access;

    public AcceptCommand(Host host)
        : base("accept", "Make a change the new baseline. A running monitor uses it from its next run.")
    {
        _access = new HistoryAccess(this, host, "A change's number; or a check's id, or a part of it, for the change that it shows now.");
        Options.Add(_all);
        var output = new ListingOutput(this, host);
        SetAction(parse =>
        {
            if (parse.GetValue(_all) == (_access.CheckFrom(parse) is not null))
            {
                throw new UsageException("give one of a change's number, a check or --all; plumb monitor changes lists the changes");
            }

            // The job runs only once the format and the destination are known to be good.
            var isJson = output.IsJson(parse);
            output.Write(parse, writer => new HistoryListing(writer) { AsJson = isJson, Color = output.HasColor(parse) }
                .Write(_access.Use(parse, (history, cancellation) => AcceptAsync(parse, history, cancellation))));
            return ExitCode.Passed;
        });
    }

    private async Task<List<ChangeRecord>> AcceptAsync(ParseResult parse, MonitorHistory history, CancellationToken cancellation)
    {
        var accepted = new List<ChangeRecord>();
        foreach (var id in await ChosenAsync(parse, history, cancellation).ConfigureAwait(false))
        {
            accepted.Add(await history.AcceptAsync(id, cancellation).ConfigureAwait(false));
        }

        return accepted;
    }

    private async Task<IEnumerable<long>> ChosenAsync(ParseResult parse, MonitorHistory history, CancellationToken cancellation)
    {
        if (long.TryParse(_access.CheckFrom(parse), NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return [number];
        }

        return await _access.FindAsync(parse, history).ConfigureAwait(false) is { } check
            ? [check.ChangeId ?? throw new UsageException($"\"{check.Id}\" shows no change now; to accept an earlier one, give its number from plumb monitor changes")]
            : (await history.ListChecksAsync(cancellation).ConfigureAwait(false)).Where(each => each.RetiredAt is null).Select(each => each.ChangeId).OfType<long>();
    }
}
