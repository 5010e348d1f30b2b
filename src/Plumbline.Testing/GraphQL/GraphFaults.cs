using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Makes requests with one fault each, of the kinds that every server must refuse however leniently it reads values.</summary>
internal sealed class GraphFaults(GraphArguments arguments)
{
    private const int DeepestBroken = 3;
    private const int Most = 120;
    private const string UnknownName = "plumbUnknown";

    /// <summary>Each fault, in the text and in variables. Requests of the same fault follow each other.</summary>
    public IEnumerable<GraphCase> Of(GraphCase plain)
    {
        var field = plain.Target.Field;
        var root = plain.Root with { Children = [.. plain.Root.Children.Take(1)] };
        GraphCase Broken(string fault, GraphPick pick) => new(plain.Target, pick) { Fault = fault };

        IEnumerable<GraphCase> structural =
        [
            Broken("it selects a field that does not exist", root with { Children = [new GraphPick(UnknownName)] }),
            Broken("it selects no fields of an object", root with { Children = [] }),
            Broken("it has an argument that does not exist", root with { Arguments = root.Arguments.Add(new GraphArgument(UnknownName, arguments.Condition, Value.True)) }),
            Broken("it spreads a fragment that does not exist", root with { Children = [new GraphPick("..." + UnknownName)] }),
            Broken("its braces do not match", root with { Children = [new GraphPick("{")] }),
            Broken("its JSON is cut short", root) with { IsCutShort = true },
        ];
        var values = GraphCases.Interleave(field.Arguments.Values.Select(argument =>
            Values(argument, field, [], depth: 0).Select(wrong => Broken(wrong.Fault, GraphCases.With(root, argument, wrong.Value)))));
        return structural.Concat(values.Take(Most).SelectMany(broken => (GraphCase[])[broken, broken with { UsesVariables = true }]));
    }

    private static Value[] WrongFor(GraphType type) => type switch
    {
        { IsCustomScalar: true } => [],
        { Kind: GraphKind.Enum } => [Value.Of("PLUMB_UNKNOWN")],
        { Name: "String" or "ID" } => [Value.ObjectOf([("a", Value.Of(1))])],
        { Name: "Int" } => [Value.Of("wrong"), Value.Parse("1.5"), Value.Of(int.MaxValue + 1L)],
        _ => [Value.Of("wrong")],
    };

    private IEnumerable<(Value Value, string Fault)> Values(GraphMember input, GraphMember field, HashSet<GraphType> seen, int depth)
    {
        var type = input.Type.Named;
        List<(Value, string)> own =
        [
            .. input.IsRequired ? [(default, $"{input} is missing")] : Array.Empty<(Value, string)>(),
            .. input.Type.IsNonNull ? [(Value.Null, $"{input} is null")] : Array.Empty<(Value, string)>(),
            .. WrongFor(type).Select(value => (input.Type.Wrap(value), $"{input} is {value}, which is no {type}")),
        ];
        if (type.Kind != GraphKind.InputObject || depth >= DeepestBroken || !seen.Add(type)
            || GraphArguments.Innermost(arguments.Ordinary(input, field, depth)) is not { Kind: ValueKind.Object } whole)
        {
            return own;
        }

        IEnumerable<(Value Value, string Fault)> inner =
        [
            (GraphArguments.With(type, whole, UnknownName, Value.Of(1)), $"{type} has a field that does not exist"),
            .. type.IsOneOf ? [(Value.ObjectOf([]), $"{type} has none of its fields")] : Array.Empty<(Value, string)>(),
            .. type.Members.Values.SelectMany(member => Values(member, field, seen, depth + 1), (member, wrong) => (GraphArguments.With(type, whole, member.Name, wrong.Value), wrong.Fault)),
        ];
        return own.Concat(inner.Select(wrong => (input.Type.Wrap(wrong.Value), wrong.Fault)));
    }
}
