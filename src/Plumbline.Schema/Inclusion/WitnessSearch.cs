namespace Plumbline.Schema;

/// <summary>Finds whole values that the source accepts and the target refuses. The validator has the last word on each.</summary>
internal sealed class WitnessSearch(PairGraph graph, SchemaNode source, SchemaNode target, Transport transport)
{
    private const int TriesOnTheWire = 48;

    private readonly Terms _terms = graph.Logic.Terms;

    public Outcome FindAny() => Find(_terms.Not(graph.Logic.TermOf(target)));

    /// <summary>A witness that meets the evidence.</summary>
    public Outcome Find(Term evidence)
    {
        var goal = _terms.And(graph.Logic.TermOf(source), evidence);
        var outcome = graph.Solver.Solve(goal);
        if (!outcome.IsFound || IsWitness(outcome.Value))
        {
            return outcome;
        }

        // Saying outright that the target refuses the value makes the search harder, so it is said only when needed.
        // Even then, a value may be refused for its type alone and read well as text, so others get a try.
        goal = _terms.And(goal, _terms.Not(graph.Logic.TermOf(target)));
        var choices = new Choices(seed: 1);
        for (var tries = 0; tries < (transport.StaysRefused is null ? 1 : TriesOnTheWire); tries++)
        {
            outcome = graph.Solver.Solve(goal, tries < 2 ? null : choices);
            if (!outcome.IsFound || IsWitness(outcome.Value))
            {
                return outcome;
            }

            goal = _terms.And(goal, _terms.Not(_terms.Is(outcome.Value)));
        }

        return Outcome.Unknown("no value that was tried tells the two versions apart");
    }

    private bool IsWitness(Value value)
    {
        try
        {
            return Validator.IsValid(source, value) && !Validator.IsValid(target, value) && transport.StaysRefused?.Invoke(value) != false;
        }
        catch (PlumblineException)
        {
            // A value that cannot be checked within the limits proves nothing.
            return false;
        }
    }
}
