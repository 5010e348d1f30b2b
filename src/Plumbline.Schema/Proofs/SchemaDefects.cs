namespace Plumbline.Schema;

/// <summary>Proves what is wrong with some schemas in themselves: that nothing satisfies one, or that a value fits two branches of a <c>oneOf</c>.</summary>
internal sealed class SchemaDefects
{
    // Each question gets a tenth of what a comparison's does, since a contract may raise thousands.
    private const int StepsPerQuestion = 200_000;

    private readonly List<SchemaNode> _mayBeEmpty = [];
    private readonly List<SchemaNode> _withOneOf = [];
    private readonly SchemaLogic _logic;
    private readonly Solver _solver;
    private readonly CancellationToken _cancellation;

    /// <param name="roots">The schemas, compiled for no direction. All that is inside them is examined too.</param>
    /// <param name="cancellation">Stops the proofs.</param>
    public SchemaDefects(IEnumerable<SchemaNode> roots, CancellationToken cancellation)
    {
        Collect(roots);
        _logic = new SchemaLogic([.. _mayBeEmpty, .. _withOneOf]);
        _solver = new Solver(_logic.Terms) { Budget = { StepsPerQuestion = StepsPerQuestion } };
        _cancellation = cancellation;
    }

    /// <summary>The schemas that nothing satisfies, leaving out those that only inherit it from another.</summary>
    public IReadOnlyList<SchemaDefect> Unsatisfiable => field ??= new Contradictions(_logic, _solver).Among(_mayBeEmpty, _cancellation);

    /// <summary>For each <c>oneOf</c>, the first two branches that share a value.</summary>
    public IReadOnlyList<SchemaDefect> Overlapping => field ??= new Overlaps(_logic, _solver).Among(_withOneOf, _cancellation);

    /// <summary>Whether a schema surely has a value if each schema inside it has one. That spares the solver nearly all.</summary>
    private static bool IsPlainlySatisfiable(SchemaNode node, Dictionary<SchemaNode, bool> isFinished)
    {
        if (node.AcceptedOutright != 0)
        {
            return true;
        }

        if (node is { HasGeneralKeywords: false, UnevaluatedProperties: null, Object: { MinProperties: 0, MaxProperties: int.MaxValue, PropertyNames: null } members }
            && node.Types.HasFlag(Kinds.Object) && members.PatternProperties.Length + members.DependentRequired.Length == 0)
        {
            // A part that is still being visited closes a cycle, which may have no end.
            return Array.TrueForAll(members.Required, name =>
                (members.Properties.GetValueOrDefault(name) ?? members.AdditionalProperties) is not { } part || (isFinished[part] && !Contradictions.IsDeliberate(part)));
        }

        return (node is { HasGeneralKeywords: false, Array: { MinItems: 0, Contains: null } } && node.Types.HasFlag(Kinds.Array))
            || (node.IsLeaf && (node.Const ?? node.Enum)?.Values is [var first, ..] && Contradictions.Accepts(node, first));
    }

    // Depth first on a stack of its own, so that each schema comes after those inside it.
    private void Collect(IEnumerable<SchemaNode> roots)
    {
        var (isFinished, tagged, children) = (new Dictionary<SchemaNode, bool>(), new HashSet<SchemaNode>(), new List<SchemaNode>());
        var pending = new Stack<(SchemaNode Node, bool IsOnWayBack)>(roots.Reverse().Select(root => (root, false)));
        while (pending.TryPop(out var top))
        {
            var node = top.Node;
            if (top.IsOnWayBack)
            {
                // A discriminator's branch is of our own making, and its subtype is examined by itself.
                if (!tagged.Contains(node) && !IsPlainlySatisfiable(node, isFinished))
                {
                    _mayBeEmpty.Add(node);
                }

                if (Array.Exists(node.Unions, Overlaps.IsExamined))
                {
                    _withOneOf.Add(node);
                }

                isFinished[node] = true;
            }
            else if (isFinished.TryAdd(node, false))
            {
                foreach (var union in node.Unions)
                {
                    tagged.UnionWith(union.Tag is null ? [] : union.Branches.Where(branch => branch.AllOf is [var subtype] && subtype.Source.Index == branch.Source.Index));
                }

                children.Clear();
                node.AddChildrenTo(children);
                pending.Push((node, true));
                for (var i = children.Count - 1; i >= 0; i--)
                {
                    pending.Push((children[i], false));
                }
            }
        }
    }
}

/// <param name="At">The schema or keyword.</param>
/// <param name="Message">What is wrong; or, where it is not proved, why it could not be told.</param>
/// <param name="IsProved">False where the search could tell neither way.</param>
/// <param name="Witness">The value that shows it, if one can.</param>
internal sealed record SchemaDefect(Value At, string Message, bool IsProved = true, Value Witness = default);
