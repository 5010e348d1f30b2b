namespace Plumbline.Contracts;

/// <summary>Checks a contract's structure, logic and style: <c>plumb lint</c>.</summary>
public static class ContractLinter
{
    /// <summary>The id of every built-in rule.</summary>
    public static IReadOnlyList<string> Rules { get; } = [.. LintRules.All.Select(rule => rule.Id).Distinct(), RulesetGap.RuleId];

    /// <summary>The ruleset that Spectral would use in a folder, such as <c>.spectral.yaml</c>; null where there is none.</summary>
    public static string? FindRuleset(string folder) => Ruleset.FileNames.Select(name => Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    /// <summary>The ids of the rules that the options' ruleset defines, which plumb.yaml may then name.</summary>
    /// <exception cref="PlumblineException">The ruleset cannot be read.</exception>
    public static IReadOnlyList<string> RulesOf(LintOptions options, CancellationToken cancellationToken = default) =>
        options.Ruleset is { } ruleset && !RulesetLoader.IsScript(ruleset.Name) ? [.. new Ruleset(ruleset, options.Reading, cancellationToken).Ids] : [];

    /// <summary>Lints a contract, and the files that it refers to. Its flaws are findings.</summary>
    /// <exception cref="PlumblineException">The contract or the ruleset cannot be read at all.</exception>
    public static Report Lint(Input contract, LintOptions? options = null, CancellationToken cancellationToken = default)
    {
        var run = new LintRun(options ?? new(), cancellationToken);
        run.Lint(contract);
        return run.Report.Build();
    }

    /// <summary>Lints several contracts into one report. One that cannot be read is a failure in the report, and the rest are linted.</summary>
    /// <exception cref="PlumblineException">The ruleset cannot be read.</exception>
    public static Report LintAll(IEnumerable<Input> contracts, LintOptions? options = null, CancellationToken cancellationToken = default)
    {
        var run = new LintRun(options ?? new(), cancellationToken);
        foreach (var contract in contracts)
        {
            try
            {
                run.Lint(contract);
            }
            catch (PlumblineException failure)
            {
                run.Report.AddFailure(failure);
            }
        }

        return run.Report.Build();
    }
}
