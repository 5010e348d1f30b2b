using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Plumbline.Drift;

namespace Plumbline.Cli;

/// <summary>The options that the drift commands share. Each command adds those that it takes.</summary>
internal sealed class DriftFlags
{
    public Option<string> Key { get; } = new("--key", "-k") { HelpName = "KEY", Description = "What the payloads are, such as \"GET /users\"." };

    public Option<string[]> Data { get; } = new("--data", "-d")
    {
        HelpName = "DATA",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
        Description = "Payloads: paths, -, URLs, REV:path, or JSON or XML itself. A HAR file needs no --key. Repeatable.",
    };

    public Option<string> Store { get; } = new("--store", "-s") { HelpName = "DIR", Description = "The folder of baselines. Default: ./schemas." };

    public Option<string[]> Ignore { get; } = new("--ignore")
    {
        HelpName = "PATH",
        Arity = ArgumentArity.OneOrMore,
        Description = "Report nothing at or under PATH: a pointer such as /items/*/id, a dotted path, or a JSONPath. Repeatable.",
    };

    public Option<string[]> Metadata { get; } =
        new("--metadata") { HelpName = "NAME=VALUE", Arity = ArgumentArity.OneOrMore, Description = "Keep this with each baseline that is written. Repeatable." };

    /// <summary>A path, or the payload itself. Text that ends like a file's name is one, so that a mistyped <c>[id].json</c> is "no such file".</summary>
    public static Input InputOf(string text, string flag) =>
        text.AsSpan().Trim() is ['{' or '[' or '<' or '"', ..] trimmed && !Path.Exists(text) && !EndsInExtension(trimmed)
            ? Input.FromText(text, $"<{flag}>")
            : Input.From(text);

    public static int? VersionOf(ParseResult parse, Option<string> option, int least) => parse.GetValue(option) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var version) && version >= least => version,
        var text => throw new UsageException($"{option.Name} takes a whole number from {least} to {int.MaxValue}, not '{text}'"),
    };

    public string? KeyFrom(ParseResult parse) => parse.GetValue(Key) is var key and not "" ? key : throw new UsageException("--key needs a name");

    public FolderBaselineStore StoreFrom(ParseResult parse) =>
        parse.GetValue(Store) is var path and not "" ? new FolderBaselineStore(path ?? "schemas") : throw new UsageException("--store needs a folder name");

    public GuardOptions OptionsFrom(ParseResult parse, Host host) =>
        new() { IgnoredPaths = parse.GetValue(Ignore) ?? [], Metadata = MetadataFrom(parse), OnSkipped = host.Errors.WriteNote };

    /// <summary>Runs a job on the key and the data. Only reading the data tells whether a key was needed.</summary>
    public T WithData<T>(ParseResult parse, Func<string?, IEnumerable<Input>, Task<T>> job)
    {
        var key = KeyFrom(parse);
        Input[] inputs = parse.GetValue(Data) switch
        {
            null or [] => throw new UsageException("give the payloads with --data: a file, - for stdin, or JSON itself"),
            var all when all.Count(text => text == "-") > 1 => throw UsageException.StdinTwice(),
            var all when Array.Find(all, text => text is ['-', _, ..] && !Path.Exists(text)) is { } flag => throw new UsageException($"unknown option '{flag}'"),
            var all => [.. all.Select(text => InputOf(text, "data"))],
        };
        try
        {
            return job(key, inputs).GetAwaiter().GetResult();
        }
        catch (ArgumentNullException missing) when (key is null && missing.ParamName == nameof(key))
        {
            throw new UsageException("give a key with -k or --key; only a HAR file names its own");
        }
    }

    private static bool EndsInExtension(ReadOnlySpan<char> text) => Path.GetExtension(text) is ['.', .. var letters] && letters.ToString().All(char.IsAsciiLetter);

    private Value MetadataFrom(ParseResult parse)
    {
        var members = new JsonObject();
        foreach (var pair in parse.GetValue(Metadata) ?? [])
        {
            var (name, value) = pair.Split('=', 2) is [{ Length: > 0 } left, var right]
                ? (left, right)
                : throw new UsageException($"--metadata takes NAME=VALUE, not '{pair}'");
            members[name] = value;
        }

        return members.Count > 0 ? members : default(Value);
    }
}
