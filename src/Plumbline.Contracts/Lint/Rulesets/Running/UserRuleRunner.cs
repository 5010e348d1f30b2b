namespace Plumbline.Contracts;

/// <summary>Runs a ruleset's own rules on one contract.</summary>
internal sealed class UserRuleRunner(LintContext contract)
{
    private readonly RulesetFormats _formats = RulesetFormats.Of(contract);
    private readonly FunctionContext _context = new(contract.Root, new ResolvedReferences(contract));
    private readonly Dictionary<(string Path, bool IsResolved), IReadOnlyList<PathNode>> _selected = [];

    /// <summary>What was left out of the rules that have run.</summary>
    public List<RulesetGap> Gaps { get; } = [];

    /// <summary>The table's own rules that are for this contract's format. A GraphQL schema has no tree for paths to select from.</summary>
    public IEnumerable<LintRule> RulesIn(RuleTable table) =>
        from entry in table.Entries
        let rule = entry.Definition
        where rule is not null && contract.Format != LintFormats.GraphQL && rule.Formats?.Overlaps(_formats) != false
        let replaced = LintRules.All.Where(builtIn => builtIn.Id == entry.Id && entry.IsBuiltIn).ToList()
        where rule.Formats is not null || replaced.Count == 0 || replaced.Exists(builtIn => (builtIn.Formats & contract.Format) != 0)
        select new LintRule(entry.Id, replaced.FirstOrDefault()?.Severity ?? Severity.Warning, LintFormats.All, _ => Run(entry.Id, rule));

    private static string OneLine(string? text) => string.Join(' ', (text ?? "").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));

    private void Run(string id, UserRule rule)
    {
        Gaps.AddRange(rule.Gaps);
        var reported = new HashSet<(Document, int, string)>();
        foreach (var given in rule.Checks.Count == 0 ? [] : rule.Given)
        {
            var paths = rule.Aliases.Expand(given, _formats);
            foreach (var path in paths)
            {
                try
                {
                    Check(rule, Select(path, rule.IsResolved), reported);
                }
                catch (PlumblineException unsupported)
                {
                    Gaps.Add(UserRule.Gap(id, given, unsupported.Cause, isWhole: rule.Given.Count == 1 && paths.Count == 1 && reported.Count == 0));
                }
            }
        }
    }

    private IReadOnlyList<PathNode> Select(string path, bool isResolved)
    {
        if (!_selected.TryGetValue((path, isResolved), out var nodes))
        {
            var start = PathNode.Start(contract.Root, isResolved ? _context.References.Follow : null);
            _selected[(path, isResolved)] = nodes = JsonPath.ParsePlus(path, RulesetPatterns.Compile).Select(start, contract.Cancellation);
        }

        return nodes;
    }

    private void Check(UserRule rule, IReadOnlyList<PathNode> nodes, HashSet<(Document, int, string)> reported)
    {
        foreach (var check in rule.Checks)
        {
            // Many of the nodes may have a field that refers to one shared value.
            var judged = new HashSet<(Document, int)>();
            foreach (var target in nodes.SelectMany(node => check.Field.TargetsIn(node, contract.Cancellation)))
            {
                contract.Cancellation.ThrowIfCancellationRequested();
                if (target.Value.Kind >= ValueKind.Array && !judged.Add((target.Value.Document, target.Value.Index)))
                {
                    continue;
                }

                foreach (var fault in check.Function(target, _context))
                {
                    Report(rule, target, fault, reported);
                }
            }
        }
    }

    private void Report(UserRule rule, FunctionTarget target, FunctionFault fault, HashSet<(Document, int, string)> reported)
    {
        var (at, missing) = fault.At.Exists ? (fault.At, []) : (target.Place, target.Missing ?? []);
        var pointer = JsonPointer.Between(at.Document.Root, at);
        var property = MessageTemplate.Property([.. JsonPointer.Steps(pointer).TakeLast(1), .. missing]);
        var error = fault.Words(MessageTemplate.Subject(property));
        var parts = new MessageParts(error, rule.Description, "#" + pointer, property, fault.At.Exists ? fault.At : target.Value);
        var message = OneLine(rule.Message?.Fill(parts) ?? rule.Description) is { Length: > 0 } worded ? worded : error;
        if (reported.Add((at.Document, at.Index, message)))
        {
            var hint = OneLine($"{(message.Contains(error, StringComparison.Ordinal) ? "" : $"{error}.")}\n{(rule.DocumentationUrl is { } url ? $"See {url}" : "")}");
            contract.Report(at, message, hint.Length == 0 ? null : hint, identity: string.Join('.', missing));
        }
    }
}
