namespace Plumbline.Schema;

/// <summary>Generates values for one schema. The solver makes them, and the validator has the last word on each. For one thread.</summary>
internal sealed class Generator
{
    private const int TriesPerValue = 4;

    // A solver remembers every question, so an endless sequence starts afresh now and then.
    private const int ValuesPerSolver = 5000;
    private const int QuickSites = 40;
    private const int QuickShare = 40;

    private readonly int _mostSites;
    private readonly SchemaNode _schema;
    private readonly SchemaLogic _logic;
    private readonly Solver _solver;
    private readonly Term _valid;

    /// <param name="schema">The schema.</param>
    /// <param name="isQuick">For a caller that asks about many schemas: only the outer clauses are visited, and hard questions are soon given up.</param>
    public Generator(SchemaNode schema, bool isQuick = false)
    {
        (_schema, _mostSites) = (schema, isQuick ? QuickSites : int.MaxValue);
        _logic = new SchemaLogic(schema);
        _solver = new Solver(_logic.Terms);
        _solver.Budget.StepsPerQuestion /= isQuick ? QuickShare : 1;
        _valid = _logic.TermOf(schema);
    }

    public bool IsUnsatisfiable => _solver.Solve(_valid).IsEmpty;

    /// <exception cref="PlumblineException">There is no such value, or none could be found.</exception>
    public static IEnumerable<GeneratedValue> Generate(SchemaNode schema, GenerationMode mode, long seed)
    {
        // Neighbouring seeds must not give the same values one place later.
        var seeds = new Choices((ulong)seed);
        Choices Next() => new(((ulong)seeds.Next(int.MaxValue) << 32) | (uint)seeds.Next(int.MaxValue));

        do
        {
            var generator = new Generator(schema);
            foreach (var value in mode switch { GenerationMode.Valid => generator.Valid(Next), GenerationMode.Invalid => generator.Invalid(Next), _ => generator.Boundaries(Next) })
            {
                yield return value;
            }
        }
        while (mode != GenerationMode.Boundary);
    }

    /// <summary>The valid value that takes no choices; undefined when there is none.</summary>
    public Value Plainest() => Draw(_valid, isValid: true, new Choices([]))?.Value ?? default;

    /// <summary>A value on each bound, and for each listed value, type and branch.</summary>
    public IEnumerable<GeneratedValue> JustInside()
    {
        var edges = new Edges(_logic);
        return Sites.Of(_logic, _schema, aloneInUnions: false).Take(_mostSites)
            .SelectMany(site => edges.Inside(site.Clause), (site, edge) => FirstPossible(edge.Select(term => _logic.Terms.And(_valid, site.Aim(term)))))
            .OfType<Term>().Distinct()

            // All else is as plain as can be, so that the boundary is the only thing of note in a value.
            .Select(goal => Draw(goal, isValid: true, new Choices([]))).OfType<GeneratedValue>()
            .DistinctBy(generated => generated.Value);
    }

    /// <summary>For each keyword, the plainest value that breaks it alone.</summary>
    public IEnumerable<Value> JustOutside() => EdgesOutside()
        .Select(FirstPossible).OfType<Term>().Select(goal => Draw(goal, isValid: false, new Choices([]))).OfType<GeneratedValue>().Select(generated => generated.Value);

    private IEnumerable<List<Term>> EdgesOutside()
    {
        var edges = new Edges(_logic);
        return Sites.Of(_logic, _schema, aloneInUnions: true).Take(_mostSites).SelectMany(site => edges.Outside(site.Clause), (site, edge) => edge.Select(site.Aim).ToList());
    }

    private IEnumerable<GeneratedValue> Valid(Func<Choices> choices) =>
        Enumerable.Range(0, ValuesPerSolver).Select(_ => Make(_valid, isValid: true, choices) ?? throw NoValidValue());

    private IEnumerable<GeneratedValue> Boundaries(Func<Choices> choices) => JustInside().DefaultIfEmpty(Valid(choices).First());

    private IEnumerable<GeneratedValue> Invalid(Func<Choices> choices)
    {
        var goals = new List<Term>();
        var anyway = new List<Term>();

        // A keyword that two parts state alike cannot be broken in one of them alone.
        List<Term> unaimed = [_logic.Terms.Not(_valid)];
        foreach (var edge in EdgesOutside().Append(unaimed).Where(edge => edge != unaimed || goals.Count == 0))
        {
            if (FirstPossible(edge) is { } goal && Make(goal, isValid: false, choices) is { } generated)
            {
                goals.Add(goal);
                anyway.Add(edge[^1]);
                yield return generated;
            }
        }

        if (goals.Count == 0)
        {
            throw _solver.Solve(_logic.Terms.Not(_valid)).IsEmpty ? Problem("every value is valid against this schema, so no invalid one exists", _schema)
                : _solver.Solve(_valid).IsEmpty ? NoValidValue()
                : Problem("no value was found that breaks exactly one keyword of this schema", _schema);
        }

        // After the values right at each edge, any distance from it will do.
        for (var i = 0; i < ValuesPerSolver; i++)
        {
            if ((Make(anyway[i % goals.Count], isValid: false, choices) ?? Make(goals[i % goals.Count], isValid: false, choices)) is { } generated)
            {
                yield return generated;
            }
        }
    }

    private Term? FirstPossible(IEnumerable<Term> goals) => goals.FirstOrDefault(goal => _solver.Solve(goal).IsFound);

    // The last try makes no choices at all, which gives the value with the fewest parts that could go wrong.
    private GeneratedValue? Make(Term goal, bool isValid, Func<Choices> choices) =>
        Enumerable.Range(0, TriesPerValue).Select(_ => choices()).Append(new Choices([]))
            .Select(made => Draw(goal, isValid, made)).FirstOrDefault(generated => generated is not null);

    private GeneratedValue? Draw(Term goal, bool isValid, Choices choices)
    {
        if (_solver.Solve(goal, choices) is not { IsFound: true, Value: var value })
        {
            return null;
        }

        var violations = Validator.Explain(_schema, value);
        return violations.DistinctBy(violation => (violation.Keyword, violation.At.Index, violation.Message)).Count() == (isValid ? 0 : 1)
            ? new GeneratedValue(value, isValid ? null : violations[0], choices.Made, again => Draw(goal, isValid, again))
            : null;
    }

    private static PlumblineException Problem(string cause, SchemaNode place) => new(cause, place.Source.Location);

    public PlumblineException NoValidValue()
    {
        var outcome = _solver.Solve(_valid);
        if (!outcome.IsEmpty)
        {
            return Problem($"no valid value was found for this schema: {outcome.Doubt ?? "the validator refused every attempt"}", _schema);
        }

        // The deepest required part that nothing satisfies is the one to mend.
        var (shape, pointer) = (new Shape(_schema), "");
        var passed = new HashSet<Term>();
        while (passed.Add(_logic.TermOf(shape)) && shape.Required.FirstOrDefault(name => _solver.Solve(_logic.TermOf(shape.Property(name))).IsEmpty) is { } name)
        {
            (shape, pointer) = (shape.Property(name), JsonPointer.Append(pointer, name));
        }

        return Problem($"the schema is unsatisfiable: no value meets all of its keywords{(pointer.Length == 0 ? "" : $" for the required property {Phrases.Field(pointer)}")}", shape.Roots[0]);
    }
}
