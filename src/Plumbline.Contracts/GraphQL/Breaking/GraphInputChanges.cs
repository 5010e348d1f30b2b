namespace Plumbline.Contracts;

/// <summary>Compares what clients send: the arguments of a field or a directive, or the fields of an input type.</summary>
/// <param name="log">Where changes go.</param>
/// <param name="witnesses">Proves them.</param>
/// <param name="annotations">Compares what does not affect validity.</param>
/// <param name="owner">The old type or directive.</param>
/// <param name="field">The old field that has the arguments, if they are a field's.</param>
internal sealed class GraphInputChanges(ChangeLog log, GraphWitnesses witnesses, GraphAnnotationChanges annotations, GraphElement owner, GraphMember? field)
{
    public void CompareInputTypes(GraphType before, GraphType after)
    {
        if (annotations.BothTell(before, after, "isOneOf") && before.IsOneOf != after.IsOneOf)
        {
            Add(after.IsOneOf ? ChangeRule.RequestNarrowed : ChangeRule.RequestWidened, after.Key, $"{after} {(after.IsOneOf ? "now" : "no longer")} takes exactly one field", null);
        }

        Compare(before.Members, after.Members);
    }

    public void Compare(OrderedDictionary<string, GraphMember> before, OrderedDictionary<string, GraphMember> after)
    {
        var inputs = GraphComparison.Match(before.Values, after.Values);
        inputs.Removed.ForEach(input => Add(ChangeRule.InputRemoved, input.Key, $"{input} removed{(input.IsDeprecated ? " (it was deprecated)" : "")}", input));
        inputs.Pairs.ForEach(pair => Compare(pair.Old, pair.New));
        foreach (var input in inputs.Added)
        {
            // A new argument, or a new default, changes what the resolver is given for a query that stays the same.
            var rule = input.IsRequired ? ChangeRule.RequestPartRequired
                : owner is GraphDirective ? ChangeRule.ParameterAdded
                : field is not null || input.HasDefault ? ChangeRule.OptionalInputAdded
                : ChangeRule.RequestPropertyAdded;
            Add(rule, input.Key, $"{input} added{(input.IsRequired ? ", and required" : "")}", null, input.IsRequired ? "Make it nullable, or give it a default." : null);
        }
    }

    private static string Shown(GraphMember input) => input.HasDefault ? Wording.Cut(input.Default.GetString(), 60) : "none";

    private static Value DefaultOf(GraphMember input) => GraphLiterals.Parse(input.Default) is { } literal ? GraphLiterals.ToValue(literal, input.Type) : input.Default;

    private void Compare(GraphMember before, GraphMember after)
    {
        var isNarrowed = !before.Type.IsWithin(after.Type);
        if (isNarrowed || !after.Type.IsWithin(before.Type))
        {
            Add(isNarrowed ? ChangeRule.RequestNarrowed : ChangeRule.RequestWidened, after.TypeSource, $"{after}: type changed from {before.Type} to {after.Type}", before);
        }

        if (after.IsRequired && before.HasDefault)
        {
            Add(ChangeRule.RequestPartRequired, after.Key, $"{after} is now required, since it lost its default of {Shown(before)}", before);
        }
        else if (before.HasDefault != after.HasDefault || (after.HasDefault && before.Default != after.Default && DefaultOf(before) != DefaultOf(after)))
        {
            Add(ChangeRule.DefaultChanged, after.HasDefault ? after.Default : after.Key, $"{after}: default changed from {Shown(before)} to {Shown(after)}", before);
        }

        annotations.Compare(log, before, after);
    }

    private void Add(ChangeRule rule, Value place, string message, GraphMember? input, string? hint = null) =>
        GraphComparison.Add(log, rule, place, message, rule.Severity == Severity.Error ? witnesses.Passing(owner, field, input) : null, hint);
}
