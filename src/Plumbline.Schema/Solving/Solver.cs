namespace Plumbline.Schema;

/// <summary>
/// Finds a value that meets a term, or proves that there is none. Inclusion asks it for "A and not B", and generation
/// asks it with <see cref="Choices"/>. It remembers its answers, and is for one thread.
/// </summary>
internal sealed class Solver
{
    private const int DeepestValue = 200;
    private const int LargestValue = 1_500_000;

    // The order in which kinds make a readable example.
    private static readonly Kinds[] KindsByPlainness = [Kinds.String, Kinds.Integer, Kinds.Fraction, Kinds.Boolean, Kinds.Object, Kinds.Array, Kinds.Null];

    private readonly Dictionary<Term, Outcome> _answers = [];

    // A term met again inside its own search is assumed empty: a finite value cannot need itself. Each entry has the
    // depth of the outermost search that it leans on, and stands or falls with that one.
    private readonly Dictionary<Term, int> _assumedEmpty = [];
    private readonly List<Term> _assumptionOrder = [];
    private int _depth;
    private int _outermostLeanedOn;

    public Solver(Terms terms)
    {
        Terms = terms;
        Check = new TermCheck(Budget);
    }

    public Terms Terms { get; }

    public Budget Budget { get; } = new();

    public TermCheck Check { get; }

    public StringSolver Strings { get; } = new();

    /// <summary>Answers one question within a fresh budget: with the plainest value, or with one that the choices steer.</summary>
    public Outcome Solve(Term term, Choices? choices = null)
    {
        var plain = WithinBudget(() => Find(term));
        return choices is not null && plain.IsFound ? WithinBudget(() => Draw(term, new Variety(choices))).Or(plain) : plain;
    }

    /// <summary>Whether a value meets a term; false too where that cannot be told within a budget.</summary>
    public bool Accepts(Term term, Value value) => WithinBudget(() => Check.Accepts(term, value) ? Outcome.Found(value) : Outcome.Empty).IsFound;

    /// <summary>The plainest value for a member or an item, within the present question's budget.</summary>
    public Outcome Find(Term term)
    {
        if (term.Possible == Kinds.None)
        {
            return Outcome.Empty;
        }

        if (_answers.TryGetValue(term, out var outcome))
        {
            return outcome;
        }

        if (_assumedEmpty.TryGetValue(term, out var leanedOn))
        {
            _outermostLeanedOn = Math.Min(_outermostLeanedOn, leanedOn);
            return Outcome.Empty;
        }

        return _depth < DeepestValue ? Search(term) : throw new BudgetSpentException();
    }

    /// <summary>A value for a member or an item: a varied one while there is room for variety.</summary>
    public Outcome Draw(Term term, Variety? variety)
    {
        var plain = Find(term);
        if (variety is null || !plain.IsFound || !variety.TakeRoom())
        {
            return plain;
        }

        var kinds = KindsToTry(term).ToList();
        var described = Unfolded(term).Possible == Kinds.All ? kinds.FindAll(kind => !Unfolded(term).Certain.Overlaps(kind)) : [];
        kinds = described.Count > 0 ? described : kinds;
        if (kinds is [_, .., Kinds.Null] && !variety.Choices.Chance(40))
        {
            kinds.Remove(Kinds.Null);
        }

        return variety.Choices.Rotate(kinds).Select(kind => new CaseSearch(this, term, kind, variety).Run()).FirstOrDefault(drawn => drawn.IsFound, plain);
    }

    /// <summary>Puts values into a container, unless the result would be too large to be of use.</summary>
    public Outcome Assemble(IEnumerable<Value> parts, Func<Value> build)
    {
        var size = parts.Sum(part => (long)part.Document.After(part.Index) - part.Index + (part.Index == 0 ? part.Document.Decoded.Length / 8 : 0));
        if (size > LargestValue)
        {
            return Outcome.Unknown("the smallest value that would show it is too large to build");
        }

        Budget.Spend(size / 8);
        return Outcome.Found(build());
    }

    private static Term Unfolded(Term term) => term.Op == Op.Deferred ? term.Meaning!.Value : term;

    // A schema with properties and no type is about objects, so the kinds that a term speaks of come first.
    private static IEnumerable<Kinds> KindsToTry(Term term) =>
        KindsByPlainness.Where(kind => Unfolded(term).Possible.Overlaps(kind)).OrderBy(kind => kind == Kinds.Null || Unfolded(term).Certain.Overlaps(kind));

    private Outcome Search(Term term)
    {
        var (depth, firstAssumption, outer) = (_depth++, _assumptionOrder.Count, _outermostLeanedOn);
        _assumedEmpty[term] = depth;
        _assumptionOrder.Add(term);
        _outermostLeanedOn = depth;

        var outcome = Outcome.Empty;
        foreach (var kind in KindsToTry(term).TakeWhile(_ => !outcome.IsFound))
        {
            outcome = outcome.Or(new CaseSearch(this, term, kind, null).Run());
        }

        _depth--;
        var assumptions = _assumptionOrder[firstAssumption..];
        if (outcome.IsEmpty && _outermostLeanedOn < depth)
        {
            assumptions.ForEach(assumed => _assumedEmpty[assumed] = _outermostLeanedOn);
            _outermostLeanedOn = Math.Min(outer, _outermostLeanedOn);
            return outcome;
        }

        foreach (var assumed in assumptions)
        {
            _assumedEmpty.Remove(assumed);
            if (outcome.IsEmpty)
            {
                _answers[assumed] = outcome;
            }
        }

        _assumptionOrder.RemoveRange(firstAssumption, assumptions.Count);
        _outermostLeanedOn = outer;
        return _answers[term] = outcome;
    }

    private Outcome WithinBudget(Func<Outcome> question)
    {
        Budget.Renew();
        try
        {
            return question();
        }
        catch (Exception stop) when (stop is BudgetSpentException or PatternBudgetException or PlumblineException)
        {
            _assumedEmpty.Clear();
            _assumptionOrder.Clear();
            _depth = 0;
            return Outcome.Unknown(stop is BudgetSpentException ? "the search ran past its budget" : stop.Message);
        }
    }
}
