using System.CommandLine;
using Plumbline.Schema;

namespace Plumbline.Cli;

/// <summary>What every command that reads a schema or a contract shares: the dialect, formats, and where references may lead.</summary>
internal sealed class SchemaReading
{
    private readonly WordOption<SchemaDialect> _dialect = new(SchemaWords.Dialects, "--dialect") { Description = "The draft of a schema that has no $schema. Default: 2020-12." };
    private readonly Option<bool> _noFormats = new("--no-formats") { Arity = ArgumentArity.Zero, Description = "Treat format as an annotation, not a constraint." };
    private readonly Option<string[]> _refMap = new("--ref-map") { HelpName = "URI=DIR", Description = "Read references that start with URI from the folder DIR. Repeatable." };
    private readonly Option<bool> _allowRemoteRefs = new("--allow-remote-refs") { Arity = ArgumentArity.Zero, Description = "Fetch http(s) references over the network." };

    /// <summary>Adds the options to a command.</summary>
    public SchemaReading(Command command)
    {
        foreach (var option in (Option[])[_dialect, _noFormats, _refMap, _allowRemoteRefs])
        {
            command.Options.Add(option);
        }
    }

    /// <summary>The flags on top of plumb.yaml.</summary>
    public SchemaOptions OptionsFrom(ParseResult parse, Settings settings)
    {
        var refMap = new Dictionary<string, string>(settings.RefMap);
        foreach (var mapping in parse.GetValue(_refMap) ?? [])
        {
            if (mapping.Split('=', 2) is not [[_, ..] uri, [_, ..] folder])
            {
                throw new UsageException($"--ref-map takes URI=DIR, not '{mapping}'");
            }

            refMap[uri] = Directory.Exists(folder) ? Path.GetFullPath(folder) : throw new UsageException($"--ref-map: there is no folder '{folder}'");
        }

        return new SchemaOptions
        {
            Dialect = _dialect.ValueOr(parse, SchemaDialect.Draft202012),
            AssertFormats = !parse.GetValue(_noFormats),
            RefMap = refMap,
            AllowRemoteRefs = parse.GetValue(_allowRemoteRefs) || settings.AllowRemoteRefs,
        };
    }
}
