using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Applies a layer's <c>rules</c> and <c>parserOptions</c> to the rules that it inherits.</summary>
internal sealed class RuleMerger(SchemaOptions options, List<RulesetGap> gaps, CancellationToken cancellation)
{
    private readonly UserRuleReader _reader = new(options, cancellation);

    /// <exception cref="PlumblineException">A rule is malformed.</exception>
    public RuleTable Apply(RuleTable inherited, RulesetLayer layer)
    {
        var table = RuleTable.Join([inherited]);
        foreach (var rule in RulesetValues.Mapping(layer.Source["rules"], "rules").Members)
        {
            if (rule.Value.Kind == ValueKind.Object)
            {
                Define(table, rule, layer);
            }
            else if (Find(table, rule, layer) is { } entry)
            {
                table.Set(rule.Value.IsTrue ? entry.On() : rule.Value.IsFalse ? entry with { IsEnabled = false } : entry.Graded(GradeOf(rule)));
            }
        }

        var parser = RulesetValues.Mapping(layer.Source["parserOptions"], "parserOptions");
        RulesetValues.CheckKeys(parser, ["duplicateKeys", "incompatibleValues"], null);
        if (parser["duplicateKeys"] is { Exists: true } duplicates)
        {
            table.Set(RuleEntry.BuiltIn("duplicate-key")!.Graded(RulesetValues.Grade(duplicates)));
        }

        if (parser["incompatibleValues"] is { Exists: true } incompatible && RulesetValues.Grade(incompatible) is not null)
        {
            gaps.Add(new(incompatible, "incompatibleValues is not checked: a YAML key such as 200 is always read as a string"));
        }

        return table;
    }

    /// <summary>The rule that a bare severity is for. Null, after a gap, where there is none.</summary>
    private RuleEntry? Find(RuleTable table, Member rule, RulesetLayer layer)
    {
        var id = table.Find(rule.Name) is null ? SpectralNames.Current(rule.Name) : rule.Name;
        var entry = table.Find(id) ?? RuleEntry.BuiltIn(id);
        var isOff = !rule.Value.IsTrue && GradeOf(rule) is null;
        if (entry is null && !(isOff && layer.HasUnreadBase))
        {
            var suggestion = Suggestion.For(id, table.Entries.Select(known => known.Id).Concat(ContractLinter.Rules));
            gaps.Add(new(rule.Key, $"there is no rule {JsonText.Brief(rule.Key)} to {(isOff ? "switch off" : "run")}{(layer.HasUnreadBase ? " among those that were read" : "")}{suggestion}"));
        }

        return entry;
    }

    private static Severity? GradeOf(Member rule) => rule.Value.Kind is ValueKind.Null or ValueKind.Array
        ? throw new PlumblineException($"the rule {JsonText.Brief(rule.Key)} needs a severity, true, false, or \"given\" and \"then\"", rule.Key.Location)
        : RulesetValues.Grade(rule.Value);

    private void Define(RuleTable table, Member rule, RulesetLayer layer)
    {
        var (source, entry) = (rule.Value, table.Find(rule.Name));
        if (entry?.Definition is null && source.Members.All(member => member.Name is "severity" or "recommended" or "description") && (entry ?? RuleEntry.BuiltIn(rule.Name)) is { } builtIn)
        {
            entry = builtIn.On();
        }
        else
        {
            var definition = _reader.Read(rule, layer, entry?.Definition);
            var isRecommended = RulesetValues.Flag(source["recommended"], "recommended") ?? entry?.IsRecommended ?? true;
            entry = (entry?.On() ?? new RuleEntry(rule.Name) { IsEnabled = isRecommended }) with { Definition = definition, IsRecommended = isRecommended };
        }

        table.Set(source["severity"].Kind <= ValueKind.Null ? entry : entry.Graded(RulesetValues.Grade(source["severity"])) with { IsEnabled = entry.IsEnabled });
    }
}
