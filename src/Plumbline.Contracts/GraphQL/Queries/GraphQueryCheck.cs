using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>The specification's validation of executable documents: each definition alone, then what lies between them.</summary>
internal sealed class GraphQueryCheck
{
    private readonly GraphSchema _schema;
    private readonly List<Finding> _findings = [];
    private readonly OrderedDictionary<ASTNode, GraphDefinitionCheck> _checks = [];

    private GraphQueryCheck(GraphSchema schema) => _schema = schema;

    /// <summary>All that is wrong with some documents, in the order of their text.</summary>
    /// <exception cref="PlumblineException">A query is past a limit.</exception>
    public static List<Finding> Run(GraphSchema schema, IReadOnlyList<GraphDocument> documents, CancellationToken cancellation = default)
    {
        var check = new GraphQueryCheck(schema);
        foreach (var document in documents)
        {
            cancellation.ThrowIfCancellationRequested();
            check.Definitions(document);
        }

        check.Together(cancellation);
        var files = documents.Select(document => document.Text.Source.Name).Distinct().Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. check._findings.Distinct().OrderBy(finding => (files[finding.Location!.File], finding.Location.Line, finding.Location.Column))];
    }

    private void Definitions(GraphDocument document)
    {
        var names = new HashSet<(string, bool)>();
        foreach (var node in document.Definitions)
        {
            if (node is not GraphQLExecutableDefinition definition)
            {
                _findings.Add(new Finding(GraphRules.NotExecutable, Severity.Error, "a query may hold only operations and fragments, not parts of a schema")
                {
                    Location = document.Text.Locate(node),
                });
                continue;
            }

            var check = _checks[definition] = new GraphDefinitionCheck(_schema, document, definition, _findings);
            var name = (definition as GraphQLOperationDefinition)?.Name ?? (definition as GraphQLFragmentDefinition)?.FragmentName.Name;
            if (name is null && document.Operations.Count > 1)
            {
                check.Report(GraphRules.Operation, definition, "an operation without a name must be the only one in its file");
            }
            else if (name is not null && !names.Add((name.StringValue, definition is GraphQLFragmentDefinition)))
            {
                check.Report(GraphRules.DuplicateName, name, $"more than one {(definition is GraphQLFragmentDefinition ? "fragment" : "operation")} is named {name.StringValue}");
            }
        }
    }

    private void Together(CancellationToken cancellation)
    {
        var used = new HashSet<GraphDefinitionCheck>();
        foreach (var check in _checks.Values.Where(check => check.Definition is GraphQLOperationDefinition))
        {
            cancellation.ThrowIfCancellationRequested();
            var reached = Reach(check);
            used.UnionWith(reached);
            GraphVariableCheck.Run(_schema, check, reached);
            SubscriptionRoot(check);
            Merge(check);
        }

        var spread = _checks.Values.SelectMany(check => check.Spreads, TargetOf).ToHashSet();
        var usedNames = used.Select(check => (check.Home, GraphDocument.LabelOf(check.Definition))).ToHashSet();
        foreach (var check in _checks.Values.Where(check => !usedNames.Contains((check.Home, GraphDocument.LabelOf(check.Definition)))))
        {
            check.Report(GraphRules.UnusedFragment, check.Definition, $"no operation uses the {GraphDocument.LabelOf(check.Definition)}");
            if (!spread.Contains(check))
            {
                Merge(check);
            }
        }

        Cycles();
    }

    private GraphDefinitionCheck TargetOf(GraphDefinitionCheck from, GraphQLFragmentSpread spread) => _checks[from.Home.FragmentOf(spread)!.Value.Node];

    private List<GraphDefinitionCheck> Reach(GraphDefinitionCheck start)
    {
        var (reached, seen) = (new List<GraphDefinitionCheck> { start }, new HashSet<GraphDefinitionCheck>());
        for (var i = 0; i < reached.Count; i++)
        {
            var from = reached[i];
            reached.AddRange(from.Spreads.Select(spread => TargetOf(from, spread)).Where(seen.Add));
        }

        return reached;
    }

    private void Merge(GraphDefinitionCheck check) => new GraphFieldMerging(_schema, (field, message) => _findings.Add(
        new Finding(GraphRules.FieldConflict, Severity.Error, message) { Operation = GraphDocument.LabelOf(check.Definition), Location = field.Scope.Home.Text.Locate(field.Node) }))
        .Check(check.Scope);

    private void SubscriptionRoot(GraphDefinitionCheck check)
    {
        if (check is not { Definition: GraphQLOperationDefinition { Operation: OperationType.Subscription }, Scope.Parent: { } root })
        {
            return;
        }

        var isConditional = false;
        var fields = new GraphFieldCollector(_schema).Collect([check.Scope], root, directives =>
        {
            isConditional |= directives.Items.Exists(use => use.Name.StringValue is "skip" or "include");
            return true;
        });
        var fault = isConditional ? "must not put @skip or @include on its root field"
            : fields.Count > 1 ? $"must select one root field, not {fields.Count}"
            : fields is [var only] && only.First().Name.StartsWith("__", StringComparison.Ordinal) ? $"must not have {only.First().Name} as its root field"
            : null;
        if (fault is not null)
        {
            check.Report(GraphRules.SubscriptionRoot, check.Definition, $"a subscription {fault}");
        }
    }

    private void Cycles()
    {
        var edges = GraphCycles.BackEdges(_checks.Values, from => from.Spreads.Select(spread => ((From: from, Spread: spread), TargetOf(from, spread))));
        foreach (var (from, spread) in edges)
        {
            from.Report(GraphRules.FragmentCycle, spread, $"the fragment {spread.FragmentName.Name.StringValue} includes itself");
        }
    }
}
