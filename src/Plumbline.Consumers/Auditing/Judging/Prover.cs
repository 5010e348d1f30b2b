using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Asks the solver what the schema of a reply rules out, and what it guarantees. What stays undecided is neither.</summary>
internal sealed class Prover
{
    private const int StepsPerQuestion = 200_000;

    private readonly SchemaLogic _logic;
    private readonly Solver _solver;
    private readonly ExpectationTerms _expectations;
    private readonly Term _schema;

    public Prover(Shape root)
    {
        _logic = new SchemaLogic(root.Roots);
        _solver = new Solver(_logic.Terms) { Budget = { StepsPerQuestion = StepsPerQuestion } };
        _expectations = new ExpectationTerms(_logic.Terms);

        // A schema that nothing meets is the contract's fault, and would rule out every test.
        _schema = _solver.Solve(_logic.TermOf(root)).IsEmpty ? Terms.True : _logic.TermOf(root);
    }

    private Terms Terms => _logic.Terms;

    /// <summary>No reply has a value at the spot that meets the expectation.</summary>
    public bool RulesOut(ReplySpot spot, Expectation expected) => IsImpossible(spot, _expectations.Of(expected, widens: true));

    /// <summary>Every value that a reply may have at the spot meets the expectation.</summary>
    public bool Guarantees(ReplySpot spot, Expectation expected) => IsImpossible(spot, Terms.Not(_expectations.Of(expected, widens: false)));

    public bool MayLack(ReplySpot owner, string name) => !IsImpossible(owner, Terms.And(Terms.Type(Kinds.Object), Terms.Absent(name)));

    /// <summary>Whether an object may have a field that the contract does not name.</summary>
    public bool IsOpen(ReplySpot spot) => !IsImpossible(spot, Terms.HasSome(Terms.Not(Terms.Enum(ValueSet.OfNames(Shape.NamesIn(spot.Shapes.SelectMany(shape => shape.Roots))))), Terms.True));

    /// <summary>The keyword that rules out an expectation by itself, where there is one.</summary>
    public Clause? Blame(ReplySpot spot, Expectation expected)
    {
        var term = _expectations.Of(expected, widens: true);
        var clauses = spot.Shapes.SelectMany(shape => shape.Parts).SelectMany(_logic.ClausesOf).Where(clause => clause.Role != ClauseRole.Part).ToList();
        return clauses.Find(clause => _solver.Solve(Terms.And(clause.Term, term)).IsEmpty)
            ?? clauses.Find(clause => _solver.Solve(Terms.And(clause.Term, term, Terms.Type(spot.Kinds & ~Kinds.Null))).IsEmpty);
    }

    private bool IsImpossible(ReplySpot spot, Term term) => _solver.Solve(Terms.And(_schema, _expectations.Reaching(spot.Path, term))).IsEmpty;
}
