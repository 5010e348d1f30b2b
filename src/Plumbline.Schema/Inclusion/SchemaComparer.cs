using System.Collections.Immutable;

namespace Plumbline.Schema;

/// <summary>How the values of one comparison travel.</summary>
/// <param name="Carrier">How they are written.</param>
/// <param name="StaysRefused">Whether the target still refuses a value after the source wrote it and the target read it.</param>
internal sealed record Transport(Carrier Carrier, Func<Value, bool>? StaysRefused = null)
{
    public static Transport Typed { get; } = new(Carrier.Typed);
}

/// <summary>
/// Lists the independent reasons why one schema is not within another, each confirmed by a witness that the validator has
/// checked. One comparer serves all the schemas of two contracts, and is for one thread.
/// </summary>
internal sealed class SchemaComparer
{
    // A shared schema is reported at each place that uses it, but places can multiply without bound.
    private const int MostVisits = 8;
    private const int MostVisitsInRecursion = 1;
    private const double FruitlessVisit = 0.25;
    private const int TriesOnTheWire = 48;

    private readonly SchemaLogic _logic;
    private readonly Terms _terms;
    private readonly Solver _solver;
    private readonly PairGraph _graph;

    /// <param name="schemas">Every schema that will be compared.</param>
    public SchemaComparer(params IEnumerable<SchemaNode> schemas)
    {
        _logic = new SchemaLogic(schemas);
        _terms = _logic.Terms;
        _solver = new Solver(_terms);
        _graph = new PairGraph(_logic, _solver);
    }

    public bool AreAlike(SchemaNode left, SchemaNode right) => _logic.TermOf(left) == _logic.TermOf(right);

    public bool AcceptsNothing(SchemaNode schema) => _solver.Solve(_logic.TermOf(schema)).IsEmpty;

    /// <summary>A checked value of the source that the target refuses. Empty proves inclusion.</summary>
    public Outcome FindOutsider(SchemaNode source, SchemaNode target) =>
        Prove(new Question(source, target, Transport.Typed), _terms.Not(_logic.TermOf(target)));

    public List<Difference> Compare(SchemaNode source, SchemaNode target, Reading reading, Transport transport)
    {
        var question = new Question(source, target, transport);
        var found = new List<Difference>();
        var settled = new HashSet<(DifferenceKind, string, string, string?)>();
        var visits = new Dictionary<Pair, double>();
        var pending = new Queue<(Pair Pair, ImmutableStack<Step> Path)>();
        if (_graph.PairOf(new Shape(source), new Shape(target), reading, transport.Carrier, isPartial: false) is { } root)
        {
            pending.Enqueue((root, []));
        }

        while (pending.TryDequeue(out var next))
        {
            var (pair, path) = next;
            var most = pair.Target.Roots.Any(_logic.IsRecursive) ? MostVisitsInRecursion : MostVisits;
            if (visits.GetValueOrDefault(pair) >= most)
            {
                continue;
            }

            var place = _graph.Compared(pair).Differences.Count == 0 ? "" : JsonPointer.From(path.Reverse().Select(step => step.Label));
            var isFruitless = pair.Differences.Count > 0;
            foreach (var difference in pair.Differences)
            {
                // Several branches may propose one and the same change.
                var identity = (difference.Kind, difference.Keyword, JsonPointer.Append(place, difference.Name ?? ""), ChangeText.Describe(difference, sourceIsOld: true));
                if (!settled.Contains(identity) && Confirm(question, path, difference) is { } confirmed)
                {
                    settled.Add(identity);
                    found.Add(confirmed);
                    isFruitless = false;
                }
            }

            // A way on which no value shows anything must leave room for another way to the same pair.
            visits[pair] = visits.GetValueOrDefault(pair) + (isFruitless ? FruitlessVisit : 1);
            pair.Steps.ForEach(step => pending.Enqueue((step.Inner, path.Push(step))));
        }

        // The question as a whole can be easier than its parts.
        if (found.Exists(difference => difference is { Kind: DifferenceKind.Undecided, Keyword: not "$ref" }) && FindOutsider(source, target).IsEmpty)
        {
            found.RemoveAll(difference => difference is { Kind: DifferenceKind.Undecided, Keyword: not "$ref" });
        }

        return found;
    }

    private Term Lift(ImmutableStack<Step> path, Term evidence) => path.Aggregate(evidence, (inner, step) => step.Lift(_terms, inner));

    private Term Goal(Question question, Term evidence) => _terms.And(_logic.TermOf(question.Source), evidence);

    private Difference? Confirm(Question question, ImmutableStack<Step> path, Difference difference)
    {
        var outcome = difference.Evidence is null ? Outcome.Empty : Prove(question, Lift(path, difference.Evidence));
        if (difference.Kind == DifferenceKind.Refusal && outcome.IsEmpty)
        {
            return null;
        }

        var pointer = outcome.IsFound ? PointerIn(outcome.Value, path, difference.Evidence!) : JsonPointer.From(path.Reverse().Select(step => step.Label));
        var isInDoubt = difference.Kind == DifferenceKind.Refusal && !outcome.IsFound;
        return difference with
        {
            Kind = isInDoubt ? DifferenceKind.Undecided : difference.Kind,
            Pointer = difference.Name is null ? pointer : JsonPointer.Append(pointer, difference.Name),
            Witness = outcome.Value,
            Doubt = isInDoubt ? outcome.Doubt : difference.Doubt,
        };
    }

    private Outcome Prove(Question question, Term evidence)
    {
        var goal = Goal(question, evidence);
        var outcome = _solver.Solve(goal);
        if (!outcome.IsFound || question.IsShownBy(outcome.Value))
        {
            return outcome;
        }

        // Saying outright that the target refuses the value makes the search harder, so it is said only when needed.
        // Even then, a value may be refused for its type alone and read well as text, so others get a try.
        goal = _terms.And(goal, _terms.Not(_logic.TermOf(question.Target)));
        var choices = new Choices(seed: 1);
        for (var tries = 0; tries < (question.Transport.StaysRefused is null ? 1 : TriesOnTheWire); tries++)
        {
            outcome = _solver.Solve(goal, tries < 2 ? null : choices);
            if (!outcome.IsFound || question.IsShownBy(outcome.Value))
            {
                return outcome;
            }

            goal = _terms.And(goal, _terms.Not(_terms.Is(outcome.Value)));
        }

        return Outcome.Unknown("no value that was tried tells the two versions apart");
    }

    private string PointerIn(Value witness, ImmutableStack<Step> path, Term evidence)
    {
        var inwards = new Stack<(Step Step, Term Inner)>();
        foreach (var step in path)
        {
            inwards.Push((step, evidence));
            evidence = step.Lift(_terms, evidence);
        }

        var pointer = "";
        foreach (var (step, inner) in inwards)
        {
            var label = step.Find(_solver, witness, inner);
            (pointer, witness) = (JsonPointer.Append(pointer, label), JsonPointer.Step(witness, label));
        }

        return pointer;
    }

    private sealed record Question(SchemaNode Source, SchemaNode Target, Transport Transport)
    {
        public bool IsShownBy(Value value)
        {
            try
            {
                return Validator.IsValid(Source, value) && !Validator.IsValid(Target, value) && Transport.StaysRefused?.Invoke(value) != false;
            }
            catch (PlumblineException)
            {
                // A value that cannot be checked within the limits proves nothing.
                return false;
            }
        }
    }
}
