using System.CommandLine;
using System.Text.Json.Nodes;
using Plumbline.Monitor;

namespace Plumbline.Cli;

/// <summary>plumb drift watch: the monitor, for one URL.</summary>
internal sealed class DriftWatchCommand : Command
{
    private readonly Option<string> _url = new("--url", "-u") { HelpName = "URL", Description = "What to request." };
    private readonly Option<string> _interval = new("--interval", "-i") { HelpName = "TIME", Description = "How often, such as 30s, 5m or 1h. Default: 1h." };
    private readonly Option<string[]> _headers = new("--header", "-H")
    {
        HelpName = "NAME: VALUE",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
        Description = "Send this header. Repeatable.",
    };

    private readonly Option<string> _method = new("--method", "-m") { HelpName = "METHOD", Description = "Default: GET." };
    private readonly Option<string> _body = new("--body", "-b") { HelpName = "TEXT", Description = "The request's body." };
    private readonly DriftFlags _drift = new();

    public DriftWatchCommand(Host host)
        : base("watch", "Request a URL on a schedule, and alert when its shape changes.")
    {
        _drift.Key.Description = "The check's name. Default: the URL.";
        _drift.Store.Description = "Start from the key's latest baseline in this folder, if it has one. Default: ./schemas.";
        foreach (var option in (Option[])[_url, _interval, _headers, _method, _body, _drift.Key, _drift.Ignore, _drift.Store])
        {
            Options.Add(option);
        }

        var flags = new MonitorFlags(this, host);
        SetAction(parse => flags.Run(parse, options => Load(parse, options with { FirstBaselines = _drift.StoreFrom(parse) })));
    }

    // The shell has done its own expanding, so what is left is text.
    private static string? Literal(string? text) => text?.Replace("${", "$${");

    private ApiMonitor Load(ParseResult parse, MonitorOptions options)
    {
        var url = parse.GetValue(_url) is { } text && ConnectionFlags.WebAddress(text) is not null ? text : throw new UsageException("give --url an http:// or https:// address");
        var check = new JsonObject
        {
            ["url"] = Literal(url),
            ["name"] = Literal(_drift.KeyFrom(parse)),
            ["method"] = Literal(parse.GetValue(_method)),
            ["body"] = Literal(parse.GetValue(_body)),
            ["interval"] = IntervalFrom(parse),
            ["headers"] = new JsonObject((parse.GetValue(_headers) ?? []).Select(ConnectionFlags.HeaderOf).GroupBy(header => header.Key, StringComparer.OrdinalIgnoreCase)
                .Select(same => KeyValuePair.Create(same.Key, (JsonNode?)Literal(same.Last().Value)))),
            ["ignore"] = new JsonArray([.. (parse.GetValue(_drift.Ignore) ?? []).Select(path => (JsonNode?)Literal(path))]),
        };
        try
        {
            return ApiMonitor.Of(new JsonObject { ["name"] = "drift watch", ["endpoints"] = new JsonArray(check) }, options);
        }
        catch (PlumblineException flaw) when (flaw.Location?.File == ((Value)new JsonObject()).Location.File)
        {
            // The place is in a document that the user never saw.
            throw new UsageException(flaw.Cause);
        }
    }

    // A bare number is milliseconds to api-schema-differentiator and seconds to the other commands, so it is not guessed at.
    private string IntervalFrom(ParseResult parse) => parse.GetValue(_interval) switch
    {
        null => "1h",
        [.., var unit] text when char.IsAsciiLetter(unit) => text,
        var text => throw new UsageException($"--interval takes a time with its unit, such as 30s, 5m or 1h, not '{text}'"),
    };
}
