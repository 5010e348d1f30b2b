using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>Holds an operation's variables against their uses, in it and in the fragments that it reaches.</summary>
internal static class GraphVariableCheck
{
    public static void Run(GraphSchema schema, GraphDefinitionCheck operation, IEnumerable<GraphDefinitionCheck> reached)
    {
        var (defined, used) = (new Dictionary<string, GraphQLVariableDefinition>(), new HashSet<string>());
        foreach (var variable in ((GraphQLOperationDefinition)operation.Definition).Variables?.Items ?? [])
        {
            if (!defined.TryAdd(variable.Variable.Name.StringValue, variable))
            {
                operation.Report(GraphRules.DuplicateName, variable, $"${variable.Variable.Name.StringValue} is defined more than once");
            }
        }

        foreach (var (check, use) in reached.SelectMany(check => check.VariableUses, (check, use) => (check, use)))
        {
            var name = use.Node.Name.StringValue;
            used.Add(name);
            if (!defined.TryGetValue(name, out var variable))
            {
                check.Report(GraphRules.UndefinedVariable, use.Node, $"${name} is not defined by the {GraphDocument.LabelOf(operation.Definition)}");
            }
            else if (use.Expected is { } expected && GraphDefinitionCheck.TypeOf(schema, variable.Type) is { } type
                && !(use.HasDefault || variable.DefaultValue is not (null or GraphQLNullValue) ? type.NonNull() : type).IsWithin(expected))
            {
                check.Report(GraphRules.VariableType, use.Node, $"${name} has the type {type}, but {expected} is expected here");
            }
        }

        foreach (var (name, variable) in defined.Where(entry => !used.Contains(entry.Key)))
        {
            operation.Report(GraphRules.UnusedVariable, variable, $"${name} is never used");
        }
    }
}
