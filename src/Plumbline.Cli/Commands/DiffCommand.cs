using System.CommandLine;
using Plumbline.Diff;

namespace Plumbline.Cli;

/// <summary>plumb diff: what differs between two documents, as a report or as a patch.</summary>
internal sealed class DiffCommand : Command
{
    private static readonly (string Word, DiffFormat Format)[] Reports =
        [("console", DiffFormat.Console), ("json", DiffFormat.Json), ("deepdiff", DiffFormat.DeepDiff), ("markdown", DiffFormat.Markdown), ("html", DiffFormat.Html)];

    private static readonly (string Word, PatchFormat Format)[] PatchKinds =
        [("json-patch", PatchFormat.JsonPatch), ("merge-patch", PatchFormat.MergePatch), ("delta", PatchFormat.Delta)];

    private static readonly string[] Formats = [.. Array.ConvertAll(Reports, entry => entry.Word), .. Array.ConvertAll(PatchKinds, entry => entry.Word)];
    private static readonly string[] PathForms = ["pointer", "deepdiff"];

    private readonly Argument<string> _old = new("OLD") { Description = "JSON, JSON Lines, YAML or XML: a file, - for stdin, a URL, or REV:path in git." };
    private readonly Argument<string> _new = new("NEW") { Description = "The same, in any of those formats." };
    private readonly Option<string> _format = new("--format", "-f") { HelpName = string.Join('|', Formats), Description = "A report, or a patch that turns OLD into exactly NEW. Default: console." };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "FILE", Description = "Write to this file, not to stdout." };
    private readonly Option<string> _paths = new("--paths") { HelpName = string.Join('|', PathForms), Description = "How console, markdown and html spell places: /a/0 or root['a'][0]. Default: pointer." };
    private readonly Option<bool> _showSecrets = new("--show-secrets") { Arity = ArgumentArity.Zero, Description = "Do not mask passwords and tokens in console, markdown and html." };
    private readonly Host _host;

    public DiffCommand(Host host)
        : base("diff", "Show what differs between two documents, or make a patch of it.")
    {
        _host = host;
        Arguments.Add(_old);
        Arguments.Add(_new);
        foreach (var option in (Option[])[_format, _output, _paths, _showSecrets])
        {
            Options.Add(option);
        }

        var comparison = new ComparisonFlags(this, forHash: false);
        SetAction(parse => Run(parse, comparison.OptionsFrom(parse)) ? ExitCode.Failed : ExitCode.Passed);
    }

    private static int Choice(ParseResult parse, Option<string> option, string[] words)
    {
        var word = parse.GetValue(option) ?? words[0];
        return Array.IndexOf(words, word.ToLowerInvariant()) is var index and >= 0
            ? index
            : throw new UsageException($"{option.Name} takes one of {string.Join(", ", words)}, not '{word}'");
    }

    /// <summary>Writes the report or the patch, and tells whether the inputs differ.</summary>
    private bool Run(ParseResult parse, DiffOptions options)
    {
        var format = Choice(parse, _format, Formats);
        var file = parse.GetValue(_output) switch
        {
            "" => throw new UsageException("--output needs a file name"),
            "-" => null,
            var path => path,
        };
        var looks = new DiffWriteOptions
        {
            Color = file is null && _host.OutputHasColor,
            DeepDiffPaths = PathForms[Choice(parse, _paths, PathForms)] == "deepdiff",
            ShowSecrets = parse.GetValue(_showSecrets),
        };
        var (old, @new) = (parse.GetRequiredValue(_old), parse.GetRequiredValue(_new)) switch
        {
            ("-", "-") => throw UsageException.StdinTwice(),
            var (oldName, newName) => (Read(oldName), Read(newName)),
        };
        if (format >= Reports.Length)
        {
            return WritePatch(old.Value, @new.Value, PatchKinds[format - Reports.Length].Format, options, file);
        }

        var result = DocumentDiff.Compare(old.Beside(@new), @new.Beside(old), options, _host.Interruption);
        Write(file, writer => result.Write(writer, Reports[format].Format, looks));
        return !result.AreEqual;
    }

    /// <summary>Tells whether the patch changes anything.</summary>
    private bool WritePatch(Value old, Value @new, PatchFormat format, DiffOptions options, string? file)
    {
        var patch = Patches.Create(old, @new, format, options, _host.Interruption);
        Write(file, writer => writer.Write($"{patch}\n"));
        return format switch
        {
            PatchFormat.Delta => patch["edits"].Count > 0,

            // A merge patch for anything but two objects is all of NEW, changed or not.
            PatchFormat.MergePatch when old.Kind != ValueKind.Object || @new.Kind != ValueKind.Object =>
                Patches.Create(old, @new, PatchFormat.JsonPatch, options, _host.Interruption).Count > 0,
            _ => patch.Count > 0,
        };
    }

    private DiffInput Read(string name)
    {
        var input = DiffInput.Read(Input.From(name), _host.Interruption);
        foreach (var warning in input.Warnings)
        {
            _host.Error.Write($"warning: {warning}\n");
        }

        return input;
    }

    private void Write(string? file, Action<TextWriter> write)
    {
        if (file is not null)
        {
            OutputFile.Write(file, write, _host.Interruption);
            return;
        }

        try
        {
            write(_host.Output);
            _host.Output.Flush();
        }
        catch (ClosedPipeException)
        {
            // Piping the changes into head must not make the inputs equal.
        }
    }
}
