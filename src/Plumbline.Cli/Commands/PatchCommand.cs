using System.CommandLine;
using Plumbline.Diff;

namespace Plumbline.Cli;

/// <summary>plumb patch: a document with a delta, a JSON Patch or a merge patch applied.</summary>
internal sealed class PatchCommand : Command
{
    private readonly Argument<string> _document = new("DOCUMENT") { Description = "JSON, JSON Lines, YAML or XML: a path, -, a URL or REV:path." };
    private readonly Argument<string> _patch = new("PATCH") { Description = "A delta, a JSON Patch (RFC 6902) or a merge patch (RFC 7386)." };
    private readonly Option<bool> _reverse = new("--reverse") { Arity = ArgumentArity.Zero, Description = "Undo a delta." };
    private readonly WordOption<PatchFormat?> _type = new(Patches.Formats, "--type") { Description = "The patch's format. Default: what its content shows." };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "FILE", Description = "Write the result to this file, which may be DOCUMENT, not to stdout." };

    public PatchCommand(Host host)
        : base("patch", "Apply a patch to a document, all or nothing, and print the result as JSON.")
    {
        Arguments.Add(_document);
        Arguments.Add(_patch);
        foreach (var option in (Option[])[_reverse, _type, _output])
        {
            Options.Add(option);
        }

        SetAction(parse => Run(parse, host));
    }

    private int Run(ParseResult parse, Host host)
    {
        var (documentName, patchName, path) = (parse.GetRequiredValue(_document), parse.GetRequiredValue(_patch), OutputPath(parse));
        if (documentName == "-" && patchName == "-")
        {
            throw UsageException.StdinTwice();
        }

        var document = DiffInput.Read(Input.From(documentName), host.Interruption);
        var patch = Input.From(patchName).Read(cancellationToken: host.Interruption).Root;
        var patched = Patches.Apply(document.Value, patch, _type.ValueOr(parse, null), parse.GetValue(_reverse), host.Interruption);
        if (path is null)
        {
            document.WritePatched(host.Output, patched);
        }
        else
        {
            OutputFile.Write(path, writer => document.WritePatched(writer, patched), host.Interruption);
        }

        return ExitCode.Passed;
    }

    private string? OutputPath(ParseResult parse) => parse.GetValue(_output) switch
    {
        null or "-" => null,
        "" => throw new UsageException("--output needs a file name"),

        // JSON is also YAML, but an XML file that was patched in place could not be read again.
        var path when path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) => throw new UsageException($"the result is JSON, so it cannot be written to {path}"),
        var path => path,
    };
}
