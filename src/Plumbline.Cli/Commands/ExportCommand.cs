using System.CommandLine;
using Plumbline.Export;

namespace Plumbline.Cli;

/// <summary>plumb export: a contract as one OpenAPI document, code, a collection, a pact or a page.</summary>
internal sealed class ExportCommand : Command
{
    private const int MostNotes = 20;

    private readonly Argument<string> _contract = new("CONTRACT") { Description = "An OpenAPI or CTR contract; or a HAR file or a drift store to learn one from." };
    private readonly WordOption<ExportTarget> _to = new(ExportWords.Targets, "--to") { Required = true, Description = "What to write." };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "FILE", Description = "Write to this file, not to stdout." };
    private readonly Option<bool> _check = new("--check") { Arity = ArgumentArity.Zero, Description = "Write nothing, and exit 1 if the file of --output is out of date." };
    private readonly ConfigOption _config = new();

    public ExportCommand(Host host)
        : base("export", "Write a contract as OpenAPI, TypeScript, C#, a Postman collection, a pact or a page.")
    {
        Arguments.Add(_contract);
        foreach (var option in (Option[])[_to, _output, _check])
        {
            Options.Add(option);
        }

        var flags = new ExportFlags(this);
        Options.Add(_config);
        var reading = new SchemaReading(this);
        SetAction(parse =>
        {
            var (target, path) = (_to.ValueOr(parse, default), parse.GetValue(_output));
            var write = parse.GetValue(_check) && path is null or "-"
                ? throw new UsageException("--check needs the committed file, as --output FILE")
                : OutputFile.OrStdout(path, host);
            var options = flags.OptionsFrom(parse, target, path) with { Reading = reading.OptionsFrom(parse, _config.Load(parse, host)) };
            var result = ContractExporter.Export(Input.From(SourceFrom(parse, path)), target, options, host.Interruption);
            Note(result.Warnings, host);
            if (parse.GetValue(_check))
            {
                return Check(result, path!, host);
            }

            write(writer => writer.Write(result.Text));
            return ExitCode.Passed;
        });
    }

    private static int Check(ExportResult result, string path, Host host)
    {
        if (result.DifferenceFrom(path) is not { } difference)
        {
            return ExitCode.Passed;
        }

        host.Errors.Write(difference);
        return ExitCode.Failed;
    }

    private static void Note(IReadOnlyList<Finding> warnings, Host host)
    {
        foreach (var warning in warnings.Take(MostNotes))
        {
            host.Errors.Write(warning);
        }

        if (warnings.Count > MostNotes)
        {
            host.Error.Write($"and {warnings.Count - MostNotes} more notes\n");
        }
    }

    private string SourceFrom(ParseResult parse, string? output) =>
        parse.GetRequiredValue(_contract) is var source && output is not (null or "-") && File.Exists(source) && Path.GetFullPath(source) == Path.GetFullPath(output)
            ? throw new UsageException($"--output would overwrite the contract itself, {source}")
            : source;
}
