namespace Plumbline.Contracts;

/// <summary>A rule that a ruleset defines.</summary>
internal sealed class UserRule
{
    public required IReadOnlyList<Value> Given { get; init; }

    public required PathAliases Aliases { get; init; }

    /// <summary>The parts of its <c>then</c> that can be run.</summary>
    public required IReadOnlyList<ThenClause> Checks { get; init; }

    /// <summary>Null for every format.</summary>
    public required RulesetFormats? Formats { get; init; }

    public required bool IsResolved { get; init; }

    public required MessageTemplate? Message { get; init; }

    public required string? Description { get; init; }

    public required string? DocumentationUrl { get; init; }

    /// <summary>Reported only where the rule would have run.</summary>
    public required IReadOnlyList<RulesetGap> Gaps { get; init; }

    /// <summary>Reported whatever the contract's format, since they may be why the rule does not run.</summary>
    public required IReadOnlyList<RulesetGap> FormatGaps { get; init; }

    public static RulesetGap Gap(string rule, Value at, string cause, bool isWhole) => new(at, $"{(isWhole ? "" : "part of ")}the rule {JsonText.Quote(rule)} is not run: {cause}");
}

/// <summary>One item of a rule's <c>then</c>.</summary>
internal sealed record ThenClause(ThenField Field, CoreFunction Function);
