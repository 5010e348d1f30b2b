using System.CommandLine;
using System.Globalization;
using Plumbline.Diff;

namespace Plumbline.Cli;

/// <summary>The flags that say what counts as a difference, shared by the commands that compare and that hash.</summary>
internal sealed class ComparisonFlags
{
    private const int MostDigits = 1000;
    private const string Types = "null, boolean, number, string, array, object";

    private readonly Option<bool> _ignoreOrder = Switch("--ignore-order", "Ignore the order of every list.");
    private readonly Option<string[]> _ignoreOrderAt = Repeatable("--ignore-order-at", "PATH", "Ignore the order of the lists at PATH.");
    private readonly Option<bool> _ignoreRepeats = Switch("--ignore-repeats", "Treat lists as sets: no order, and repeats count once.");
    private readonly Option<string[]> _matchBy = Repeatable("--match-by", "KEY", "Pair list items by this key: id, owner.id, a,b for two fields, or PATH=KEY for the lists at PATH.");
    private readonly Option<string> _tolerance = Valued("--tolerance", "X", "Numbers at most this far apart are equal.");
    private readonly Option<string> _relativeTolerance = Valued("--relative-tolerance", "X", "The same, as a share of the larger number: 0.01 is one per cent.");
    private readonly Option<string> _significantDigits = Valued("--significant-digits", "N", "Round numbers to N digits after the point.");
    private readonly Option<string> _notation = Valued("--notation", "fixed|scientific", "The notation in which --significant-digits counts. Default: fixed.");
    private readonly Option<string> _logScaleThreshold = Valued("--log-scale-threshold", "X", "Numbers whose natural logarithms are less than X apart are equal.");
    private readonly Option<bool> _strictNumbers = Switch("--strict-numbers", "Tell 1 from 1.0.");
    private readonly Option<string[]> _exclude = Repeatable("--exclude", "PATH", "Leave out PATH: a pointer such as /items/*/id, root['items'][0], or a JSONPath.");
    private readonly Option<string[]> _excludeRegex = Repeatable("--exclude-regex", "RE", "Leave out the paths in which RE matches.");
    private readonly Option<string[]> _excludeType = Repeatable("--exclude-type", "TYPE", $"Leave out values of this type: {Types}.");
    private readonly Option<string[]> _include = Repeatable("--include", "PATH", "Keep only PATH.");
    private readonly Option<string[]> _includeRegex = Repeatable("--include-regex", "RE", "Keep only the paths in which RE matches.");
    private readonly Option<string[]> _includeType = Repeatable("--include-type", "TYPE", "Keep only values of this type.");
    private readonly Option<bool> _ignoreCase = Switch("--ignore-case", "Ignore letter case, in strings and in names.");
    private readonly Option<bool> _ignoreWhiteSpace = Switch("--ignore-whitespace", "Ignore white space around strings.");
    private readonly Option<bool> _nullIsAbsent = Switch("--null-is-absent", "A null member is the same as none.");
    private readonly Option<bool> _ignoreExtraFields = Switch("--ignore-extra-fields", "Ignore members that only NEW has.");
    private readonly Option<bool> _instants = Switch("--instants", "Treat RFC 3339 date-times as instants, whatever their offsets.");
    private readonly Option<string> _timeTolerance = Valued("--time-tolerance", "TIME", "Instants at most this far apart are equal: 500ms, 2s, 5m, 1h or 1d. Implies --instants.");
    private readonly Option<bool> _placeholders = Switch("--placeholders", "In OLD, {{any}}, {{type:integer}} and {{regex:^a}} stand for any value that fits.");

    /// <summary>Adds the flags to a command.</summary>
    /// <param name="command">The command.</param>
    /// <param name="forHash">Whether to leave out the flags that need both sides, which no hash can honour.</param>
    public ComparisonFlags(Command command, bool forHash)
    {
        Option[] needingBothSides = [_matchBy, _tolerance, _relativeTolerance, _logScaleThreshold, _ignoreExtraFields, _timeTolerance, _placeholders];
        Option[] all =
        [
            _ignoreOrder, _ignoreOrderAt, _ignoreRepeats, _matchBy,
            _tolerance, _relativeTolerance, _significantDigits, _notation, _logScaleThreshold, _strictNumbers,
            _exclude, _excludeRegex, _excludeType, _include, _includeRegex, _includeType,
            _ignoreCase, _ignoreWhiteSpace, _nullIsAbsent, _ignoreExtraFields, _instants, _timeTolerance, _placeholders,
        ];
        foreach (var option in forHash ? all.Except(needingBothSides) : all)
        {
            command.Options.Add(option);
        }
    }

    public DiffOptions OptionsFrom(ParseResult parse) => new()
    {
        IgnoreOrder = parse.GetValue(_ignoreOrder),
        IgnoreOrderAt = Each(parse, _ignoreOrderAt),
        IgnoreRepeats = parse.GetValue(_ignoreRepeats),
        MatchBy = [.. Each(parse, _matchBy).Select(Key)],
        Tolerance = Amount(parse, _tolerance),
        RelativeTolerance = Amount(parse, _relativeTolerance),
        SignificantDigits = Digits(parse),
        ScientificNotation = IsScientific(parse),
        LogScaleThreshold = (double)Amount(parse, _logScaleThreshold),
        StrictNumbers = parse.GetValue(_strictNumbers),
        Exclude = Exclusions(parse, _exclude),
        ExcludePatterns = Exclusions(parse, _excludeRegex),
        ExcludeKinds = Kinds(parse, _excludeType),
        Include = Each(parse, _include),
        IncludePatterns = Each(parse, _includeRegex),
        IncludeKinds = Kinds(parse, _includeType),
        IgnoreCase = parse.GetValue(_ignoreCase),
        IgnoreWhiteSpace = parse.GetValue(_ignoreWhiteSpace),
        NullIsAbsent = parse.GetValue(_nullIsAbsent),
        IgnoreExtraFields = parse.GetValue(_ignoreExtraFields),
        TimeTolerance = parse.GetValue(_timeTolerance) is { } time ? Duration(time) : parse.GetValue(_instants) ? TimeSpan.Zero : null,
        Placeholders = parse.GetValue(_placeholders),
    };

    private static Option<bool> Switch(string name, string description) => new(name) { Arity = ArgumentArity.Zero, Description = description };

    private static Option<string> Valued(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = description };

    private static Option<string[]> Repeatable(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Arity = ArgumentArity.OneOrMore, Description = $"{description} Repeatable." };

    private static string[] Each(ParseResult parse, Option<string[]> option) => parse.GetValue(option) ?? [];

    // An unset shell variable must not make any two documents equal.
    private static string[] Exclusions(ParseResult parse, Option<string[]> option) =>
        Each(parse, option) is var values && !values.Contains("") ? values : throw new UsageException($"{option.Name} is empty, which would leave out everything");

    // A JSONPath filter may hold equals signs of its own.
    private static MatchKey Key(string text)
    {
        var separator = text.LastIndexOf('=');
        var fields = text[(separator + 1)..].Split(',', StringSplitOptions.TrimEntries);
        return fields.Contains("")
            ? throw new UsageException($"--match-by takes a key such as id, owner.id, a,b or /items=id, not '{text}'")
            : new MatchKey(fields) { Path = separator < 0 ? null : text[..separator] };
    }

    private static decimal Amount(ParseResult parse, Option<string> option)
    {
        if (parse.GetValue(option) is not { } text)
        {
            return 0;
        }

        // A decimal takes what is too small for it as zero.
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount) && (amount > 0 || double.Parse(text, CultureInfo.InvariantCulture) == 0)
            ? amount
            : throw new UsageException($"{option.Name} takes 0 or a number from 1e-28 to 1e28, such as 0.01 or 1e-9, not '{text}'");
    }

    private static ValueKind[] Kinds(ParseResult parse, Option<string[]> option) => Array.ConvertAll(Each(parse, option), word => word.ToLowerInvariant() switch
    {
        "null" => ValueKind.Null,
        "boolean" => ValueKind.Boolean,
        "number" => ValueKind.Number,
        "string" => ValueKind.String,
        "array" => ValueKind.Array,
        "object" => ValueKind.Object,
        _ => throw new UsageException($"{option.Name} takes one of {Types}, not '{word}'"),
    });

    private static TimeSpan Duration(string text)
    {
        var count = text.TrimEnd('m', 's', 'h', 'd');
        var ticksPerUnit = text[count.Length..] switch
        {
            "ms" => TimeSpan.TicksPerMillisecond,
            "s" => TimeSpan.TicksPerSecond,
            "m" => TimeSpan.TicksPerMinute,
            "h" => TimeSpan.TicksPerHour,
            "d" => TimeSpan.TicksPerDay,
            _ => 0,
        };
        return ticksPerUnit > 0 && decimal.TryParse(count, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var units) && units <= long.MaxValue / ticksPerUnit
            ? TimeSpan.FromTicks((long)(units * ticksPerUnit))
            : throw new UsageException($"--time-tolerance takes a time with its unit, such as 500ms, 2s, 5m, 1h or 1d, not '{text}'");
    }

    private int? Digits(ParseResult parse) => parse.GetValue(_significantDigits) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var digits) && digits <= MostDigits => digits,
        var text => throw new UsageException($"--significant-digits takes a whole number from 0 to {MostDigits}, not '{text}'"),
    };

    private bool IsScientific(ParseResult parse) => parse.GetValue(_notation)?.ToLowerInvariant() switch
    {
        null => false,
        not ("fixed" or "scientific") => throw new UsageException($"--notation takes one of fixed, scientific, not '{parse.GetValue(_notation)}'"),
        _ when parse.GetValue(_significantDigits) is null => throw new UsageException("--notation needs --significant-digits"),
        var notation => notation == "scientific",
    };
}
