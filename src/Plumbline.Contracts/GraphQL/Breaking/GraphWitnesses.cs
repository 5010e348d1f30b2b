using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Proposes requests and replies that show a change, and keeps one only if the two schemas judge it differently.</summary>
internal sealed class GraphWitnesses(GraphSchema old, GraphSchema @new)
{
    private GraphRoutes Routes => field ??= new GraphRoutes(old, @new);

    public Witness? Selecting(GraphType owner, GraphMember field) => First(Routes.Reach(owner, Routes.Select(field)));

    /// <summary>An operation of a kind whose root type has changed or gone.</summary>
    public Witness? Starting(string kind, GraphElement selected) =>
        First((kind, selected is GraphMember field ? Routes.Select(field) : GraphPick.On((GraphType)selected, GraphPick.TypeName)));

    /// <summary>A fragment on a type, within the first of some others.</summary>
    public Witness? Narrowing(GraphType type, IEnumerable<GraphType> within) => First(within.Select(outer => Routes.Reach(outer, GraphPick.On(type, GraphPick.TypeName))));

    public Witness? Sending(GraphType type, Value value) => First(Routes.Send(type, value));

    /// <summary>A value for an argument or an input field, or its absence, that is now refused.</summary>
    /// <param name="owner">The type that has the field, or the directive.</param>
    /// <param name="field">The field that has the argument; null for an input field and for a directive's argument.</param>
    /// <param name="input">The argument or input field; null where only the new schema has it.</param>
    public Witness? Passing(GraphElement owner, GraphMember? field, GraphMember? input)
    {
        Value[] values = input is null ? [default] : [default, Routes.Plain(input.Type), .. Nulls(input.Type)];
        return First(values.Select(value => owner is not GraphType type ? Using(Routes.Call(owner.Coordinate, ((GraphDirective)owner).Arguments, input, value))
            : field is not null ? Routes.Reach(type, Routes.Select(field, input, value))
            : Routes.Send(type, input is null ? Routes.Plain(new GraphTypeRef(type)) : Routes.Input(type, input, value))));
    }

    public Witness? Applying(GraphDirective directive, bool twice = false) =>
        First(Using(Routes.Call(directive.Coordinate, directive.Arguments) with { Directive = twice ? Routes.Call(directive.Coordinate, directive.Arguments) : null }));

    /// <summary>A query that the field's new type makes invalid, or else a reply that only the new type allows.</summary>
    public Witness? Receiving(GraphType owner, GraphMember before, GraphMember after)
    {
        if (Routes.Reach(owner, Routes.Select(before)) is not var (kind, root))
        {
            return null;
        }

        var request = root.ToRequest(kind, usesVariables: false);
        if (Call(old, request) is not { } asked || Call(@new, request) is not { } answered)
        {
            return First((kind, root));
        }

        var named = after.Type.Named;
        IEnumerable<Value> leaves = named.IsComposite ? named.PossibleTypes.Select(possible => Value.ObjectOf([("__typename", Value.Of(possible.Name))]))
            : new Generator(@new.Values.Of(new GraphTypeRef(named, IsNonNull: true), GraphView.Least)).JustInside().Select(generated => generated.Value);
        return Nulls(after.Type).Concat(leaves.Select(after.Type.Wrap)).Select(value => Routes.Answer(owner, Value.ObjectOf([(before.Name, value)])))
            .Where(data => Validator.IsValid(answered.Data, data) && !Validator.IsValid(asked.Data, data))
            .Select(data => new Witness(Value.ObjectOf([("data", data)]), VersionSide.New)).FirstOrDefault();
    }

    /// <summary>Null in place of the value, and of an item at each depth.</summary>
    private static IEnumerable<Value> Nulls(GraphTypeRef type) => type.Item is null ? [Value.Null] : [Value.Null, .. Nulls(type.Item).Select(inner => Value.ArrayOf([inner]))];

    private static (string, GraphPick)? Using(GraphPick directive) => ("query", GraphPick.TypeName with { Directive = directive });

    /// <summary>Null where the schema refuses the request.</summary>
    private static GraphCall? Call(GraphSchema schema, Value request)
    {
        var findings = new List<Finding>();
        var call = GraphCall.Read(schema, request, findings);
        return findings.Exists(finding => finding.Severity == Severity.Error) ? null : call;
    }

    // A literal 1 suits a Float where a variable of the type Int does not, so both forms are tried.
    private Witness? First(params IEnumerable<(string Kind, GraphPick Root)?> operations) => operations.OfType<(string Kind, GraphPick Root)>()
        .SelectMany(_ => (bool[])[false, true], (operation, usesVariables) => operation.Root.ToRequest(operation.Kind, usesVariables))
        .Where(request => Call(old, request) is not null && Call(@new, request) is null)
        .Select(request => new Witness(request, VersionSide.Old)).FirstOrDefault();
}
