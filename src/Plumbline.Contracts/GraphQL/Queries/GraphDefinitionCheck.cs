using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>Checks one operation or fragment by itself, and notes the fragments and variables that it uses.</summary>
internal sealed class GraphDefinitionCheck
{
    private readonly GraphSchema _schema;
    private readonly List<Finding> _findings;
    private readonly GraphLiteralCheck _literals;

    public GraphDefinitionCheck(GraphSchema schema, GraphDocument home, GraphQLExecutableDefinition definition, List<Finding> findings)
    {
        (_schema, Home, Definition, _findings) = (schema, home, definition, findings);
        _literals = new GraphLiteralCheck(schema, Report);
        var root = definition is GraphQLOperationDefinition operation ? Start(operation) : Start((GraphQLFragmentDefinition)definition);
        Scope = new GraphScope(definition.SelectionSet, root, home);
        Walk(definition.SelectionSet, root);
    }

    public GraphDocument Home { get; }

    public GraphQLExecutableDefinition Definition { get; }

    public GraphScope Scope { get; }

    public List<GraphQLFragmentSpread> Spreads { get; } = [];

    public IReadOnlyList<GraphVariableUse> VariableUses => _literals.Variables;

    /// <summary>Null where the named type is not defined.</summary>
    public static GraphTypeRef? TypeOf(GraphSchema schema, GraphQLType type) => type switch
    {
        GraphQLNonNullType nonNull => TypeOf(schema, nonNull.Type)?.NonNull(),
        GraphQLListType list => TypeOf(schema, list.Type) is { } item ? new GraphTypeRef(item.Named, item) : null,
        _ => schema.Types.GetValueOrDefault(((GraphQLNamedType)type).Name.StringValue) is { } named ? new GraphTypeRef(named) : null,
    };

    public void Report(string rule, ASTNode at, string message) =>
        _findings.Add(new Finding(rule, rule == GraphRules.Deprecated ? Severity.Warning : Severity.Error, message)
        {
            Operation = GraphDocument.LabelOf(Definition),
            Location = Home.Text.Locate(at),
        });

    private static IEnumerable<(GraphQLName, GraphQLValue)> Pairs(GraphQLArguments? arguments) => (arguments?.Items ?? []).Select(argument => (argument.Name, argument.Value));

    private GraphType? Start(GraphQLFragmentDefinition fragment)
    {
        Directives(fragment.Directives, "FRAGMENT_DEFINITION");
        return Condition(fragment.TypeCondition);
    }

    private GraphType? Start(GraphQLOperationDefinition operation)
    {
        var kind = GraphDocument.KindOf(operation);
        operation.Variables?.Items.ForEach(Variable);
        Directives(operation.Directives, kind.ToUpperInvariant());
        if (_schema.RootOf(kind) is null)
        {
            Report(GraphRules.Operation, operation, $"the schema has no {kind} type");
        }

        return _schema.RootOf(kind) is { IsComposite: true } root ? root : null;
    }

    private void Variable(GraphQLVariableDefinition variable)
    {
        var (name, type) = ("$" + variable.Variable.Name.StringValue, TypeOf(_schema, variable.Type));
        if (type is null)
        {
            UnknownType(variable.Type, Home.Text.Slice(variable.Type).Trim('[', ']', '!', ' '));
        }
        else if (type.Named.IsComposite)
        {
            Report(GraphRules.VariableType, variable.Type, $"{name} must have an input type, but {type.Named} is {type.Named.KindName}");
        }

        if (variable.DefaultValue is { } literal)
        {
            _literals.Check(literal, type, name);
        }

        Directives(variable.Directives, "VARIABLE_DEFINITION");
    }

    private void UnknownType(ASTNode at, string name) => Report(GraphRules.UnknownType, at, $"the schema has no type {name}{Suggestion.For(name, _schema.Types.Keys)}");

    private GraphType? Condition(GraphQLTypeCondition condition)
    {
        if (!_schema.Types.TryGetValue(condition.Type.Name.StringValue, out var type))
        {
            UnknownType(condition.Type, condition.Type.Name.StringValue);
        }
        else if (!type.IsComposite)
        {
            Report(GraphRules.FragmentType, condition.Type, $"a fragment cannot be on {type}, which is {type.KindName}");
        }

        return type is { IsComposite: true } ? type : null;
    }

    private void Walk(GraphQLSelectionSet set, GraphType? parent)
    {
        foreach (var selection in set.Selections)
        {
            switch (selection)
            {
                case GraphQLField field:
                    Field(field, parent);
                    break;
                case GraphQLInlineFragment inline:
                    var type = inline.TypeCondition is { } condition ? Condition(condition) : parent;
                    Applies(inline, type, parent);
                    Directives(inline.Directives, "INLINE_FRAGMENT");
                    Walk(inline.SelectionSet, type);
                    break;
                case GraphQLFragmentSpread spread:
                    Spread(spread, parent);
                    break;
            }
        }
    }

    private void Field(GraphQLField field, GraphType? parent)
    {
        var name = field.Name.StringValue;
        var definition = parent is null ? null : _schema.FieldOf(parent, name);
        var type = definition?.Type.Named;
        if (parent is not null && definition is null)
        {
            var hint = parent.PossibleTypes.Find(possible => possible.Members.ContainsKey(name)) is { } holder
                ? $"; select it within \"... on {holder}\""
                : Suggestion.For(name, parent.Members.Keys);
            Report(GraphRules.UnknownField, field.Name, $"{parent} has no field {name}{hint}");
        }
        else if (field.SelectionSet is null ? type?.IsComposite == true : type?.IsLeaf == true)
        {
            Report(GraphRules.LeafSelection, field.Name, $"{definition} has the type {definition!.Type}, {(type!.IsLeaf ? "which has no fields to select" : "so some of its fields must be selected")}");
        }

        if (definition?.IsDeprecated == true)
        {
            Report(GraphRules.Deprecated, field.Name, GraphLiteralCheck.DeprecationOf(definition));
        }

        _literals.CheckMembers(Pairs(field.Arguments), definition, definition?.Arguments, field.Name);
        Directives(field.Directives, "FIELD");
        if (field.SelectionSet is { } inner)
        {
            Walk(inner, type is { IsComposite: true } ? type : null);
        }
    }

    private void Spread(GraphQLFragmentSpread spread, GraphType? parent)
    {
        var name = spread.FragmentName.Name;
        Directives(spread.Directives, "FRAGMENT_SPREAD");
        if (Home.FragmentOf(spread) is var (fragment, _))
        {
            Spreads.Add(spread);
            Applies(spread, _schema.Types.GetValueOrDefault(fragment.TypeCondition.Type.Name.StringValue), parent);
        }
        else
        {
            Report(GraphRules.UnknownFragment, name, $"there is no fragment {name.StringValue}{Suggestion.For(name.StringValue, Home.FragmentNames)}");
        }
    }

    private void Applies(ASTNode at, GraphType? type, GraphType? parent)
    {
        if (type is { IsComposite: true } && parent is not null && type != parent && !type.PossibleTypes.Exists(parent.Covers))
        {
            Report(GraphRules.FragmentType, at, $"this fragment on {type} never applies, since no {parent} is of that type");
        }
    }

    private void Directives(GraphQLDirectives? directives, string location)
    {
        HashSet<string>? seen = null;
        foreach (var use in directives?.Items ?? [])
        {
            var name = use.Name.StringValue;
            var definition = _schema.Directives.GetValueOrDefault(name);
            if (definition is null)
            {
                Report(GraphRules.UnknownDirective, use, $"the schema has no directive @{name}{Suggestion.For(name, _schema.Directives.Keys)}");
            }
            else if (definition.WhyNotAt(location, isRepeated: !(seen ??= []).Add(name)) is { } reason)
            {
                Report(GraphRules.MisplacedDirective, use, reason);
            }

            _literals.CheckMembers(Pairs(use.Arguments), definition, definition?.Arguments, use);
        }
    }
}
