using System.Runtime.InteropServices;

namespace Plumbline.Schema;

// Brzozowski derivatives. A lookahead that is passed over becomes a condition on the rest of the string, and a lookbehind
// follows the string from its start, so a term alone is the whole state.
internal sealed partial class RegexTermPool
{
    private readonly Dictionary<long, RegexTerm> _derived = [];

    private enum Operation
    {
        Derive,
        Condition,
        Advance,
    }

    /// <summary>What is left of the term once it has consumed the character.</summary>
    public RegexTerm Derive(RegexTerm term, int codePoint) => term.Kind switch
    {
        RegexTermKind.Set => term.Set!.Contains(codePoint) ? RegexTerm.Empty : RegexTerm.Nothing,
        RegexTermKind.Nothing or RegexTermKind.Empty or RegexTermKind.Ahead or RegexTermKind.Behind => RegexTerm.Nothing,
        _ => term == RegexTerm.Anything ? term : Apply(Operation.Derive, term, codePoint),
    };

    /// <summary>What the string after the character must be, for the term to match the empty text before it.</summary>
    private RegexTerm Condition(RegexTerm term, int codePoint) =>
        term.IsAlwaysOptional ? RegexTerm.Anything : term.MayBeEmpty ? Apply(Operation.Condition, term, codePoint) : RegexTerm.Nothing;

    /// <summary>A term that starts later, once its lookbehinds have seen the character go by.</summary>
    private RegexTerm Advance(RegexTerm term, int codePoint) => term.HasBehind ? Apply(Operation.Advance, term, codePoint) : term;

    private RegexTerm Apply(Operation operation, RegexTerm term, int codePoint)
    {
        Budget.Spend(1);
        var key = (((term.Id * (CodePointSet.MaxCodePoint + 2)) + codePoint) * 3) + (int)operation;
        if (!_derived.TryGetValue(key, out var result))
        {
            result = (operation, term.Kind) switch
            {
                (_, RegexTermKind.Or) => Or(ApplyToItems(operation, term, codePoint)),
                (_, RegexTermKind.And) => And(ApplyToItems(operation, term, codePoint)),
                (_, RegexTermKind.Not) => Not(Dispatch(operation, term.Head, codePoint)),
                (Operation.Derive, RegexTermKind.Concat) => DeriveConcat(term, codePoint),
                (Operation.Derive, _) => DeriveLoop(term, codePoint),
                (Operation.Condition, RegexTermKind.Concat) => ConditionOfConcat(term, codePoint),
                (Operation.Condition, RegexTermKind.Ahead) => Derive(term.Head, codePoint),
                (Operation.Condition, _) => Condition(term.Head, codePoint),
                (_, RegexTermKind.Concat) => AdvanceConcat(term, codePoint),
                (_, RegexTermKind.Loop) => Loop(Advance(term.Head, codePoint), term.Min, term.Max),
                (_, RegexTermKind.Ahead) => Ahead(Advance(term.Head, codePoint)),
                _ => Behind(Derive(term.Head, codePoint)),
            };
            _derived[key] = result;
            Size++;
        }

        return result;
    }

    private RegexTerm Dispatch(Operation operation, RegexTerm term, int codePoint) => operation switch
    {
        Operation.Derive => Derive(term, codePoint),
        Operation.Condition => Condition(term, codePoint),
        _ => Advance(term, codePoint),
    };

    private RegexTerm[] ApplyToItems(Operation operation, RegexTerm term, int codePoint)
    {
        Budget.Spend(term.Items.Length / 4);
        var results = new RegexTerm[term.Items.Length];
        for (var index = 0; index < results.Length; index++)
        {
            results[index] = Dispatch(operation, term.Items[index], codePoint);
        }

        return results;
    }

    private RegexTerm DeriveConcat(RegexTerm chain, int codePoint)
    {
        if (!chain.Head.MayBeEmpty && Derive(chain.Head, codePoint) is { Kind: not RegexTermKind.Or } rest)
        {
            return rest == RegexTerm.Nothing ? rest : Concat(rest, Advance(chain.Tail, codePoint));
        }

        var options = new List<RegexTerm>();
        for (var condition = RegexTerm.Anything; chain != RegexTerm.Empty && condition != RegexTerm.Nothing;)
        {
            Budget.Spend(1);
            (var head, chain) = chain.Split();
            AddOptions(options, condition, Derive(head, codePoint), chain, codePoint);
            condition = And(condition, Condition(head, codePoint));
        }

        return Or(CollectionsMarshal.AsSpan(options));
    }

    private RegexTerm DeriveLoop(RegexTerm loop, int codePoint)
    {
        var rest = Derive(loop.Head, codePoint);
        if (rest == RegexTerm.Nothing)
        {
            return rest;
        }

        var options = new List<RegexTerm>();
        var max = loop.Max == PatternNode.Unbounded ? loop.Max : loop.Max - 1;
        AddOptions(options, RegexTerm.Anything, rest, Loop(loop.Head, Math.Max(loop.Min - 1, 0), max), codePoint);

        // Where the body can match the empty text, that pays off the whole minimum.
        if (loop.Min > 1 && loop.Head.MayBeEmpty)
        {
            AddOptions(options, Condition(loop.Head, codePoint), rest, Loop(loop.Head, 0, max), codePoint);
        }

        return Or(CollectionsMarshal.AsSpan(options));
    }

    private void AddOptions(List<RegexTerm> options, RegexTerm condition, RegexTerm heads, RegexTerm tail, int codePoint)
    {
        foreach (var head in heads.Options())
        {
            options.Add(Concat(Ahead(condition), Concat(head, Advance(tail, codePoint))));
        }
    }

    private RegexTerm ConditionOfConcat(RegexTerm chain, int codePoint)
    {
        var links = Links(chain);
        var conditions = new RegexTerm[links.Count];
        for (var index = 0; index < conditions.Length; index++)
        {
            conditions[index] = Condition(links[index], codePoint);
        }

        return And(conditions);
    }

    private RegexTerm AdvanceConcat(RegexTerm chain, int codePoint)
    {
        var heads = new List<RegexTerm>();
        while (chain.HasBehind)
        {
            (var head, chain) = chain.Split();
            heads.Add(Advance(head, codePoint));
        }

        return Concat(heads, chain);
    }
}
