namespace Plumbline.Schema;

/// <summary>
/// The terms of a set of schemas. Schemas that say the same thing get the same term, whatever their names, files and
/// order, and recursive ones too, so most pairs in a comparison are settled by identity.
/// </summary>
internal sealed class SchemaLogic
{
    private const int Unbounded = int.MaxValue;

    private const int TallestOnTheStack = 50;
    private const int MostRefinements = 200;

    private readonly Translator _translator;
    private readonly Dictionary<SchemaNode, List<Clause>> _clauses = [];
    private readonly List<SchemaNode> _children = [];
    private readonly Dictionary<SchemaNode, int> _heights = [];
    private readonly Dictionary<SchemaNode, SchemaNode> _representatives = [];

    /// <param name="roots">Every schema that will be asked about is one of these, or inside one, or is made of such schemas.</param>
    public SchemaLogic(params IEnumerable<SchemaNode> roots)
    {
        _translator = new Translator(Terms, Nested);
        foreach (var root in roots)
        {
            Measure(root);
        }

        // Translating tall schemas from the bottom up keeps each translation shallow.
        foreach (var (node, _) in _heights.Where(entry => entry.Value is > TallestOnTheStack and < Unbounded).OrderBy(entry => entry.Value))
        {
            TermOf(node);
        }

        GroupEquals([.. _heights.Where(entry => entry.Value == Unbounded).Select(entry => entry.Key)]);
    }

    public Terms Terms { get; } = new();

    public Term TermOf(SchemaNode node) => _translator.TermOf(node);

    public Term TermOf(Shape shape) => shape.Roots is [var only] ? TermOf(only) : Terms.And(shape.Roots.Select(TermOf));

    public List<Clause> ClausesOf(SchemaNode node) => _clauses.TryGetValue(node, out var clauses) ? clauses : _clauses[node] = _translator.ClausesOf(node);

    /// <summary>Whether a schema leads into a cycle.</summary>
    public bool IsRecursive(SchemaNode node) => _heights.GetValueOrDefault(node) == Unbounded;

    private Term Nested(SchemaNode node) =>
        _representatives.TryGetValue(node, out var representative) ? Terms.Deferred(representative, () => TermOf(representative)) : TermOf(node);

    // A depth-first walk on a stack of its own. A node in progress counts as unbounded, so whatever meets it is too.
    private void Measure(SchemaNode root)
    {
        var path = new Stack<(SchemaNode Node, SchemaNode[] Children, int Next, int Tallest)>();
        Enter(root);
        while (path.TryPop(out var top))
        {
            for (; top.Next < top.Children.Length; top.Next++)
            {
                if (_heights.TryGetValue(top.Children[top.Next], out var height))
                {
                    top.Tallest = Math.Max(top.Tallest, height);
                }
                else if (!top.Children[top.Next].IsLeaf)
                {
                    break;
                }
            }

            if (top.Next == top.Children.Length)
            {
                _heights[top.Node] = top.Tallest == Unbounded ? Unbounded : top.Tallest + 1;
                continue;
            }

            path.Push(top);
            Enter(top.Children[top.Next]);
        }

        void Enter(SchemaNode node)
        {
            if (_heights.TryAdd(node, Unbounded))
            {
                _children.Clear();
                node.AddChildrenTo(_children);
                path.Push((node, [.. _children], 0, 0));
            }
        }
    }

    /// <summary>
    /// Starts by taking all recursive schemas for equal, and splits those whose terms then differ until nothing splits.
    /// What is left together is equal to any depth.
    /// </summary>
    private void GroupEquals(List<SchemaNode> recursive)
    {
        var groups = recursive.ToDictionary(node => node, _ => recursive[0]);
        for (int round = 0, count = 1; recursive.Count > 0; round++)
        {
            var scratch = new Terms();
            var previous = groups;
            var translator = new Translator(scratch, node => previous.TryGetValue(node, out var group)
                ? scratch.Deferred(group, () => scratch.True)
                : TermOf(node) == Terms.True ? scratch.True : scratch.Deferred(TermOf(node), () => scratch.True));
            var firsts = new Dictionary<(SchemaNode, Term), SchemaNode>();
            groups = recursive.ToDictionary(node => node, node => (previous[node], translator.TermOf(node)) is var key && firsts.TryAdd(key, node) ? node : firsts[key]);
            if (firsts.Count == count || round == MostRefinements)
            {
                recursive.ForEach(node => _representatives[node] = firsts.Count == count ? groups[node] : node);
                return;
            }

            count = firsts.Count;
        }
    }
}
