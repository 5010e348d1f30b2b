namespace Plumbline.Schema;

/// <summary>
/// Spells the strings of an automaton that starts in state 0. It takes only moves after which the wanted length can still
/// be met, so it never runs into a dead end.
/// </summary>
internal sealed class StringAutomaton(Transition[][] transitions, LengthTable lengths, bool isComplete)
{
    // Past this many characters a drawn string is padding, and its choices would only slow shrinking.
    private const int VariedCharacters = 128;
    private const int PunctuationPercent = 15;

    public LengthTable Lengths => lengths;

    /// <summary>False when the language may have strings that this lacks.</summary>
    public bool IsComplete => isComplete;

    /// <summary>Each string of a length that has some, plainest first, until the budget is spent.</summary>
    public IEnumerable<string> Spell(int length, StepBudget budget)
    {
        var ranks = new int[length];
        var states = new int[length + 1][];
        var targets = new List<int>();
        states[0] = [0];
        for (var (depth, from) = (0, 0); depth >= 0 && !budget.IsSpent;)
        {
            if (depth == length)
            {
                yield return PlainOrder.TextOf(ranks);
            }
            else if (PlainestMove(states[depth], from, length - depth - 1, targets, budget) is { } rank)
            {
                ranks[depth] = rank;
                states[depth + 1] = states[depth] is [var only] && targets is [var target] && only == target ? states[depth] : [.. targets];
                (depth, from) = (depth + 1, 0);
                continue;
            }

            from = --depth < 0 ? 0 : ranks[depth] + 1;
        }
    }

    public string Draw(int length, Choices choices)
    {
        var ranks = new int[length];
        var open = new List<Transition>();
        for (var (index, state) = (0, 0); index < length; index++)
        {
            open.Clear();
            foreach (var transition in transitions[state])
            {
                if (lengths.Accepts(transition.Target, length - index - 1))
                {
                    open.Add(transition);
                }
            }

            (var options, state) = choices.Pick(open);
            ranks[index] = index < VariedCharacters ? DrawRank(options, choices) : options.First;
        }

        return PlainOrder.TextOf(ranks);
    }

    private static int DrawRank(CodePointSet ranks, Choices choices)
    {
        var (plain, all) = (ranks.CountBelow(PlainOrder.Alphanumerics), ranks.CountBelow(int.MaxValue));
        return ranks.ElementAt(plain == 0 || (plain < all && choices.Chance(PunctuationPercent)) ? plain + choices.Next(all - plain) : choices.Next(plain));
    }

    /// <summary>The lowest usable rank from a given one on, and in <paramref name="targets"/> where it leads.</summary>
    private int? PlainestMove(int[] states, int from, int remaining, List<int> targets, StepBudget budget)
    {
        var best = int.MaxValue;
        foreach (var state in states)
        {
            budget.TrySpend(transitions[state].Length + (states.Length / 32));
            foreach (var (ranks, target) in transitions[state])
            {
                var rank = ranks.FirstFrom(from);
                if (rank > best || rank == int.MaxValue || !lengths.Accepts(target, remaining))
                {
                    continue;
                }

                if (rank < best)
                {
                    best = rank;
                    targets.Clear();
                }

                if (!targets.Contains(target))
                {
                    targets.Add(target);
                }
            }
        }

        return best == int.MaxValue ? null : best;
    }
}
