using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>
/// Writes SDL as the document that introspection would give, with each value at the place of its text, so that one reader
/// serves both. What only SDL has goes under <c>schemaDefinitions</c>, <c>isExtension</c> and <c>appliedDirectives</c>.
/// </summary>
internal sealed class SdlTranslator
{
    private readonly GraphText _text;
    private readonly DocumentBuilder _out;

    private SdlTranslator(SourceText source) => (_text, _out) = (new GraphText(source), new DocumentBuilder(source));

    /// <exception cref="PlumblineException">The text is not well-formed, or has only operations.</exception>
    public static Document Translate(SourceText source) => new SdlTranslator(source).Run();

    private static string? KindOf(ASTNode definition) => definition switch
    {
        GraphQLScalarTypeDefinition or GraphQLScalarTypeExtension => "SCALAR",
        GraphQLObjectTypeDefinition or GraphQLObjectTypeExtension => "OBJECT",
        GraphQLInterfaceTypeDefinition or GraphQLInterfaceTypeExtension => "INTERFACE",
        GraphQLUnionTypeDefinition or GraphQLUnionTypeExtension => "UNION",
        GraphQLEnumTypeDefinition or GraphQLEnumTypeExtension => "ENUM",
        GraphQLInputObjectTypeDefinition or GraphQLInputObjectTypeExtension => "INPUT_OBJECT",
        _ => null,
    };

    private Document Run()
    {
        var definitions = _text.Parse<GraphQLDocument>().Definitions;
        if (definitions.TrueForAll(definition => definition is GraphQLExecutableDefinition))
        {
            throw new PlumblineException("this is a GraphQL query, but a schema is expected here", _text.Locate(definitions[0]));
        }

        At(definitions[0]).StartObject().Name("__schema").StartObject();
        List("schemaDefinitions", definitions.Where(definition => definition is GraphQLSchemaDefinition or GraphQLSchemaExtension), Schema);
        List("types", definitions.Where(definition => KindOf(definition) is not null), Type);
        List("directives", definitions.OfType<GraphQLDirectiveDefinition>(), Directive);
        return _out.End().End().Build();
    }

    private DocumentBuilder At(ASTNode node) => _out.At(_text.OffsetOf(node));

    private void List<T>(string name, IEnumerable<T>? nodes, Action<T> write)
        where T : ASTNode
    {
        if (nodes is not null)
        {
            _out.Name(name).StartArray();
            foreach (var node in nodes)
            {
                At((node as INamedNode)?.Name ?? (ASTNode)node).StartObject();
                Common(node);
                write(node);
                _out.End();
            }

            _out.End();
        }
    }

    private void Common(ASTNode node)
    {
        if (node is INamedNode named)
        {
            _out.Name("name").String(named.Name.Value.Span);
        }

        if (node is GraphQLTypeExtension or GraphQLSchemaExtension)
        {
            _out.Name("isExtension").Boolean(true);
        }

        if (node is IHasDescriptionNode { Description: { } description })
        {
            _out.Name("description").String(GraphPrescan.Restore(description.Value.Span));
        }

        var uses = (node as IHasDirectivesNode)?.Directives?.Items;
        uses?.ForEach(Meaning);
        List("appliedDirectives", uses, use => List("args", use.Arguments?.Items, argument => Literal("value", argument.Value)));
    }

    /// <summary>Writes what a built-in directive says, under the name that introspection gives it.</summary>
    private void Meaning(GraphQLDirective use)
    {
        var text = use.Arguments?.Items.Find(argument => argument.Name.StringValue is "reason" or "url")?.Value is GraphQLStringValue literal
            ? GraphLiterals.ToValue(literal)
            : Value.Null;
        _ = use.Name.StringValue switch
        {
            "deprecated" => At(use).Name("isDeprecated").Boolean(true).Name("deprecationReason").Copy(text),
            "specifiedBy" => At(use).Name("specifiedByURL").Copy(text),
            "oneOf" => At(use).Name("isOneOf").Boolean(true),
            _ => _out,
        };
    }

    private void Schema(ASTNode definition) => List(
        "roots",
        (definition as GraphQLSchemaDefinition)?.OperationTypes ?? (definition as GraphQLSchemaExtension)?.OperationTypes,
        root => At(root.Type!).Name("operation").String(GraphSchema.OperationKinds[(int)root.Operation]).Name("name").String(root.Type!.Name.Value.Span));

    private void Type(ASTNode definition)
    {
        _out.Name("kind").String(KindOf(definition));
        List("interfaces", (definition as IHasInterfacesNode)?.Interfaces?.Items, _ => { });
        List("possibleTypes", ((definition as GraphQLUnionTypeDefinition)?.Types ?? (definition as GraphQLUnionTypeExtension)?.Types)?.Items, _ => { });
        List("enumValues", ((definition as GraphQLEnumTypeDefinition)?.Values ?? (definition as GraphQLEnumTypeExtension)?.Values)?.Items, _ => { });
        List("inputFields", ((definition as GraphQLInputObjectTypeDefinition)?.Fields ?? (definition as GraphQLInputObjectTypeExtension)?.Fields)?.Items, InputValue);
        List("fields", (definition as IHasFieldsDefinitionNode)?.Fields?.Items, field =>
        {
            List("args", field.Arguments?.Items, InputValue);
            Reference("type", field.Type);
        });
    }

    private void Directive(GraphQLDirectiveDefinition definition)
    {
        _out.Name("isRepeatable").Boolean(definition.Repeatable).Name("locations").StartArray();
        definition.Locations.Items.ForEach(location => _out.String(string.Join('_', Names.WordsOf(location.ToString())).ToUpperInvariant()));
        _out.End();
        List("args", definition.Arguments?.Items, InputValue);
    }

    private void InputValue(GraphQLInputValueDefinition definition)
    {
        Reference("type", definition.Type);
        if (definition.DefaultValue is { } literal)
        {
            Literal("defaultValue", literal);
        }
    }

    private void Literal(string name, GraphQLValue literal) => At(literal).Name(name).String(GraphLiterals.Print(literal));

    private void Reference(string name, GraphQLType type)
    {
        At(type).Name(name).StartObject();
        if (type is GraphQLNamedType named)
        {
            _out.Name("name").String(named.Name.Value.Span);
        }
        else
        {
            _out.Name("kind").String(type is GraphQLListType ? "LIST" : "NON_NULL");
            Reference("ofType", (type as GraphQLListType)?.Type ?? ((GraphQLNonNullType)type).Type);
        }

        _out.End();
    }
}
