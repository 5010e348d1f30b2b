namespace Plumbline.Contracts;

/// <summary>Compares two GraphQL schemas, type by type. Queries name types, so a type is matched by its name and never by its shape.</summary>
internal sealed class GraphComparison(GraphSchema old, GraphSchema @new, CancellationToken cancellation)
{
    private readonly List<Finding> _findings = [];
    private readonly GraphWitnesses _witnesses = new(old, @new);
    private readonly GraphAnnotationChanges _annotations = new(old, @new);

    private HashSet<GraphType> Received => field ??= [.. @new.Types.Values.Where(type => type.IsComposite).SelectMany(type => type.Members.Values, (_, member) => member.Type.Named)];

    private ChangeLog Log => new(_findings);

    /// <exception cref="PlumblineException">Only one of the two is a GraphQL schema.</exception>
    public static List<Finding> Between(Contract before, Contract after, CancellationToken cancellation) => (before.Graph, after.Graph) is ({ } one, { } other)
        ? new GraphComparison(one, other, cancellation).Run()
        : throw new PlumblineException(
            $"{(before.Graph is null ? before : after).Document.Name}: this is not a GraphQL schema, but {(before.Graph is null ? after : before).Document.Name} is");

    public List<Finding> Run()
    {
        Roots();
        var types = Match(old.OwnTypes, @new.OwnTypes);
        foreach (var type in types.Removed)
        {
            Add(Log, ChangeRule.TypeRemoved, type.Key, $"type {type} removed", _witnesses.Narrowing(type, type.Kind == GraphKind.Object ? type.Listed.Keys : type.PossibleTypes));
        }

        types.Pairs.ForEach(pair => Types(pair.Old, pair.New));
        types.Added.ForEach(type => Log.Add(ChangeRule.TypeAdded, type.Key, $"type {type} added"));
        var directives = Match(old.OwnDirectives, @new.OwnDirectives);
        directives.Removed.ForEach(directive => Add(Log, ChangeRule.DirectiveRemoved, directive.Key, $"directive {directive} removed", _witnesses.Applying(directive)));
        directives.Pairs.ForEach(pair => Directives(pair.Old, pair.New));
        directives.Added.ForEach(directive => Log.Add(ChangeRule.TypeAdded, directive.Key, $"directive {directive} added"));
        _annotations.CompareUses(Log, "the schema", old.Uses, @new.Uses);
        return _findings;
    }

    public static Matching<T> Match<T>(IEnumerable<T> before, IEnumerable<T> after)
        where T : GraphElement => new(before, after, element => element.Name);

    public static void Add(ChangeLog log, ChangeRule rule, Value place, string message, Witness? witness, string? hint = null) =>
        log.Add(rule.At(place, message, hint) with { Witness = witness });

    private static string? RemovalHint(GraphMember member) => member.IsDeprecated ? null : "Mark it @deprecated first, and remove it once no client uses it.";

    private static string Removed(GraphMember member) => $"{member} removed{(member.IsDeprecated ? " (it was deprecated)" : "")}";

    private ChangeLog LogOf(string kind, GraphMember field) => new(_findings, $"{kind.ToUpperInvariant()} {field.Name}");

    private void Roots()
    {
        foreach (var kind in GraphSchema.OperationKinds)
        {
            switch (old.RootOf(kind), @new.RootOf(kind))
            {
                case ({ } before, null):
                    before.Members.Values.ToList().ForEach(field => Add(LogOf(kind, field), ChangeRule.OperationRemoved, field.Key,
                        $"{field} is no longer offered, since the schema has no {kind} type", _witnesses.Starting(kind, field)));
                    break;
                case (null, { } after):
                    after.Members.Values.ToList().ForEach(field => LogOf(kind, field).Add(ChangeRule.OperationAdded, field.Key, $"{field} is offered as a {kind}"));
                    break;
                case ({ } before, { } after) when before.Name != after.Name:
                    Add(Log, ChangeRule.RootTypeChanged, @new.Roots[kind].Place, $"the {kind} type changed from {before} to {after}", _witnesses.Starting(kind, before));
                    break;
            }
        }
    }

    private void Types(GraphType before, GraphType after)
    {
        cancellation.ThrowIfCancellationRequested();
        if (before.Kind != after.Kind)
        {
            Log.Add(ChangeRule.TypeKindChanged, after.Key, $"{after} changed from {before.KindName} to {after.KindName}");
            return;
        }

        _annotations.Compare(Log, before, after);
        PossibleTypes(before, after);
        if (after.Kind == GraphKind.InputObject)
        {
            new GraphInputChanges(Log, _witnesses, _annotations, before, null).CompareInputTypes(before, after);
        }
        else if (after.Kind == GraphKind.Enum)
        {
            Values(before, after);
        }
        else
        {
            Fields(before, after);
        }
    }

    private void PossibleTypes(GraphType before, GraphType after)
    {
        var (listed, isUnion) = (Match(before.Listed.Keys, after.Listed.Keys), after.Kind == GraphKind.Union);
        foreach (var other in listed.Removed)
        {
            Add(Log, ChangeRule.PossibleTypeRemoved, before.Listed[other], isUnion ? $"{other} removed from the union {after}" : $"{after} no longer implements {other}",
                _witnesses.Narrowing(other, [before]) ?? _witnesses.Narrowing(before, [other]));
        }

        foreach (var other in listed.Added)
        {
            Log.Add(ChangeRule.PossibleTypeAdded, after.Listed[other], isUnion ? $"{other} added to the union {after}" : $"{after} now implements {other}",
                "Clients that tell the possible types apart need a case for one that they do not know.");
        }
    }

    private void Values(GraphType before, GraphType after)
    {
        var values = Match(before.Members.Values, after.Members.Values);
        values.Removed.ForEach(value => Add(Log, ChangeRule.EnumValueRemoved, value.Key, Removed(value), _witnesses.Sending(before, Value.Of(value.Name)), RemovalHint(value)));
        values.Pairs.ForEach(pair => _annotations.Compare(Log, pair.Old, pair.New));
        values.Added.ForEach(value => Log.Add(Received.Contains(after) ? ChangeRule.ResponseEnumGrown : ChangeRule.OptionalInputAdded, value.Key, $"{value} added"));
    }

    private void Fields(GraphType before, GraphType after)
    {
        var kind = GraphSchema.OperationKinds.FirstOrDefault(kind => old.RootOf(kind) == before && @new.RootOf(kind) == after);
        ChangeLog LogFor(GraphMember field) => kind is null ? Log : LogOf(kind, field);

        var fields = Match(before.Members.Values, after.Members.Values);
        foreach (var field in fields.Removed)
        {
            Add(LogFor(field), kind is null ? ChangeRule.FieldRemoved : ChangeRule.OperationRemoved, field.Key, Removed(field), _witnesses.Selecting(before, field), RemovalHint(field));
        }

        foreach (var (was, now) in fields.Pairs)
        {
            if (!now.Type.IsWithin(was.Type))
            {
                Add(LogFor(now), ChangeRule.ResponseWidened, now.TypeSource, $"{now}: type changed from {was.Type} to {now.Type}", _witnesses.Receiving(before, was, now));
            }
            else if (!was.Type.IsWithin(now.Type))
            {
                LogFor(now).Add(ChangeRule.ResponseNarrowed, now.TypeSource, $"{now}: type changed from {was.Type} to {now.Type}");
            }

            _annotations.Compare(LogFor(now), was, now);
            if (was.Arguments.Count + now.Arguments.Count > 0)
            {
                new GraphInputChanges(LogFor(now), _witnesses, _annotations, before, was).Compare(was.Arguments, now.Arguments);
            }
        }

        fields.Added.ForEach(field => LogFor(field).Add(kind is null ? ChangeRule.ResponsePropertyAdded : ChangeRule.OperationAdded, field.Key, $"{field} added"));
    }

    private void Directives(GraphDirective before, GraphDirective after)
    {
        _annotations.Compare(Log, before, after);
        foreach (var location in before.Locations.Except(after.Locations))
        {
            Add(Log, ChangeRule.DirectiveNarrowed, after.Key, $"{after} may no longer be used on {location}", location == "FIELD" ? _witnesses.Applying(before) : null);
        }

        after.Locations.Except(before.Locations).ToList().ForEach(location => Log.Add(ChangeRule.RequestWidened, after.Key, $"{after} may now be used on {location}"));
        if (_annotations.BothTell(before, after, "isRepeatable") && before.IsRepeatable != after.IsRepeatable)
        {
            var rule = after.IsRepeatable ? ChangeRule.RequestWidened : before.IsExecutable ? ChangeRule.DirectiveNarrowed : ChangeRule.DirectiveUseChanged;
            Add(Log, rule, after.Key, $"{after} is {(after.IsRepeatable ? "now" : "no longer")} repeatable", after.IsRepeatable ? null : _witnesses.Applying(before, twice: true));
        }

        new GraphInputChanges(Log, _witnesses, _annotations, before, null).Compare(before.Arguments, after.Arguments);
    }
}
