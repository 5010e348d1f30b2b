using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>What the specification asks of arguments and input types.</summary>
internal static class GraphInputRules
{
    public static IEnumerable<GraphFault> OneOf(GraphSchema schema) => schema.OwnTypes.Where(type => type.IsOneOf).SelectMany(type => type.Members.Values)
        .Where(field => field.Type.IsNonNull || field.HasDefault)
        .Select(field => new GraphFault(field.Key, $"{field} belongs to a @oneOf type, so it must {(field.Type.IsNonNull ? "be nullable" : "have no default")}"));

    public static IEnumerable<GraphFault> RequiredButDeprecated(GraphSchema schema) => Inputs(schema).Where(input => input.IsRequired && input.IsDeprecated)
        .Select(input => new GraphFault(input.Key, $"{input} is required, so it cannot be deprecated"));

    public static IEnumerable<GraphFault> Cycles(GraphSchema schema) => GraphCycles
        .BackEdges(schema.OwnTypes.Where(type => type.Kind == GraphKind.InputObject), type => type.Members.Values
            .Where(field => field.Type is { IsNonNull: true, Item: null, Named.Kind: GraphKind.InputObject }).Select(field => (field, field.Type.Named)))
        .Select(field => new GraphFault(field.Key, $"{field} closes a cycle of non-null fields, so no {field.Type.Named} can be written"));

    public static IEnumerable<GraphFault> Defaults(GraphSchema schema)
    {
        var faults = new List<GraphFault>();
        var inputs = Inputs(schema).Where(input => input.HasDefault).ToList();
        foreach (var input in inputs)
        {
            if (GraphLiterals.Parse(input.Default) is { } literal)
            {
                var check = new GraphLiteralCheck(schema, (rule, _, message) => faults.AddRange(rule == GraphRules.Deprecated ? [] : [new GraphFault(input.Default, message)]));
                check.Check(literal, input.Type, $"the default of {input}");
            }
            else
            {
                faults.Add(new(input.Default, $"the default of {input} is not a GraphQL value"));
            }
        }

        return faults.Concat(GraphCycles.BackEdges(inputs, input => DefaultsUsedBy(GraphLiterals.Parse(input.Default), input.Type.Named).Select(used => (used, used)))
            .Select(input => new GraphFault(input.Default, $"the default of {input} contains itself, through the defaults of the fields that it leaves out")));
    }

    private static IEnumerable<GraphMember> Inputs(GraphSchema schema) =>
        schema.Elements().Where(entry => entry.Location is "ARGUMENT_DEFINITION" or "INPUT_FIELD_DEFINITION").Select(entry => (GraphMember)entry.Element);

    private static IEnumerable<GraphMember> DefaultsUsedBy(GraphQLValue? literal, GraphType type) => literal switch
    {
        GraphQLListValue list => (list.Values ?? []).SelectMany(item => DefaultsUsedBy(item, type)),
        GraphQLObjectValue map when type.Kind == GraphKind.InputObject => type.Members.Values.SelectMany(field =>
            map.Fields?.Find(given => given.Name.StringValue == field.Name) is { } given ? DefaultsUsedBy(given.Value, field.Type.Named) : field.HasDefault ? [field] : []),
        _ => [],
    };
}
