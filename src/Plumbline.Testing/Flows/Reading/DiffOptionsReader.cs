using System.Globalization;
using Plumbline.Diff;

namespace Plumbline.Testing;

/// <summary>Reads <c>x-plumb-diff</c>, whose keys are the flags of <c>plumb diff</c>.</summary>
internal static class DiffOptionsReader
{
    private const int MostDigits = 1000;

    private static readonly string[] Types = ["null", "boolean", "number", "string", "array", "object"];

    private static readonly OrderedDictionary<string, Func<DiffOptions, Value, DiffOptions>> Keys = new()
    {
        ["ignore-order"] = (options, value) => options with { IgnoreOrder = Flag(value) },
        ["ignore-order-at"] = (options, value) => options with { IgnoreOrderAt = Texts(value) },
        ["ignore-repeats"] = (options, value) => options with { IgnoreRepeats = Flag(value) },
        ["match-by"] = (options, value) => options with { MatchBy = [.. FlowKeys.OneOrMany(value).Select(KeyOf)] },
        ["tolerance"] = (options, value) => options with { Tolerance = Amount(value) },
        ["relative-tolerance"] = (options, value) => options with { RelativeTolerance = Amount(value) },
        ["significant-digits"] = (options, value) => options with
        {
            SignificantDigits = FlowKeys.Count(value, 0) is var digits and <= MostDigits ? digits : throw SettingValues.Expected($"at most {MostDigits}", value),
        },
        ["notation"] = (options, value) => options with { ScientificNotation = FlowKeys.Choice(value, ["fixed", "scientific"]) == "scientific" },
        ["log-scale-threshold"] = (options, value) => options with { LogScaleThreshold = (double)Amount(value) },
        ["strict-numbers"] = (options, value) => options with { StrictNumbers = Flag(value) },
        ["exclude"] = (options, value) => options with { Exclude = Texts(value) },
        ["exclude-regex"] = (options, value) => options with { ExcludePatterns = Texts(value) },
        ["exclude-type"] = (options, value) => options with { ExcludeKinds = KindsOf(value) },
        ["include"] = (options, value) => options with { Include = Texts(value) },
        ["include-regex"] = (options, value) => options with { IncludePatterns = Texts(value) },
        ["include-type"] = (options, value) => options with { IncludeKinds = KindsOf(value) },
        ["ignore-case"] = (options, value) => options with { IgnoreCase = Flag(value) },
        ["ignore-whitespace"] = (options, value) => options with { IgnoreWhiteSpace = Flag(value) },
        ["null-is-absent"] = (options, value) => options with { NullIsAbsent = Flag(value) },
        ["ignore-extra-fields"] = (options, value) => options with { IgnoreExtraFields = Flag(value) },
        ["instants"] = (options, value) => options with { TimeTolerance = options.TimeTolerance ?? (Flag(value) ? TimeSpan.Zero : null) },
        ["time-tolerance"] = (options, value) => options with { TimeTolerance = FlowKeys.Duration(value) },
        ["placeholders"] = (options, value) => options with { Placeholders = Flag(value) },
    };

    /// <exception cref="PlumblineException">A key is unknown, or its value is not valid.</exception>
    public static DiffOptions Read(Value section)
    {
        var options = new DiffOptions();
        foreach (var member in SettingValues.Mapping(section))
        {
            var key = Keys.Keys.FirstOrDefault(known => Names.Plain(known) == Names.Plain(member.Name)) ?? throw SettingValues.UnknownKey(member, [.. Keys.Keys]);
            options = Keys[key](options, member.Value);

            // Comparing anything reads the paths and patterns, so that a fault in one shows now.
            _ = FlowKeys.At(member.Value, () => DocumentDiff.Compare(Value.Parse("[[]]"), Value.Parse("[[0]]"), options).Changes);
        }

        return options;
    }

    private static bool Flag(Value value) => FlowKeys.Choice(value, ["true", "false"]) == "true";

    private static string[] Texts(Value value) => Array.ConvertAll(FlowKeys.OneOrMany(value), FlowKeys.Text);

    private static ValueKind[] KindsOf(Value value) => Array.ConvertAll(value.Kind == ValueKind.Null ? [value] : FlowKeys.OneOrMany(value),
        type => type.Kind == ValueKind.Null ? ValueKind.Null : ValueKind.Null + Array.IndexOf(Types, FlowKeys.Choice(type, Types)));

    private static decimal Amount(Value value) => decimal.TryParse(value.AsText(), NumberStyles.Float, CultureInfo.InvariantCulture, out var amount) && amount >= 0
        ? amount
        : throw SettingValues.Expected("a number, 0 or more", value);

    private static MatchKey KeyOf(Value value)
    {
        var text = FlowKeys.Text(value);
        var separator = text.LastIndexOf('=');
        var fields = text[(separator + 1)..].Split(',', StringSplitOptions.TrimEntries);
        return fields.Contains("")
            ? throw SettingValues.Expected("a key such as id, owner.id, a,b or /items=id", value)
            : new MatchKey(fields) { Path = separator < 0 ? null : text[..separator] };
    }
}
