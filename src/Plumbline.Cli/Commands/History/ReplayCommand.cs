using System.CommandLine;
using Plumbline.Contracts;
using Plumbline.Monitor;
using Plumbline.Schema;

namespace Plumbline.Cli;

/// <summary>plumb monitor replay: a schema, tried on the responses that a check has kept.</summary>
internal sealed class ReplayCommand : Command
{
    private readonly Option<string> _schema = new("--schema") { HelpName = "FILE", Description = "A JSON Schema or an OpenAPI contract. Add #POINTER to pick one schema out of either." };
    private readonly Option<string> _operation = new("--operation") { HelpName = "NAME", Description = "The contract's operation. Default: the check's name, such as GET /items/1." };
    private readonly Option<string> _status = new("--status") { HelpName = "N", Description = "Take the responses with this status. Default: all from 200 to 299." };
    private readonly Option<bool> _strict = new("--strict") { Arity = ArgumentArity.Zero, Description = "Also report undeclared properties." };

    public ReplayCommand(Host host)
        : base("replay", "Try a schema on the responses that a check has kept.")
    {
        var access = new HistoryAccess(this, host, "A check's id, or any part of it that no other has.");
        foreach (var option in (Option[])[_schema, _operation, _status, _strict])
        {
            Options.Add(option);
        }

        var reading = new SchemaReading(this);
        var reporting = new Reporting(this, host);
        SetAction(parse =>
        {
            var check = access.CheckFrom(parse) ?? throw new UsageException("name the check whose responses to replay");
            var schema = parse.GetValue(_schema) is { Length: > 0 } file ? file : throw new UsageException("name the schema to try with --schema");
            var options = new ReplayOptions { Operation = parse.GetValue(_operation), Status = parse.Count(_status, least: 100, most: 999) };
            return reporting.Run(parse, (report, _) => access.Use(parse, async (history, cancellation) => await history.ReplayAsync(
                (await history.FindCheckAsync(check, cancellation).ConfigureAwait(false)).Id,
                Definition.Open(schema, reading.OptionsFrom(parse, report.Settings), cancellation),
                options with { Validation = new ValidationOptions { Strict = parse.GetValue(_strict), Report = report } },
                cancellation).ConfigureAwait(false)));
        });
    }
}
