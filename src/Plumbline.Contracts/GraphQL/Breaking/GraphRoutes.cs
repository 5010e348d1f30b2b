using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>The shortest way from a root to each type of the old schema, over only what the new one leaves as it was.</summary>
internal sealed class GraphRoutes
{
    private const int MostSteps = 40;

    private readonly GraphSchema _old;
    private readonly Dictionary<GraphType, Step> _steps = [];
    private readonly Dictionary<GraphTypeRef, Value> _plain = [];

    public GraphRoutes(GraphSchema old, GraphSchema @new)
    {
        _old = old;
        var pending = new Queue<GraphType>(old.Roots.Where(root => @new.RootOf(root.Key)?.Name == root.Value.Type.Name)
            .Where(root => _steps.TryAdd(root.Value.Type, new Step(root.Key, 0))).Select(root => root.Value.Type));
        while (pending.TryDequeue(out var type) && _steps[type] is { Depth: < MostSteps } from)
        {
            var later = @new.Types.GetValueOrDefault(type.Name);
            var step = new Step(from.Kind, from.Depth + 1, type);
            var fields = type.Members.Values.Where(field => Survives(field, later?.Members.GetValueOrDefault(field.Name))).ToList();
            IEnumerable<(GraphType To, Step Step)> edges =
            [
                .. fields.Where(field => field.Type.Named.IsComposite || type.Kind == GraphKind.InputObject).Select(field => (field.Type.Named, step with { Field = field })),
                .. fields.SelectMany(field => field.Arguments.Values.Where(argument => Survives(argument, later!.Members[field.Name].Arguments.GetValueOrDefault(argument.Name))),
                    (field, argument) => (argument.Type.Named, step with { Field = field, Argument = argument })),
                .. type.PossibleTypes.Concat(type.Kind == GraphKind.Object ? type.Listed.Keys : []).Where(other => StillMeets(later, @new.Types.GetValueOrDefault(other.Name)))
                    .Select(other => (other, step)),
            ];
            edges.Where(edge => _steps.TryAdd(edge.To, edge.Step)).ToList().ForEach(edge => pending.Enqueue(edge.To));
        }
    }

    /// <summary>The plainest value that is not null; undefined where there is none.</summary>
    public Value Plain(GraphTypeRef type) => _plain.TryGetValue(type, out var value) ? value
        : _plain[type] = new Generator(_old.Values.Of(new GraphTypeRef(type.Named, IsNonNull: true), GraphView.Least), isQuick: true).Plainest() is { Exists: true } inner
            ? type.Wrap(inner)
            : default;

    /// <summary>A field or a directive with its required arguments, and with one more set or, for an undefined value, left out.</summary>
    public GraphPick Call(string head, OrderedDictionary<string, GraphMember> arguments, GraphMember? special = null, Value value = default) => new(head)
    {
        Arguments =
        [
            .. arguments.Values.Where(argument => argument.IsRequired || argument == special)
                .Select(argument => new GraphArgument(argument.Name, argument.Type, argument == special ? value : Plain(argument.Type)))
                .Where(argument => argument.Value.Exists),
        ],
    };

    public GraphPick Select(GraphMember field, GraphMember? argument = null, Value value = default) =>
        Call(field.Name, field.Arguments, argument, value) with { Children = field.Type.Named.IsComposite ? [GraphPick.TypeName] : [] };

    /// <summary>An operation that makes a selection on a type; null where nothing leads to the type.</summary>
    public (string Kind, GraphPick Root)? Reach(GraphType type, GraphPick pick) => _steps.GetValueOrDefault(type) switch
    {
        null => null,
        { From: null } root => (root.Kind, pick),
        var step => Reach(step.From, (step.Field is null ? GraphPick.On(type) : Select(step.Field)) with { Children = [pick] }),
    };

    /// <summary>An operation that sends a value of an input type or an enum; null where no argument takes one.</summary>
    public (string Kind, GraphPick Root)? Send(GraphType type, Value value) => _steps.GetValueOrDefault(type) switch
    {
        _ when !value.Exists => null,
        { From: { } owner, Field: { } field, Argument: { } argument } => Reach(owner, Select(field, argument, argument.Type.Wrap(value))),
        { From: { Kind: GraphKind.InputObject } owner, Field: { } field } => Send(owner, Input(owner, field, field.Type.Wrap(value))),
        _ => null,
    };

    /// <summary>A plain value of an input type, with one field set or, for an undefined value, left out.</summary>
    public Value Input(GraphType type, GraphMember field, Value value) => Value.ObjectOf(
        (type.IsOneOf ? [] : Plain(new GraphTypeRef(type)).Members.Where(member => member.Name != field.Name).Select(member => (member.Name, member.Value)))
            .Concat(value.Exists ? [(field.Name, value)] : []));

    /// <summary>The data of a reply to what <see cref="Reach"/> gives, given the object at its end.</summary>
    public Value Answer(GraphType type, Value data) => _steps[type] is { From: { } from } step
        ? Answer(from, step.Field is { } field ? Value.ObjectOf([(field.Name, field.Type.Wrap(data))]) : data)
        : data;

    private static bool Survives(GraphMember old, GraphMember? @new) => @new is not null && old.Type.Named.Name == @new.Type.Named.Name
        && old.Arguments.Values.All(argument => !argument.IsRequired || (@new.Arguments.TryGetValue(argument.Name, out var later) && argument.Type.IsWithin(later.Type)))
        && @new.Arguments.Values.All(argument => !argument.IsRequired || old.Arguments.GetValueOrDefault(argument.Name)?.IsRequired == true);

    private static bool StillMeets(GraphType? one, GraphType? other) => one is not null && other is not null && (one.Covers(other) || other.Covers(one));

    /// <summary>The last step to a type: by a field, by a field's argument or, with neither, by a fragment.</summary>
    private sealed record Step(string Kind, int Depth, GraphType? From = null, GraphMember? Field = null, GraphMember? Argument = null);
}
