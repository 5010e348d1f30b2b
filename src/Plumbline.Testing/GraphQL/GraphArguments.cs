using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Makes the values of arguments: ordinary ones, each with one thing changed, and random ones. For one thread.</summary>
internal sealed class GraphArguments(GraphSchema schema, GraphTarget target, SolvedValues solved, GraphKnownValues known)
{
    private const int DeepestVaried = 3;
    private const int DeepestGuess = 10;

    private readonly Dictionary<(GraphType, string), Value> _lifelike = [];
    private readonly Dictionary<GraphType, IEnumerator<Value>> _streams = [];

    /// <summary>The type that <c>@skip</c> and <c>@include</c> take.</summary>
    public GraphTypeRef Condition => new(schema.Types["Boolean"], IsNonNull: true);

    /// <summary>The first item, inside any lists.</summary>
    public static Value Innermost(Value value) => value.Kind == ValueKind.Array ? Innermost(value[0]) : value;

    /// <summary>An object with one member set or, for an undefined value, left out.</summary>
    public static Value With(GraphType type, Value whole, string name, Value value) =>
        Value.ObjectOf(whole.Members.Where(member => !type.IsOneOf && member.Name != name).Select(member => (member.Name, member.Value)).Concat(value.Exists ? [(name, value)] : []));

    /// <summary>A value that an API is likely to take; undefined where the type has none.</summary>
    /// <param name="input">The argument or input field.</param>
    /// <param name="field">The field that it is given to.</param>
    /// <param name="depth">The input types around it.</param>
    public Value Ordinary(GraphMember input, GraphMember field, int depth = 0)
    {
        var type = input.Type.Named;
        var value = type is { Kind: GraphKind.InputObject, IsOneOf: false } && depth < DeepestGuess && Lifelike(type, input.Name).Exists
            ? Value.ObjectOf(type.Members.Values.Where(member => member.IsRequired).Select(member => (member.Name, Ordinary(member, field, depth + 1))))
            : Known(input, field).Append(Lifelike(type, input.Name)).First();
        return !value.Exists ? input.Type.Item is null ? default : Value.ArrayOf([])
            : depth >= DeepestVaried && input.Type.Item is not null ? Value.ArrayOf([])
            : input.Type.Wrap(value);
    }

    /// <summary>Valid values: the plainer kinds first, each at every place within the input, and awkward ones last.</summary>
    public IEnumerable<Value> Varied(GraphMember input, GraphMember field) => Varied(input, field, isAwkward: false, []).Concat(Varied(input, field, isAwkward: true, []));

    public Value Random(GraphMember input, GraphMember field, Choices choices, int depth = 0) => Random(input, input.Type, field, choices, depth);

    private SchemaNode NodeOf(GraphType type, GraphView view) => schema.Values.Of(new GraphTypeRef(type, IsNonNull: true), view);

    // A creation that repeats another's name or address is often refused.
    private IEnumerable<Value> Known(GraphMember input, GraphMember field) =>
        input.Type.Named.Kind == GraphKind.InputObject || (target.Order == 1 && !Names.IsId(input.Name) && Names.Referent(input.Name) is null) ? []
        : known.For(input.Name, field).Where(value => Validator.IsValid(NodeOf(input.Type.Named, GraphView.Input), value));

    private Value Lifelike(GraphType type, string name) => _lifelike.TryGetValue((type, name), out var value) ? value
        : _lifelike[(type, name)] = type.Name == "ID" ? Value.Of("1") : new Lifelike(solved).Least(new Shape(NodeOf(type, GraphView.Least)), name);

    private IEnumerable<Value> Awkwardness(GraphType type)
    {
        var node = NodeOf(type, GraphView.Least);
        return (node.Format is null ? Awkward.Numbers.Concat(Awkward.Texts) : Awkward.In(node.Format)).Select(trial => trial.Value).Where(value => Validator.IsValid(node, value));
    }

    private IEnumerable<Value> Varied(GraphMember input, GraphMember field, bool isAwkward, HashSet<GraphType> seen, int depth = 0)
    {
        var (type, usual) = (input.Type.Named, Ordinary(input, field, depth));
        IEnumerable<Value> own = isAwkward || !usual.Exists ? []
            : input.Type.Item is null ? [usual, Value.Null]
            : [usual, Value.Null, Value.ArrayOf([]), Value.ArrayOf([.. usual.Items, .. usual.Items]), Value.ArrayOf([Value.Null]), .. usual.Items.Take(1)];
        var inner = type.Kind != GraphKind.InputObject
            ? isAwkward ? Awkwardness(type) : Known(input, field).Concat(solved.Inside(new Shape(NodeOf(type, GraphView.Least))))
            : depth < DeepestVaried && Innermost(usual) is { Kind: ValueKind.Object } whole && seen.Add(type)
            ? GraphCases.Interleave(type.Members.Values.Select(member => Varied(member, field, isAwkward, seen, depth + 1).Select(value => With(type, whole, member.Name, value))))
            : [];
        return own.Concat(inner.Select(input.Type.Wrap));
    }

    private Value Random(GraphMember input, GraphTypeRef type, GraphMember field, Choices choices, int depth)
    {
        if (!type.IsNonNull && choices.Chance(10))
        {
            return Value.Null;
        }

        if (type.Item is { } item)
        {
            return Value.ArrayOf(Enumerable.Range(0, depth < DeepestVaried ? choices.Next(4) : 0).Select(_ => Random(input, item, field, choices, depth + 1)).Where(value => value.Exists));
        }

        var (named, members) = (type.Named, type.Named.Members.Values);
        if (named.Kind == GraphKind.InputObject && depth < DeepestVaried && members.Count > 0)
        {
            var chosen = named.IsOneOf ? [choices.Pick(members)] : members.Where(member => member.IsRequired || choices.Chance(Math.Min(50, 300 / members.Count)));
            return Value.ObjectOf(chosen.Select(member => (member.Name, Value: Random(member, named.IsOneOf ? member.Type.NonNull() : member.Type, field, choices, depth + 1)))
                .Where(member => member.Value.Exists));
        }

        return choices.Next(10) switch
        {
            _ when named.Kind == GraphKind.InputObject => Lifelike(named, input.Name),
            < 7 when Known(input, field).ToList() is [_, ..] values => choices.Pick(values),
            < 3 when named.Kind != GraphKind.Enum => Lifelike(named, input.Name),
            < 6 when Awkwardness(named).ToList() is [_, ..] values => choices.Pick(values),
            _ => Solved(named, choices),
        };
    }

    private Value Solved(GraphType type, Choices choices)
    {
        if (!_streams.TryGetValue(type, out var stream))
        {
            _streams[type] = stream = SolvedValues.Stream(NodeOf(type, GraphView.Least), GenerationMode.Valid, choices.Next(int.MaxValue)).GetEnumerator();
        }

        return stream.MoveNext() ? stream.Current : default;
    }
}
