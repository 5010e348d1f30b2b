namespace Plumbline.Schema;

/// <summary>How the values of one comparison travel.</summary>
/// <param name="Carrier">How they are written.</param>
/// <param name="StaysRefused">
/// Whether the target still refuses a value after the source wrote it and the target read it; null where that cannot be tried.
/// </param>
internal sealed record Transport(Carrier Carrier, Func<Value, bool?>? StaysRefused = null)
{
    public static Transport Typed { get; } = new(Carrier.Typed);
}

/// <summary>
/// Lists the independent reasons why one schema is not within another, each confirmed by a witness that the validator has
/// checked. One comparer serves all the schemas of two contracts, and is for one thread.
/// </summary>
internal sealed class SchemaComparer
{
    private readonly PairGraph _graph;

    /// <param name="schemas">Every schema that will be compared.</param>
    public SchemaComparer(params IEnumerable<SchemaNode> schemas)
    {
        var logic = new SchemaLogic(schemas);
        _graph = new PairGraph(logic, new Solver(logic.Terms));
    }

    public bool AreAlike(SchemaNode left, SchemaNode right) => _graph.Logic.TermOf(left) == _graph.Logic.TermOf(right);

    /// <summary>The same object for schemas that are alike.</summary>
    public Term MeaningOf(SchemaNode schema) => _graph.Logic.TermOf(schema);

    public bool AcceptsNothing(SchemaNode schema) => _graph.Solver.Solve(_graph.Logic.TermOf(schema)).IsEmpty;

    /// <summary>A checked value of the source that the target refuses. Empty proves inclusion.</summary>
    public Outcome FindOutsider(SchemaNode source, SchemaNode target) => new WitnessSearch(_graph, source, target, Transport.Typed).FindAny();

    public List<Difference> Compare(SchemaNode source, SchemaNode target, Reading reading, Transport transport) =>
        _graph.PairOf(new Shape(source), new Shape(target), reading, transport.Carrier, isPartial: false) is { } root
            ? new DifferenceWalk(_graph, new WitnessSearch(_graph, source, target, transport)).Run(root)
            : [];
}
