namespace Plumbline.Schema;

/// <summary>Finds whole values that the source accepts and the target refuses. The validator has the last word on each.</summary>
internal sealed class WitnessSearch(PairGraph graph, SchemaNode source, SchemaNode target, Transport transport)
{
    private const int TriesOnTheWire = 48;
    private const int PlainTries = 4;

    private readonly Terms _terms = graph.Logic.Terms;

    public Outcome FindAny() => Find(_terms.Not(graph.Logic.TermOf(target)));

    /// <summary>A witness that meets the evidence.</summary>
    public Outcome Find(Term evidence)
    {
        var goal = _terms.And(graph.Logic.TermOf(source), evidence);
        var outcome = graph.Solver.Solve(goal);
        if (!outcome.IsFound || IsWitness(outcome.Value, isPlain: true))
        {
            return outcome;
        }

        // Saying outright that the target refuses the value makes the search harder, so it is said only when needed.
        // Even then, a value may be refused for its type alone and read well as text, so others get a try.
        goal = _terms.And(goal, _terms.Not(graph.Logic.TermOf(target)));
        var choices = new Choices(seed: 1);
        for (var tries = 0; tries < (transport.StaysRefused is null ? 1 : TriesOnTheWire); tries++)
        {
            outcome = graph.Solver.Solve(goal, tries < PlainTries ? null : choices);
            if (!outcome.IsFound || IsWitness(outcome.Value, isPlain: tries < PlainTries))
            {
                return outcome;
            }

            goal = _terms.And(goal, _terms.Not(_terms.Is(outcome.Value)));
        }

        return Outcome.Unknown("no value that was tried tells the two versions apart");
    }

    // A varied value that the wire cannot carry may owe that to any of its parts, so it shows nothing.
    private bool IsWitness(Value value, bool isPlain)
    {
        try
        {
            return Validator.IsValid(source, value) && !Validator.IsValid(target, value)
                && (transport.StaysRefused is null || (transport.StaysRefused(value) ?? isPlain));
        }
        catch (PlumblineException)
        {
            // A value that cannot be checked within the limits proves nothing.
            return false;
        }
    }
}
