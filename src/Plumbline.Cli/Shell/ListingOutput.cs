using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>The format and the destination of a command that lists results and has no findings.</summary>
internal sealed class ListingOutput
{
    private readonly Option<string> _format = new("--format", "-f") { HelpName = "console|json", Description = "The output's format. Default: console." };
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "FILE", Description = "Write to this file, not to stdout." };
    private readonly Host _host;

    /// <summary>Adds the options to a command.</summary>
    public ListingOutput(Command command, Host host)
    {
        _host = host;
        command.Options.Add(_format);
        command.Options.Add(_output);
    }

    public bool IsJson(ParseResult parse) => parse.GetValue(_format)?.ToLowerInvariant() switch
    {
        null or "console" => false,
        "json" => true,
        _ => throw new UsageException($"--format takes one of console, json, not '{parse.GetValue(_format)}'"),
    };

    public bool HasColor(ParseResult parse) => parse.GetValue(_output) is null or "-" && _host.OutputHasColor;

    public void Write(ParseResult parse, Action<TextWriter> write) => OutputFile.OrStdout(parse.GetValue(_output), _host)(write);
}
