using GraphQLParser.AST;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>One operation of a valid query, and its variables where they are known. For one thread.</summary>
internal sealed class GraphCall(GraphSchema schema, GraphDocument home, GraphQLOperationDefinition operation, Value variables)
{
    public GraphSchema Schema { get; } = schema;

    public string Label { get; } = GraphDocument.LabelOf(operation)!;

    public GraphScope Scope { get; } = new(operation.SelectionSet, schema.RootOf(GraphDocument.KindOf(operation)), home);

    /// <summary>What the reply's <c>data</c> must be.</summary>
    /// <exception cref="PlumblineException">The query is past a limit.</exception>
    public SchemaNode Data => field ??= new GraphReplySchema(this).Build();

    private List<GraphQLVariableDefinition> Definitions => operation.Variables?.Items ?? [];

    /// <summary>Checks a request, which is an object with <c>query</c> and perhaps <c>variables</c> and <c>operationName</c>.</summary>
    /// <returns>Null where there is no valid operation to run.</returns>
    /// <exception cref="PlumblineException">The query is past a limit.</exception>
    public static GraphCall? Read(GraphSchema schema, Value request, List<Finding> findings, string? operationName = null, bool strict = false)
    {
        Finding Fault(Value at, string message) => new(GraphRules.Request, Severity.Error, message) { Location = at.Location, Pointer = JsonPointer.Between(request, at) };

        var (query, variables, name) = (request["query"u8], request["variables"u8], request["operationName"u8]);
        List<Finding> faults =
        [
            .. query.Kind == ValueKind.String ? [] : new[] { Fault(query.Exists ? query : request, "a request must have its query as a string") },
            .. variables.Kind is <= ValueKind.Null or ValueKind.Object ? [] : new[] { Fault(variables, "variables must be an object") },
            .. name.Kind is <= ValueKind.Null or ValueKind.String ? [] : new[] { Fault(name, "operationName must be a string") },
        ];
        GraphCall? call = null;
        try
        {
            if (faults.Count == 0 && new GraphDocument(GraphText.Within(query)) is var document)
            {
                faults.AddRange(GraphQueryCheck.Run(schema, [document]));
                var operation = document.Choose(name.AsString() is { Length: > 0 } given ? given : operationName, out var reason);
                faults.AddRange(operation is null ? [Fault(name.Exists ? name : query, reason)] : []);
                call = faults.Exists(fault => fault.Severity == Severity.Error) ? null
                    : new GraphCall(schema, document, operation!, variables.Kind == ValueKind.Object ? variables : Value.ObjectOf([]));
            }
        }
        catch (SyntaxException error)
        {
            faults.Add(PayloadFiles.ToFinding(error) with { Location = query.Location, Pointer = "/query" });
        }

        findings.AddRange(faults);
        findings.AddRange(call?.CheckVariables(strict).Select(finding => finding with
        {
            Pointer = "/variables" + finding.Pointer,
            Location = variables.Kind == ValueKind.Object ? finding.Location : request.Location,
        }) ?? []);
        return call;
    }

    /// <summary>The same call with a copy of its variables.</summary>
    public GraphCall Detached() => new(Schema, Scope.Home, operation, new DocumentBuilder().Copy(variables).Build().Root);

    /// <summary>What is wrong with the variables' values.</summary>
    /// <param name="strict">Whether those that the operation does not define are reported too. Servers ignore them.</param>
    public IEnumerable<Finding> CheckVariables(bool strict)
    {
        var rules = new ObjectRules
        {
            Properties = new OrderedDictionary<string, SchemaNode>(Definitions.Select(variable =>
                KeyValuePair.Create(variable.Variable.Name.StringValue, Schema.Values.Of(GraphDefinitionCheck.TypeOf(Schema, variable.Type)!, GraphView.Input)))),
            Required = [.. Definitions.Where(variable => variable is { Type: GraphQLNonNullType, DefaultValue: null }).Select(variable => variable.Variable.Name.StringValue)],
            AdditionalProperties = strict ? GraphValueSchemas.Nothing : null,
        };
        return Validator.Findings(new SchemaNode(Schema.Source) { Types = Kinds.Object, Object = rules }.Seal(), variables)
            .Select(finding => finding with { Operation = Label, Part = "variables" });
    }

    /// <summary>Whether a selection with these directives is in the reply; null where it may be or not.</summary>
    public bool? Includes(GraphQLDirectives directives)
    {
        bool? all = true;
        foreach (var use in directives.Items)
        {
            var condition = use.Arguments?.Items.Find(argument => argument.Name.StringValue == "if")?.Value;
            all &= use.Name.StringValue switch
            {
                "include" => TruthOf(condition),
                "skip" => !TruthOf(condition),
                "defer" => null,
                _ => true,
            };
        }

        return all;
    }

    private bool? TruthOf(GraphQLValue? condition) => condition switch
    {
        GraphQLBooleanValue literal => literal.BoolValue,
        GraphQLVariable when !variables.Exists => null,
        GraphQLVariable variable when variables[variable.Name.StringValue] is { Exists: true } given => given.Kind == ValueKind.Boolean ? given.IsTrue : null,
        GraphQLVariable variable => TruthOf(Definitions.Find(definition => definition.Variable.Name.StringValue == variable.Name.StringValue)?.DefaultValue),
        _ => null,
    };
}
