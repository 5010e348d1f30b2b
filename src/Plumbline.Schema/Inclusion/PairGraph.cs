namespace Plumbline.Schema;

/// <summary>The pairs of one comparison. Each is compared once, however many messages and places lead to it.</summary>
internal sealed class PairGraph(SchemaLogic logic, Solver solver)
{
    private readonly Dictionary<Key, Pair> _pairs = [];

    public SchemaLogic Logic { get; } = logic;

    public Solver Solver { get; } = solver;

    public BranchMatch Branches { get; } = new(logic);

    /// <summary>The pair, or null where the two sides say the same or the source allows nothing.</summary>
    public Pair? PairOf(Shape source, Shape target, Reading reading, Carrier carrier, bool isPartial)
    {
        var sourceTerm = Logic.TermOf(source);
        if (sourceTerm == Logic.TermOf(target) || sourceTerm == Logic.Terms.False)
        {
            return null;
        }

        var key = new Key([.. source.Roots, null, .. target.Roots], reading, carrier, isPartial);
        if (!_pairs.TryGetValue(key, out var pair))
        {
            _pairs[key] = pair = new Pair(source, target, reading, carrier, isPartial);
        }

        return pair;
    }

    /// <summary>The pair with its own differences and its steps filled in.</summary>
    public Pair Compared(Pair pair)
    {
        if (!pair.IsCompared)
        {
            pair.IsCompared = true;
            new PairComparer(this, pair).Run();
        }

        return pair;
    }

    private readonly record struct Key(SchemaNode?[] Nodes, Reading Reading, Carrier Carrier, bool IsPartial)
    {
        public bool Equals(Key other) => (Reading, Carrier, IsPartial) == (other.Reading, other.Carrier, other.IsPartial) && Nodes.AsSpan().SequenceEqual(other.Nodes);

        public override int GetHashCode() => Nodes.Aggregate(0, HashCode.Combine);
    }
}
