using System.CommandLine;
using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Mock;

namespace Plumbline.Cli;

/// <summary>plumb mock: serves a contract until it is stopped.</summary>
internal sealed class MockCommand : Command
{
    private const int DefaultPort = 4010;

    private readonly Argument<string> _contract = new("CONTRACT") { Description = "An OpenAPI contract. A local one is reloaded when it changes." };
    private readonly Option<bool> _dynamic = new("--dynamic", "-d") { Arity = ArgumentArity.Zero, Description = "Generate every reply, in place of the examples." };
    private readonly Option<bool> _stateful = new("--stateful") { Arity = ArgumentArity.Zero, Description = "Keep what is created. POST /__plumb/reset forgets it." };
    private readonly Option<string> _seed = new("--seed") { HelpName = "N", Description = "The same seed gives the same replies." };
    private readonly Option<string> _delay = new("--delay") { HelpName = "TIME", Description = "Wait before each reply: 100ms, or a range such as 50ms-2s." };
    private readonly Option<string> _errorRate =
        new("--error-rate") { HelpName = "RATE", Description = "Answer this share of valid requests with an error: 0.1 or 10%." };
    private readonly Option<string> _errorStatus = new("--error-status") { HelpName = "N", Description = "The status of injected errors. Default: 500." };
    private readonly Option<string[]> _fail = new("--fail")
    {
        HelpName = "OPERATION[=STATUS][@RATE]",
        Description = "Answer one operation with an error, as in \"POST /orders=503@0.5\". Repeatable.",
    };

    private readonly Option<bool> _quiet = new("--quiet", "-q") { Arity = ArgumentArity.Zero, Description = "Log no requests." };
    private readonly ConfigOption _config = new();

    public MockCommand(Host host)
        : base("mock", "Serve a contract from its examples, or with generated replies.")
    {
        Arguments.Add(_contract);
        foreach (var option in (Option[])[_dynamic, _stateful, _seed, _delay, _errorRate, _errorStatus, _fail, _quiet, _config])
        {
            Options.Add(option);
        }

        var (reading, serving) = (new SchemaReading(this), new Serving(this, DefaultPort));
        SetAction(parse =>
        {
            var (options, address) = (OptionsFrom(parse, host), serving.AddressFrom(parse));
            var schemaOptions = reading.OptionsFrom(parse, _config.Load(parse, host));
            Serve(() => Contract.Load(Input.From(parse.GetRequiredValue(_contract)), schemaOptions, host.Interruption), options, address, host);
            return ExitCode.Passed;
        });
    }

    private static void Serve(Func<Contract> load, MockOptions options, (string Host, int Port) address, Host host)
    {
        var mock = new MockServer(load(), options);
        try
        {
            Serving.Log(host, () => Warn(mock, host));
            mock.Watch(load, broken => Serving.Log(host, () =>
            {
                host.Error.Write(broken is null ? "Reloaded the contract.\n" : "The changed contract is broken, so the old one stays in service.\n");
                if (broken is null)
                {
                    Warn(mock, host);
                }
                else
                {
                    host.Errors.Write(broken);
                }
            }));
            Serving.AnnounceAndWait(host, mock.StartAsync(address.Host, address.Port, host.Interruption).GetAwaiter().GetResult());
        }
        finally
        {
            mock.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    private static void Warn(MockServer mock, Host host)
    {
        if (mock.Warnings.Findings.Count > 0)
        {
            mock.Warnings.Write(host.Error, ReportFormat.Console);
        }
    }

    private static double Rate(string text) =>
        double.TryParse(text.TrimEnd('%'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            && number / (text.EndsWith('%') ? 100 : 1) is >= 0 and <= 1 and var rate
            ? rate
            : throw new UsageException($"a rate is from 0 to 1, or a percentage, not '{text}'");

    private static int Status(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var status) && status is >= 400 and < 600
        ? status
        : throw new UsageException($"an injected status is from 400 to 599, not '{text}'");

    private static InjectedFault FaultOf(string text, int usualStatus)
    {
        var (rest, rate) = text.LastIndexOf('@') is >= 0 and var at && !text[at..].Contains('/') ? (text[..at], Rate(text[(at + 1)..])) : (text, 1);
        return rest.LastIndexOf('=') is >= 0 and var mark
            ? new InjectedFault(Status(rest[(mark + 1)..]), rate, rest[..mark])
            : new InjectedFault(usualStatus, rate, rest);
    }

    private MockOptions OptionsFrom(ParseResult parse, Host host)
    {
        var status = parse.GetValue(_errorStatus) is { } text ? Status(text) : 500;
        var (delay, longest) = DelaysFrom(parse.GetValue(_delay));
        return new MockOptions
        {
            Dynamic = parse.GetValue(_dynamic),
            Stateful = parse.GetValue(_stateful),
            Seed = parse.WholeNumber(_seed),
            Delay = delay,
            LongestDelay = longest,
            Faults =
            [
                .. (parse.GetValue(_fail) ?? []).Select(fault => FaultOf(fault, status)),
                .. parse.GetValue(_errorRate) is { } rate ? [new InjectedFault(status, Rate(rate))] : Array.Empty<InjectedFault>(),
            ],
            LogCapacity = 0,
            OnRequest = parse.GetValue(_quiet) ? null : request => Serving.Log(host, () => host.Error.Write($"{request}\n")),
        };
    }

    private (TimeSpan Least, TimeSpan? Longest) DelaysFrom(string? text)
    {
        // A bare number is in the unit of the range's end, or else in milliseconds.
        var parts = text?.Split(["..", "-"], 2, StringSplitOptions.TrimEntries) ?? [];
        var unit = parts is [.., var last] && string.Concat(last.Where(char.IsLetter)) is { Length: > 0 } named ? named : "ms";
        TimeSpan[] times = [.. parts.Select(part => part.Trim('0').Any(char.IsDigit)
            || !part.Any(char.IsDigit) ? Quantities.Duration(_delay, part.Any(char.IsLetter) ? part : part + unit) : TimeSpan.Zero)];
        return times switch
        {
            [] => (TimeSpan.Zero, null),
            [var only] => (only, null),
            _ => times[0] <= times[1] ? (times[0], times[1]) : throw new UsageException($"--delay takes a range from short to long, not '{text}'"),
        };
    }
}
