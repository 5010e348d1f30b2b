using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Schema;

/// <summary>An ECMA-262 regular expression in Unicode mode. Thread-safe; its matcher is built on first use.</summary>
internal sealed class Pattern
{
    private PatternMatcher? _matcher;

    private Pattern(string source, PatternNode root) => (Source, Root) = (source, root);

    public string Source { get; }

    public PatternNode Root { get; }

    /// <summary>Without back-references, an automaton describes the pattern exactly.</summary>
    public bool IsRegular => !Root.SelfAndDescendants().Any(node => node is BackReferenceNode);

    private PatternMatcher Matcher => _matcher ??= CreateMatcher();

    /// <summary>Also takes the untidy patterns of real contracts. The error gives the cause and the position.</summary>
    public static bool TryParse(string source, [NotNullWhen(true)] out Pattern? pattern, [NotNullWhen(false)] out string? error)
    {
        pattern = PatternParser.TryParse(source, out var root, out error) ? new Pattern(source, root) : null;
        return pattern is not null;
    }

    /// <summary>Whether the pattern matches anywhere in the text.</summary>
    /// <exception cref="PatternBudgetException">The answer takes too many steps.</exception>
    public bool IsMatch(ReadOnlySpan<byte> utf8) => Matcher.IsMatch(utf8, backtracking: null) ?? throw new PatternBudgetException(Source);

    /// <summary>Matches with any backtracking charged to the caller's budget. Null when that runs out.</summary>
    public bool? IsMatchWithin(ReadOnlySpan<byte> utf8, StepBudget budget) => Matcher.IsMatch(utf8, budget);

    public override string ToString() => Source;

    private PatternMatcher CreateMatcher() =>
        CharacterRun.Of(Root) is { } run ? new RunMatcher(run) : IsRegular ? new DfaMatcher(Root) : new BacktrackingMatcher(Root);
}
