using System.CommandLine;
using System.CommandLine.Parsing;

namespace Plumbline.Cli;

/// <summary>The --database option of the monitor and its history.</summary>
internal sealed class DatabaseOption : Option<string>
{
    private const string Variable = "PLUMB_DATABASE";

    public DatabaseOption()
        : base("--database")
    {
        HelpName = "FILE|URL";
        Description = $"A SQLite file, or postgres://user:password@host/database. Default: ${Variable}, or else plumb-monitor.db.";
    }

    /// <summary>The flag, wherever it stands, or else the variable. Null means the default file.</summary>
    public string? ValueFrom(ParseResult parse, Host host) => (parse.GetValue(this) ?? Inherited(parse)) switch
    {
        "" => throw new UsageException("--database needs a file name or a URL"),
        null => host.Variable(Variable) is { Length: > 0 } value ? value : null,
        var value => value,
    };

    // In "plumb monitor --database FILE history", the parser gives it to the outer command.
    private static string? Inherited(ParseResult parse) =>
        (parse.CommandResult.Parent as CommandResult)?.Command.Options.OfType<DatabaseOption>().Select(parse.GetValue).FirstOrDefault();
}
