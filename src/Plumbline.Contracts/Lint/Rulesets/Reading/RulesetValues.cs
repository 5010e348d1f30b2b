namespace Plumbline.Contracts;

/// <summary>Reads the plain values of a ruleset, and refuses one of the wrong kind at its place.</summary>
internal static class RulesetValues
{
    public static PlumblineException Wrong(Value value, string what, string wanted) => new($"{what} must be {wanted}, not {JsonText.Brief(value)}", value.Location);

    public static string Text(Value value, string what) => value.AsText() ?? throw Wrong(value, what, "a string");

    public static string? OptionalText(Value value, string what) => value.Kind <= ValueKind.Null ? null : Text(value, what);

    public static bool? Flag(Value value, string what) =>
        value.Kind <= ValueKind.Null ? null : bool.TryParse(value.AsText(), out var flag) ? flag : throw Wrong(value, what, "true or false");

    /// <summary>A mapping, or a key that was left without a value.</summary>
    public static Value Mapping(Value value, string what) =>
        value.Kind is ValueKind.Object or <= ValueKind.Null || value is { Kind: ValueKind.Array, Count: 0 } ? value : throw Wrong(value, what, "a mapping");

    public static Value[] OneOrMany(Value value) => value.Kind == ValueKind.Array ? [.. value.Items] : value.Kind <= ValueKind.Null ? [] : [value];

    public static Value Required(Value owner, string name, string what) =>
        owner[name] is { Kind: > ValueKind.Null } value ? value : throw new PlumblineException($"{what} needs \"{name}\"", owner.Location);

    /// <summary>Null for <c>off</c>. Plumbline has no level below info, so a hint is info.</summary>
    public static Severity? Grade(Value value) => value.AsText()?.ToLowerInvariant() switch
    {
        "error" or "0" => Severity.Error,
        "warn" or "warning" or "1" => Severity.Warning,
        "info" or "hint" or "2" or "3" => Severity.Info,
        "off" or "-1" or "false" => null,
        _ => throw Wrong(value, "a severity", "error, warn, info, hint or off"),
    };

    /// <summary>Refuses a key that looks like a slip for a known one. Any other, such as another linter's, is a gap.</summary>
    public static void CheckKeys(Value owner, string[] known, ICollection<RulesetGap>? gaps)
    {
        foreach (var member in owner.Members)
        {
            if (known.Contains(member.Name) || ContractSource.IsExtension(member))
            {
                continue;
            }

            var suggestion = Suggestion.For(member.Name, known);
            if (suggestion != "" || gaps is null)
            {
                var advice = suggestion != "" ? suggestion : $"; the keys here are {string.Join(", ", known)}";
                throw new PlumblineException($"unknown key {JsonText.Brief(member.Key)}{advice}", member.Key.Location);
            }

            gaps.Add(new(member.Key, $"the key {JsonText.Brief(member.Key)} is no part of Spectral's format, and is ignored"));
        }
    }

    /// <summary>Gives a place to an error that has none.</summary>
    public static T At<T>(Value value, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (PlumblineException problem) when (problem.Location is null)
        {
            throw new PlumblineException(problem.Cause, value.Location, problem);
        }
    }
}
