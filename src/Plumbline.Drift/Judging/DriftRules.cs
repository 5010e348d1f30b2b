namespace Plumbline.Drift;

/// <summary>The rules under which drift is reported.</summary>
public static class DriftRules
{
    internal static readonly Rule FieldRemoved = new("field-removed", Severity.Error);
    internal static readonly Rule TypeChanged = new("type-changed", Severity.Error);
    internal static readonly Rule NestingChanged = new("nesting-changed", Severity.Error);
    internal static readonly Rule BecameNull = new("became-null", Severity.Warning);
    internal static readonly Rule ItemTypeChanged = new("item-type-changed", Severity.Warning);
    internal static readonly Rule BecameOptional = new("became-optional", Severity.Warning);
    internal static readonly Rule EnumValueUnknown = new("enum-value-unknown", Severity.Warning);
    internal static readonly Rule FieldRenamed = new("field-renamed", Severity.Warning);
    internal static readonly Rule FieldMaybeOptional = new("field-maybe-optional", Severity.Warning);
    internal static readonly Rule TypeMayVary = new("type-may-vary", Severity.Warning);
    internal static readonly Rule ReplyError = new("reply-error", Severity.Warning);
    internal static readonly Rule FieldAdded = new("field-added", Severity.Info);
    internal static readonly Rule FormatChanged = new("format-changed", Severity.Info);
    internal static readonly Rule FirstValue = new("first-value", Severity.Info);
    internal static readonly Rule VariantAdded = new("variant-added", Severity.Info);

    /// <summary>Their ids, by which plumb.yaml re-grades them.</summary>
    public static IReadOnlyCollection<string> All { get; } =
    [
        .. new[]
        {
            FieldRemoved, TypeChanged, NestingChanged, BecameNull, ItemTypeChanged, BecameOptional, EnumValueUnknown, FieldRenamed,
            FieldMaybeOptional, TypeMayVary, ReplyError, FieldAdded, FormatChanged, FirstValue, VariantAdded,
        }.Select(rule => rule.Id),
    ];
}

internal sealed record Rule(string Id, Severity Severity);

/// <summary>What is wrong at a place, and the counts behind it.</summary>
internal sealed record Verdict(Rule Rule, string Statement)
{
    public string? Hint { get; init; }
}
