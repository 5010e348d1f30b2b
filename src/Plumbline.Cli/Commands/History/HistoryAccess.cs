using System.CommandLine;
using Plumbline.Monitor;

namespace Plumbline.Cli;

/// <summary>What the history commands share: the database, and the check that they are about.</summary>
internal sealed class HistoryAccess
{
    private readonly DatabaseOption _database = new();
    private readonly Argument<string> _check;
    private readonly Host _host;

    /// <summary>Adds the argument and the option to a command.</summary>
    public HistoryAccess(Command command, Host host, string checkHelp = "A check's id, or any part of it that no other has. Default: all checks.")
    {
        (_host, _check) = (host, new("CHECK") { Arity = ArgumentArity.ZeroOrOne, Description = checkHelp });
        command.Arguments.Add(_check);
        command.Options.Add(_database);
    }

    public string? CheckFrom(ParseResult parse) => parse.GetValue(_check) is var text and not "" ? text : throw new UsageException("the check's name is empty");

    /// <summary>Runs a job on the open history.</summary>
    public T Use<T>(ParseResult parse, Func<MonitorHistory, CancellationToken, Task<T>> job)
    {
        return UseAsync().GetAwaiter().GetResult();

        async Task<T> UseAsync()
        {
            var history = await MonitorHistory.OpenAsync(_database.ValueFrom(parse, _host), null, _host.Interruption).ConfigureAwait(false);
            await using (history.ConfigureAwait(false))
            {
                return await job(history, _host.Interruption).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Null when the command line names none.</summary>
    public async Task<CheckStatus?> FindAsync(ParseResult parse, MonitorHistory history) =>
        CheckFrom(parse) is { } text ? await history.FindCheckAsync(text, _host.Interruption).ConfigureAwait(false) : null;
}
