namespace Plumbline.Schema;

/// <summary>
/// Searches for a value of one kind. It solves the simple statements that must hold, and splits into cases only on a
/// disjunction that this solution breaks, so most disjunctions are never opened.
/// </summary>
internal sealed class CaseSearch(Solver solver, Term goal, Kinds kind, Variety? variety)
{
    private const int TriesAtOpaque = 30;

    private readonly Terms _terms = solver.Terms;
    private readonly HashSet<Term> _held = [];
    private readonly List<Term> _heldInOrder = [];
    private readonly List<Literal> _literals = [];
    private readonly List<Term> _disjunctions = [];

    public Outcome Run() => Assuming(goal, Explore);

    private Outcome Assuming(Term term, Func<Outcome> search)
    {
        var (held, literals, disjunctions) = (_heldInOrder.Count, _literals.Count, _disjunctions.Count);
        var outcome = Hold(term) && Propagate() ? search() : Outcome.Empty;
        for (var i = held; i < _heldInOrder.Count; i++)
        {
            _held.Remove(_heldInOrder[i]);
        }

        _heldInOrder.RemoveRange(held, _heldInOrder.Count - held);
        _literals.RemoveRange(literals, _literals.Count - literals);
        _disjunctions.RemoveRange(disjunctions, _disjunctions.Count - disjunctions);
        return outcome;
    }

    private bool IsRefuted(Term term) => !term.Possible.Overlaps(kind) || (term.Negation is not null && _held.Contains(term.Negation));

    private bool IsSettled(Term term) => term.Certain.Overlaps(kind) || _held.Contains(term);

    /// <summary>Takes a term to be true. False on a plain contradiction.</summary>
    private bool Hold(Term term)
    {
        solver.Budget.Spend();
        if (IsRefuted(term))
        {
            return false;
        }

        // A property that may be anything demands nothing, but generation should still know of it.
        var declares = kind == Kinds.Object && term.Op is Op.And or Op.Property;
        if ((term.Certain.Overlaps(kind) && !declares) || !_held.Add(term))
        {
            return true;
        }

        _heldInOrder.Add(term);
        var (atom, holds) = term.Op == Op.Not ? (term.Operand, false) : (term, true);
        switch (atom.Op)
        {
            case Op.And when holds:
                return Array.TrueForAll(atom.Operands, Hold);
            case Op.Or when !holds:
                return Array.TrueForAll(atom.Operands, operand => Hold(_terms.Not(operand)));
            case Op.And or Op.Or:
                _disjunctions.Add(term);
                return true;
            case Op.One when !holds:
                var overlaps = atom.Operands.SelectMany((first, i) => atom.Operands.Skip(i + 1).Select(second => _terms.And(first, second)));
                return Hold(_terms.Or(overlaps.Append(_terms.Not(_terms.Or(atom.Operands.AsSpan())))));
            case Op.One or Op.Deferred:
                return Hold(holds ? atom.Meaning!.Value : _terms.Not(atom.Meaning!.Value));
            case Op.Enum when !holds && kind is Kinds.Array or Kinds.Object:
                return atom.Values.Values.All(value => KindNames.KindOf(value) != kind || Hold(_terms.Not(_terms.SpelledOut(value))));
            default:
                _literals.Add(new Literal(atom, holds));
                return true;
        }
    }

    /// <summary>The cases of a disjunction that are still possible, or null where one of them already holds.</summary>
    private List<Term>? CasesOf(Term disjunction)
    {
        var cases = new List<Term>();
        var operands = disjunction.Op == Op.Or ? disjunction.Operands : disjunction.Operand.Operands;
        solver.Budget.Spend(1 + (operands.Length / 8));
        foreach (var operand in operands)
        {
            var option = disjunction.Op == Op.Or ? operand : _terms.Not(operand);
            if (IsSettled(option))
            {
                return null;
            }

            if (!IsRefuted(option))
            {
                cases.Add(option);
            }
        }

        return cases;
    }

    /// <summary>Holds every case that is the last one left in its disjunction.</summary>
    private bool Propagate()
    {
        for (var before = -1; before != _heldInOrder.Count;)
        {
            before = _heldInOrder.Count;
            for (var i = 0; i < _disjunctions.Count; i++)
            {
                if (CasesOf(_disjunctions[i]) is { Count: <= 1 } cases && (cases.Count == 0 || !Hold(cases[0])))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private Outcome Explore()
    {
        var model = SolveLiterals(null);
        if (model.IsEmpty || (ListedValues() is not null && variety is null))
        {
            return model;
        }

        var open = _disjunctions.Select(disjunction => (Term: disjunction, Cases: CasesOf(disjunction))).Where(entry => entry.Cases is not null).ToList();
        if (variety is not null && model.IsFound)
        {
            // Every branch that the schema offers should turn up, not only the one that the plainest value happens to meet.
            if (ListedValues() is null && open.Find(entry => entry.Term.Op == Op.Or).Cases is { } offered)
            {
                return Split(offered);
            }

            model = SolveLiterals(variety).Or(model);
        }

        var broken = open.Where(entry => !model.IsFound || !solver.Check.Accepts(entry.Term, model.Value))
            .Select(entry => entry.Cases!).OrderBy(cases => cases.Count).ToList();
        if (broken.Count == 0)
        {
            return model.IsFound && !MeetsOpaque(model.Value) ? GuessAtOpaque() : model;
        }

        // One hopeless disjunction ends the search here, before the others multiply the ways to find that out.
        return broken.Skip(1).Any(cases => cases.TrueForAll(option => Assuming(option, () => SolveLiterals(null)).IsEmpty)) ? Outcome.Empty : Split(broken[0]);
    }

    private Outcome Split(List<Term> cases)
    {
        var outcome = Outcome.Empty;
        foreach (var option in (variety?.Choices.Rotate(cases) ?? cases).TakeWhile(_ => !outcome.IsFound))
        {
            outcome = outcome.Or(Assuming(option, Explore));
        }

        return outcome;
    }

    private IReadOnlyList<Value>? ListedValues() => kind switch
    {
        Kinds.Null => [Value.Null],
        Kinds.Boolean => [Value.False, Value.True],
        _ => _literals.Where(literal => literal is { Holds: true, Atom.Op: Op.Enum }).Select(literal => literal.Atom.Values.Values).MinBy(values => values.Count),
    };

    private Outcome SolveLiterals(Variety? varied)
    {
        solver.Budget.Spend(4 + _literals.Count);
        if (ListedValues() is { } listed)
        {
            var ordered = varied?.Choices.Rotate(listed) ?? listed;
            return ordered.FirstOrDefault(value => KindNames.KindOf(value) == kind && solver.Check.Accepts(goal, value)) is { Exists: true } found
                ? Outcome.Found(found)
                : Outcome.Empty;
        }

        return kind switch
        {
            Kinds.String => SolveString(varied?.Choices),
            Kinds.Array => new ArraySearch(solver, _literals).Run(varied),
            Kinds.Object => new ObjectSearch(solver, _literals).Run(varied),
            _ => new NumberSearch(_literals, isInteger: kind == Kinds.Integer).Run(varied?.Choices),
        };
    }

    private Outcome SolveString(Choices? choices)
    {
        solver.Budget.Spend(50);
        var constraints = new StringConstraints
        {
            MinLength = Atoms(Op.MinLength, true).Select(atom => atom.Count).DefaultIfEmpty(0).Max(),
            MaxLength = Atoms(Op.MinLength, false).Select(atom => atom.Count - 1).DefaultIfEmpty(int.MaxValue).Min(),
            Patterns = [.. Atoms(Op.Pattern, true).Select(atom => (Pattern)atom.Argument!)],
            NotPatterns = [.. Atoms(Op.Pattern, false).Select(atom => (Pattern)atom.Argument!)],
            Formats = [.. Atoms(Op.Format, true).Select(atom => (StringFormat)atom.Argument!)],
            NotFormats = [.. Atoms(Op.Format, false).Select(atom => (StringFormat)atom.Argument!)],
            Excluded = Atoms(Op.Enum, false).SelectMany(atom => atom.Values.Values).Select(value => value.AsString()).OfType<string>().ToHashSet(),
        };
        return solver.Strings.Solve(constraints, choices);
    }

    private IEnumerable<Term> Atoms(Op op, bool holds) => _literals.Where(literal => literal.Atom.Op == op && literal.Holds == holds).Select(literal => literal.Atom);

    private bool MeetsOpaque(Value value) => _literals.TrueForAll(literal => literal.Atom.Op != Op.Opaque || literal.Atom.Test!(value) == literal.Holds);

    private Outcome GuessAtOpaque()
    {
        var choices = variety?.Choices ?? new Choices(seed: 1);
        return Enumerable.Range(0, TriesAtOpaque).Select(_ => SolveLiterals(new Variety(choices)))
            .FirstOrDefault(guess => guess.IsFound && solver.Check.Accepts(goal, guess.Value),
                Outcome.Unknown("it depends on a custom keyword or a reference that cannot be read"));
    }
}
