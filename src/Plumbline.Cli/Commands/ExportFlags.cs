using System.CommandLine;
using Plumbline.Export;

namespace Plumbline.Cli;

/// <summary>The flags of plumb export that only some targets take.</summary>
internal sealed class ExportFlags
{
    private readonly Option<string> _url = new("--url") { HelpName = "URL", Description = "The base URL, in place of the contract's own servers." };
    private readonly Option<string> _version = new("--openapi-version") { HelpName = "3.0|3.1", Description = "For openapi. Default: 3.0 for a 3.0 source, else 3.1." };
    private readonly Option<bool> _yaml = new("--yaml") { Arity = ArgumentArity.Zero, Description = "For openapi: write YAML, as a .yaml or .yml output does." };
    private readonly Option<string> _namespace = new("--namespace") { HelpName = "NAME", Description = "For csharp. Default: from the contract's title." };
    private readonly WordOption<CSharpPart> _part = new(ExportWords.CSharpParts, "--part") { Description = "For csharp: the code to write, always with the records. Default: all." };
    private readonly Option<string> _consumer = new("--consumer") { HelpName = "NAME", Description = "For pact: the consumer's name." };
    private readonly Option<string> _provider = new("--provider") { HelpName = "NAME", Description = "For pact: the provider's name. Default: the contract's title." };

    /// <summary>Adds the flags to a command.</summary>
    public ExportFlags(Command command)
    {
        command.Options.Add(_url);
        foreach (var (flag, _) in Owners)
        {
            command.Options.Add(flag);
        }
    }

    private (Option Flag, ExportTarget Target)[] Owners =>
    [
        (_version, ExportTarget.OpenApi), (_yaml, ExportTarget.OpenApi),
        (_namespace, ExportTarget.CSharp), (_part, ExportTarget.CSharp),
        (_consumer, ExportTarget.Pact), (_provider, ExportTarget.Pact),
    ];

    public ExportOptions OptionsFrom(ParseResult parse, ExportTarget target, string? output)
    {
        foreach (var (flag, owner) in Owners.Where(entry => entry.Target != target && parse.GetResult(entry.Flag) is { Implicit: false }))
        {
            throw new UsageException($"{flag.Name} is for --to {owner.ToString().ToLowerInvariant()}");
        }

        return new ExportOptions
        {
            Url = UrlFrom(parse),
            OpenApiVersion = parse.GetValue(_version),
            Yaml = parse.GetValue(_yaml) || Path.GetExtension(output)?.ToLowerInvariant() is ".yaml" or ".yml",
            Namespace = parse.GetValue(_namespace),
            CSharpPart = _part.ValueOr(parse, CSharpPart.All),
            Consumer = parse.GetValue(_consumer),
            Provider = parse.GetValue(_provider),
        };
    }

    // The URL is not shown, since it may hold a password.
    private Uri? UrlFrom(ParseResult parse) => parse.GetValue(_url) is not { } text ? null
        : !Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https") ? throw new UsageException("--url takes an http or https URL")
        : url.UserInfo.Length + url.Query.Length + url.Fragment.Length > 0 ? throw new UsageException("--url is written into the file, so it may hold no credentials, query or fragment")
        : url;
}
