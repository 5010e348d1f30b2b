using System.CommandLine;
using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>The flags that say what a test run sends and checks.</summary>
internal sealed class TestRunFlags
{
    private readonly Option<string[]> _checks =
        new("--checks", "-c") { HelpName = "NAMES", Description = "Run only these checks, separated by commas; all is the default ones." };
    private readonly Option<string[]> _excludedChecks = new("--exclude-checks") { HelpName = "NAMES", Description = "Leave these checks out." };
    private readonly Option<string[]> _phases = new("--phases") { HelpName = "NAMES", Description = "Some of examples, coverage, random and sequences. Default: all." };
    private readonly Option<string> _mode =
        new("--mode", "-m") { HelpName = "positive|negative|all", Description = "Send valid requests, invalid ones, or both. Default: all." };
    private readonly Option<string> _maxExamples = new("--max-examples", "-n") { HelpName = "N", Description = "Random requests for each operation. Default: 100." };
    private readonly Option<string> _maxTime = new("--max-time") { HelpName = "TIME", Description = "Stop and report after this long, such as 90, 30s or 5m." };
    private readonly Option<string> _maxResponseTime = new("--max-response-time") { HelpName = "TIME", Description = "Report a response that takes longer." };
    private readonly Option<string> _errorSchema = new("--error-schema") { HelpName = "FILE", Description = "Hold every error response to this JSON Schema." };
    private readonly Option<string> _workers = new("--workers", "-w") { HelpName = "N|auto", Description = "Operations to test at once. Default: 1." };
    private readonly Option<string> _seed = new("--seed") { HelpName = "N", Description = "Repeat the run that printed this seed." };
    private readonly Option<string> _failures =
        new("--failures") { HelpName = "DIR", Description = "Where failures are saved and replayed from. Default: .plumb/failures." };
    private readonly Option<bool> _noSave = new("--no-save") { Arity = ArgumentArity.Zero, Description = "Neither save failures nor replay saved ones." };

    public TestRunFlags(Command command)
    {
        Option[] options = [_checks, _excludedChecks, _phases, _mode, _maxExamples, _maxTime, _maxResponseTime, _errorSchema, _workers, _seed, _failures, _noSave];
        foreach (var option in options)
        {
            command.Options.Add(option);
        }
    }

    public TestOptions OptionsFrom(ParseResult parse, SchemaOptions reading, CancellationToken cancellation)
    {
        var usual = new TestOptions();
        return usual with
        {
            Checks = Words(parse, _checks),
            ExcludedChecks = Words(parse, _excludedChecks) ?? [],
            Phases = Words(parse, _phases)?.Aggregate(Phases.None, (phases, word) => phases | PhaseOf(word)) ?? usual.Phases,
            Mode = ModeOf(parse.GetValue(_mode)),
            MaxExamples = parse.Count(_maxExamples, least: 0) ?? usual.MaxExamples,
            MaxTime = parse.Duration(_maxTime),
            MaxResponseTime = parse.Duration(_maxResponseTime),
            Workers = parse.Workers(_workers) ?? usual.Workers,
            Seed = SeedOf(parse.GetValue(_seed)),
            FailureFolder = FolderOf(parse.GetValue(_failures), parse.GetValue(_noSave)),
            ErrorSchema = parse.GetValue(_errorSchema) is { } file
                ? Definition.Open(file, reading, cancellation).Schema
                    ?? throw new UsageException("--error-schema takes a schema; add #POINTER to pick one out of a contract")
                : null,
        };
    }

    private static string[]? Words(ParseResult parse, Option<string[]> option) => parse.GetValue(option) is [_, ..] lists
        ? string.Join(',', lists).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [_, ..] words
            ? words
            : throw new UsageException($"{option.Name} needs at least one name")
        : null;

    private static Phases PhaseOf(string word) => word.ToLowerInvariant() switch
    {
        "examples" or "1" => Phases.Examples,
        "coverage" or "2" => Phases.Coverage,
        "random" or "fuzzing" or "3" => Phases.Random,
        "sequences" or "stateful" or "4" => Phases.Sequences,
        "all" => Phases.All,
        _ => throw new UsageException($"--phases takes examples, coverage, random and sequences, not '{word}'"),
    };

    private static TestMode ModeOf(string? word) => word?.ToLowerInvariant() switch
    {
        null or "all" => TestMode.All,
        "positive" => TestMode.Positive,
        "negative" => TestMode.Negative,
        _ => throw new UsageException($"--mode takes one of positive, negative, all, not '{word}'"),
    };

    private static long? SeedOf(string? text) => text is null ? null
        : long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var seed) ? seed
        : throw new UsageException($"--seed takes a whole number of up to 18 digits, not '{text}'");

    private static string? FolderOf(string? folder, bool noSave) => (folder, noSave) switch
    {
        (null, true) => null,
        (_, true) => throw new UsageException("give --failures or --no-save, not both"),
        ("", _) => throw new UsageException("--failures needs a folder name"),
        _ => folder ?? Path.Combine(".plumb", "failures"),
    };
}
