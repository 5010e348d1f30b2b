namespace Plumbline.Schema;

/// <summary>A move to another state on any of some characters, given as their ranks in <see cref="PlainOrder"/>.</summary>
internal readonly record struct Transition(CodePointSet Ranks, int Target);

/// <summary>
/// Unfolds a term into a nondeterministic automaton, as far as it takes to find a string of a wanted length or to see all
/// of it. Only what lies under a complement has to be deterministic, so only that can blow up.
/// </summary>
internal sealed class StateExplorer
{
    private const int MaxBranches = 32;
    private const long StepsForLengths = 5_000_000;

    // Breadth first gives the shortest strings and every alternative; nearest first gets through a huge automaton.
    private static readonly (bool IsBreadthFirst, int States)[] Rounds = [(true, 512), (false, 512), (true, 3072), (false, 2048), (true, int.MaxValue)];

    private readonly RegexTermPool _pool;
    private readonly List<RegexTerm> _states = [];
    private readonly List<Transition[]?> _transitions = [];
    private readonly Dictionary<RegexTerm, int> _numbers = [];
    private readonly Dictionary<ulong, (int Member, CodePointSet Ranks)[]> _classes = [];
    private readonly Dictionary<(CodePointSet, CodePointSet), CodePointSet> _unions = [];

    public StateExplorer(RegexTermPool pool, RegexTerm start)
    {
        _pool = pool;
        NumberOf(start);
    }

    public StringAutomaton Explore(int minLength, int maxLength)
    {
        var lengthBudget = new StepBudget(StepsForLengths);
        for (var round = 0; ; round++)
        {
            var isComplete = TryRound(Rounds[round].IsBreadthFirst, Rounds[round].States, maxLength);
            Transition[][] transitions = [.. _transitions.Select(known => known ?? [])];
            var lengths = new LengthTable(transitions, state => _states[state].IsFinal, minLength, maxLength, lengthBudget);
            if (isComplete || lengths.Next(1) is not null || _pool.Budget.IsSpent || lengthBudget.IsSpent)
            {
                return new StringAutomaton(transitions, lengths, isComplete && lengths.IsComplete);
            }
        }
    }

    /// <summary>Whether every state within the greatest length has been expanded.</summary>
    private bool TryRound(bool isBreadthFirst, int states, int maxLength)
    {
        var pending = new PriorityQueue<(int State, int Depth), long>([((0, 0), 0)]);
        var seen = new HashSet<int> { 0 };
        try
        {
            while (pending.TryDequeue(out var next, out _))
            {
                if (next.Depth >= maxLength)
                {
                    continue;
                }

                if (states-- == 0)
                {
                    return false;
                }

                foreach (var (_, target) in _transitions[next.State] ??= Expand(_states[next.State]))
                {
                    if (seen.Add(target))
                    {
                        pending.Enqueue((target, next.Depth + 1), isBreadthFirst ? seen.Count : ((long)_states[target].Distance << 31) - seen.Count);
                    }
                }
            }

            return isBreadthFirst;
        }
        catch (StepBudget.SpentException)
        {
            return false;
        }
    }

    private Transition[] Expand(RegexTerm state)
    {
        var transitions = new List<Transition>();
        foreach (var (member, ranks) in ClassesOf(state))
        {
            foreach (var branch in Branches(_pool.Derive(state, member)))
            {
                _pool.Budget.Spend(2 + (transitions.Count / 8));
                var target = NumberOf(branch);
                var index = transitions.FindIndex(transition => transition.Target == target);
                if (index < 0)
                {
                    transitions.Add(new(ranks, target));
                }
                else
                {
                    transitions[index] = new(Union(transitions[index].Ranks, ranks), target);
                }
            }
        }

        return [.. transitions];
    }

    /// <summary>Terms whose union is the given one.</summary>
    private RegexTerm[] Branches(RegexTerm term)
    {
        if (term.Kind != RegexTermKind.And || !Array.Exists(term.Items, item => item.Kind == RegexTermKind.Or))
        {
            return term.Options();
        }

        RegexTerm[] branches = [RegexTerm.Anything];
        foreach (var item in term.Items)
        {
            var options = branches.Length * item.Options().Length <= MaxBranches ? item.Options() : [item];
            branches = [.. branches.SelectMany(branch => options.Select(option => _pool.And(branch, option))).Where(branch => branch != RegexTerm.Nothing)];
        }

        return branches;
    }

    /// <summary>The classes of characters that the state can tell apart, plainest first.</summary>
    private (int Member, CodePointSet Ranks)[] ClassesOf(RegexTerm state)
    {
        if (!_classes.TryGetValue(state.FrontSets, out var classes))
        {
            var sets = _pool.SetsIn(state.FrontSets).ToList();
            _pool.Budget.Spend(4 * sets.Sum(set => 4 + set.Ranges.Length));
            classes = Array.ConvertAll(new Alphabet(sets).Classes, members => (members.First, PlainOrder.RanksOf(members)));
            Array.Sort(classes, (left, right) => left.Ranks.First - right.Ranks.First);
            _classes[state.FrontSets] = classes;
        }

        return classes;
    }

    private CodePointSet Union(CodePointSet left, CodePointSet right) =>
        _unions.TryGetValue((left, right), out var union) ? union : _unions[(left, right)] = left.Union(right);

    private int NumberOf(RegexTerm state)
    {
        if (_numbers.TryAdd(state, _states.Count))
        {
            _states.Add(state);
            _transitions.Add(null);
        }

        return _numbers[state];
    }
}
