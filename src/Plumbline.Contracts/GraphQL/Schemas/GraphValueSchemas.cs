using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Which of a type's values a schema describes.</summary>
internal enum GraphView
{
    /// <summary>All that a server must take in a variable, such as one item in place of a list.</summary>
    Input,

    /// <summary>The ordinary inputs that have no optional field. A custom scalar is what its name suggests.</summary>
    Least,

    /// <summary>All that a server may give, with any selection of fields.</summary>
    Result,
}

/// <summary>Compiles GraphQL types into the engine's schemas, each once. Thread-safe.</summary>
internal sealed class GraphValueSchemas
{
    private static readonly SchemaNode AnyList = new SchemaNode(Value.True) { Types = Kinds.Array }.Seal();

    private readonly Dictionary<(GraphTypeRef, GraphView), SchemaNode> _nodes = [];

    // A chain of types can be longer than the stack is deep.
    private readonly Queue<Action> _unfilled = [];
    private readonly Lock _lock = new();

    /// <summary>What refuses a member that an object must not have.</summary>
    public static SchemaNode Nothing { get; } = new SchemaNode(Value.False) { Types = Kinds.None }.Seal();

    public SchemaNode Of(GraphTypeRef type, GraphView view)
    {
        lock (_lock)
        {
            var node = NodeFor(type, view);
            while (_unfilled.TryDequeue(out var fill))
            {
                fill();
            }

            return node;
        }
    }

    /// <summary>A field's arguments as one object.</summary>
    public SchemaNode ArgumentsOf(GraphMember field) => new SchemaNode(field.Source)
    {
        Types = Kinds.Object,
        Object = new ObjectRules
        {
            Properties = new OrderedDictionary<string, SchemaNode>(field.Arguments.Select(entry => KeyValuePair.Create(entry.Key, Of(entry.Value.Type, GraphView.Input)))),
            Required = [.. field.Arguments.Values.Where(argument => argument.IsRequired).Select(argument => argument.Name)],
            AdditionalProperties = Nothing,
        },
    }.Seal();

    private SchemaNode NodeFor(GraphTypeRef type, GraphView view)
    {
        if (!_nodes.TryGetValue((type, view), out var node))
        {
            node = type.Item is { } item ? ListOf(item, view) : Named(type.Named, view);
            node.AlwaysAcceptsNull = !type.IsNonNull;
            node.Types = type.IsNonNull ? node.Types & ~Kinds.Null : node.Types | Kinds.Null;
            _nodes[(type, view)] = node.Seal();
        }

        return node;
    }

    private SchemaNode ListOf(GraphTypeRef item, GraphView view)
    {
        var list = new SchemaNode(item.Named.Source) { Types = Kinds.Array, Array = new ArrayRules { Items = NodeFor(item, view) } };
        return view != GraphView.Input ? list : new SchemaNode(list.Source) { Array = list.Array, If = AnyList, Else = list.Array.Items };
    }

    private SchemaNode Named(GraphType type, GraphView view)
    {
        var node = type.Kind switch
        {
            GraphKind.Enum => new SchemaNode(type.Source) { Enum = ValueSet.OfNames(type.Members.Keys) },
            GraphKind.Scalar or GraphKind.Unknown => GraphScalars.SchemaOf(type, view),
            _ => new SchemaNode(type.Source) { Types = Kinds.Object, Object = new ObjectRules() },
        };
        node.Name = type.Name;
        if (type.IsComposite || type.Kind == GraphKind.InputObject)
        {
            _unfilled.Enqueue(() => Fill(node.Object!, type, view));
        }

        return node;
    }

    private void Fill(ObjectRules rules, GraphType type, GraphView view)
    {
        var members = type.Members.Values.Where(member => view != GraphView.Least || member.IsRequired || type.IsOneOf);
        var properties = new OrderedDictionary<string, SchemaNode>(
            members.Select(member => KeyValuePair.Create(member.Name, NodeFor(type.IsOneOf ? member.Type.NonNull() : member.Type, view))));
        if (type.IsComposite)
        {
            properties["__typename"] = new SchemaNode(type.Source) { Enum = ValueSet.OfNames(type.PossibleTypes.Select(possible => possible.Name)) }.Seal();
        }

        rules.Properties = properties;
        rules.Required = type.IsComposite ? [] : [.. type.Members.Values.Where(member => member.IsRequired).Select(member => member.Name)];
        rules.AdditionalProperties = type.Kind is GraphKind.Interface or GraphKind.Union ? null : Nothing;
        (rules.MinProperties, rules.MaxProperties) = type.IsOneOf ? (1, 1) : (0, int.MaxValue);
    }
}
