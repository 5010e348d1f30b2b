using System.Runtime.InteropServices;

namespace Plumbline.Schema;

// Brzozowski derivatives. A lookahead that is passed over becomes a condition on the rest of the string, and a lookbehind
// follows the string from its start, so a term alone is the whole state.
internal sealed partial class TermPool
{
    private readonly Dictionary<long, Term> _derived = [];

    private enum Operation
    {
        Derive,
        Condition,
        Advance,
    }

    /// <summary>What is left of the term once it has consumed the character.</summary>
    public Term Derive(Term term, int codePoint) => term.Kind switch
    {
        TermKind.Set => term.Set!.Contains(codePoint) ? Term.Empty : Term.Nothing,
        TermKind.Nothing or TermKind.Empty or TermKind.Ahead or TermKind.Behind => Term.Nothing,
        _ => term == Term.Anything ? term : Apply(Operation.Derive, term, codePoint),
    };

    /// <summary>What the string after the character must be, for the term to match the empty text before it.</summary>
    private Term Condition(Term term, int codePoint) =>
        term.IsAlwaysOptional ? Term.Anything : term.MayBeEmpty ? Apply(Operation.Condition, term, codePoint) : Term.Nothing;

    /// <summary>A term that starts later, once its lookbehinds have seen the character go by.</summary>
    private Term Advance(Term term, int codePoint) => term.HasBehind ? Apply(Operation.Advance, term, codePoint) : term;

    private Term Apply(Operation operation, Term term, int codePoint)
    {
        Budget.Spend(1);
        var key = (((term.Id * (CodePointSet.MaxCodePoint + 2)) + codePoint) * 3) + (int)operation;
        if (!_derived.TryGetValue(key, out var result))
        {
            result = (operation, term.Kind) switch
            {
                (_, TermKind.Or) => Or(ApplyToItems(operation, term, codePoint)),
                (_, TermKind.And) => And(ApplyToItems(operation, term, codePoint)),
                (_, TermKind.Not) => Not(Dispatch(operation, term.Head, codePoint)),
                (Operation.Derive, TermKind.Concat) => DeriveConcat(term, codePoint),
                (Operation.Derive, _) => DeriveLoop(term, codePoint),
                (Operation.Condition, TermKind.Concat) => ConditionOfConcat(term, codePoint),
                (Operation.Condition, TermKind.Ahead) => Derive(term.Head, codePoint),
                (Operation.Condition, _) => Condition(term.Head, codePoint),
                (_, TermKind.Concat) => AdvanceConcat(term, codePoint),
                (_, TermKind.Loop) => Loop(Advance(term.Head, codePoint), term.Min, term.Max),
                (_, TermKind.Ahead) => Ahead(Advance(term.Head, codePoint)),
                _ => Behind(Derive(term.Head, codePoint)),
            };
            _derived[key] = result;
            Size++;
        }

        return result;
    }

    private Term Dispatch(Operation operation, Term term, int codePoint) => operation switch
    {
        Operation.Derive => Derive(term, codePoint),
        Operation.Condition => Condition(term, codePoint),
        _ => Advance(term, codePoint),
    };

    private Term[] ApplyToItems(Operation operation, Term term, int codePoint)
    {
        Budget.Spend(term.Items.Length / 4);
        var results = new Term[term.Items.Length];
        for (var index = 0; index < results.Length; index++)
        {
            results[index] = Dispatch(operation, term.Items[index], codePoint);
        }

        return results;
    }

    private Term DeriveConcat(Term chain, int codePoint)
    {
        if (!chain.Head.MayBeEmpty && Derive(chain.Head, codePoint) is { Kind: not TermKind.Or } rest)
        {
            return rest == Term.Nothing ? rest : Concat(rest, Advance(chain.Tail, codePoint));
        }

        var options = new List<Term>();
        for (var condition = Term.Anything; chain != Term.Empty && condition != Term.Nothing;)
        {
            Budget.Spend(1);
            (var head, chain) = chain.Split();
            AddOptions(options, condition, Derive(head, codePoint), chain, codePoint);
            condition = And(condition, Condition(head, codePoint));
        }

        return Or(CollectionsMarshal.AsSpan(options));
    }

    private Term DeriveLoop(Term loop, int codePoint)
    {
        var rest = Derive(loop.Head, codePoint);
        if (rest == Term.Nothing)
        {
            return rest;
        }

        var options = new List<Term>();
        var max = loop.Max == PatternNode.Unbounded ? loop.Max : loop.Max - 1;
        AddOptions(options, Term.Anything, rest, Loop(loop.Head, Math.Max(loop.Min - 1, 0), max), codePoint);

        // Where the body can match the empty text, that pays off the whole minimum.
        if (loop.Min > 1 && loop.Head.MayBeEmpty)
        {
            AddOptions(options, Condition(loop.Head, codePoint), rest, Loop(loop.Head, 0, max), codePoint);
        }

        return Or(CollectionsMarshal.AsSpan(options));
    }

    private void AddOptions(List<Term> options, Term condition, Term heads, Term tail, int codePoint)
    {
        foreach (var head in heads.Options())
        {
            options.Add(Concat(Ahead(condition), Concat(head, Advance(tail, codePoint))));
        }
    }

    private Term ConditionOfConcat(Term chain, int codePoint)
    {
        var links = Links(chain);
        var conditions = new Term[links.Count];
        for (var index = 0; index < conditions.Length; index++)
        {
            conditions[index] = Condition(links[index], codePoint);
        }

        return And(conditions);
    }

    private Term AdvanceConcat(Term chain, int codePoint)
    {
        var heads = new List<Term>();
        while (chain.HasBehind)
        {
            (var head, chain) = chain.Split();
            heads.Add(Advance(head, codePoint));
        }

        return Concat(heads, chain);
    }
}
