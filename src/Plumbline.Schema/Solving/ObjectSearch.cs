namespace Plumbline.Schema;

/// <summary>
/// Finds an object. Names that the statements mention are tried one by one. All other names fall into a few classes by
/// the patterns that they match, and one name stands for its class.
/// </summary>
internal sealed class ObjectSearch
{
    // Beyond this many members, names are numbered: excluding each earlier one from a search would take quadratic time.
    private const int FewNames = 32;

    private readonly Solver _solver;
    private readonly Terms _terms;
    private readonly OrderedDictionary<string, Term> _mentioned = [];
    private readonly List<(Term Names, Term Value)> _forEvery = [];
    private readonly List<(Term Names, Term Value)> _forSome = [];
    private readonly OrderedDictionary<string, Term> _present = [];
    private readonly int _fewest;
    private readonly int _most = int.MaxValue;

    public ObjectSearch(Solver solver, List<Literal> literals)
    {
        (_solver, _terms) = (solver, solver.Terms);
        var required = new List<string>();
        foreach (var (atom, holds) in literals)
        {
            switch (atom.Op)
            {
                case Op.Required or Op.Property:
                    var demand = atom.Op == Op.Required ? (holds ? _terms.True : _terms.False) : holds ? atom.Operand : _terms.Not(atom.Operand);
                    _mentioned[atom.Name] = _mentioned.TryGetValue(atom.Name, out var earlier) ? _terms.And(earlier, demand) : demand;
                    required.AddRange(holds == (atom.Op == Op.Required) ? [atom.Name] : []);
                    break;
                case Op.Members:
                    (holds ? _forEvery : _forSome).Add((atom.Operands[0], holds ? atom.Operand : _terms.Not(atom.Operand)));
                    break;
                case Op.MinProperties:
                    (_fewest, _most) = holds ? (Math.Max(_fewest, atom.Count), _most) : (_fewest, Math.Min(_most, atom.Count - 1));
                    break;
            }
        }

        required.ForEach(name => _present[name] = DemandOn(name));
    }

    private IEnumerable<string> Unused => _mentioned.Keys.Where(name => !_present.ContainsKey(name));

    public Outcome Run(Variety? variety) =>
        _fewest > _most || _present.Values.Any(demand => demand.Possible == Kinds.None) || _present.Values.Any(demand => _solver.Find(demand).IsEmpty)
            ? Outcome.Empty
            : Place(0, variety);

    private Term DemandOn(string name)
    {
        var own = _mentioned.GetValueOrDefault(name, _terms.True);
        var text = _forEvery.Count == 0 ? default : Value.Of(name);
        return _forEvery.Count == 0 ? own : _terms.And(_forEvery.Where(rule => _solver.Check.Accepts(rule.Names, text)).Select(rule => rule.Value).Append(own));
    }

    /// <summary>Gives each "some member is so" a member to be so, backtracking over the names that could serve.</summary>
    private Outcome Place(int next, Variety? variety)
    {
        if (_present.Count > _most || next == _forSome.Count)
        {
            return _present.Count > _most ? Outcome.Empty : Complete(variety);
        }

        var (names, value) = _forSome[next];
        var outcome = Outcome.Empty;
        var known = _present.Keys.Concat(Unused).Select(Value.Of).Where(name => _solver.Check.Accepts(names, name)).Select(Outcome.Found).ToList();
        foreach (var name in known.Concat(Classes(names, 0).Select(members => NewName(members, variety))).TakeWhile(_ => !outcome.IsFound))
        {
            outcome = outcome.Or(name.IsFound ? PlaceOn(name.Value.GetString(), value, next, variety) : name);
        }

        return outcome;
    }

    private Outcome PlaceOn(string name, Term value, int next, Variety? variety)
    {
        var before = _present.GetValueOrDefault(name);
        var demand = _terms.And(before ?? DemandOn(name), value);
        if (_solver.Find(demand).IsEmpty)
        {
            return Outcome.Empty;
        }

        _present[name] = demand;
        var outcome = Place(next + 1, variety);
        if (before is null)
        {
            _present.Remove(name);
        }
        else
        {
            _present[name] = before;
        }

        return outcome;
    }

    /// <summary>Splits some names into classes that every statement treats alike.</summary>
    private IEnumerable<Term> Classes(Term names, int next)
    {
        if (_solver.Find(Unmentioned(names)).IsEmpty)
        {
            return [];
        }

        if (next == _forEvery.Count + _forSome.Count)
        {
            return [names];
        }

        var selector = next < _forEvery.Count ? _forEvery[next].Names : _forSome[next - _forEvery.Count].Names;
        return ((Term[])[selector, _terms.Not(selector)]).SelectMany(side => Classes(_terms.And(names, side), next + 1));
    }

    private Term Unmentioned(Term names) => _terms.And(_terms.Type(Kinds.String), names, _terms.Not(_terms.Enum(ValueSet.OfNames(_mentioned.Keys))));

    private Outcome NewName(Term names, Variety? variety)
    {
        _solver.Budget.Spend(10);
        var isCrowded = _present.Count > FewNames;
        var extras = isCrowded ? _present.Count : _present.Count(member => !_mentioned.ContainsKey(member.Key));
        var readable = Value.Of(extras == 0 ? "extra" : $"extra{extras + 1}");
        var unmentioned = Unmentioned(names);
        if ((variety is null || isCrowded) && !_present.ContainsKey(readable.GetString()) && _solver.Check.Accepts(unmentioned, readable))
        {
            return Outcome.Found(readable);
        }

        _solver.Budget.Spend(_present.Count);
        var unused = _terms.And(unmentioned, _terms.Not(_terms.Enum(ValueSet.OfNames(_present.Keys))));
        return _solver.Draw(_terms.And(unused, _terms.MinSize(Kinds.String, 1)), variety?.Inner) is { IsFound: true } name ? name : _solver.Find(unused);
    }

    /// <summary>Adds members until there are enough, and more for variety, then gives each a value.</summary>
    private Outcome Complete(Variety? variety)
    {
        var placed = _present.Count;
        if (variety is not null)
        {
            AddOptional(variety);
        }

        var shortfall = _present.Count < _fewest ? AddUpTo(_fewest, _terms.True, Unused.ToList(), variety) : Outcome.Empty;
        var members = _present.Count < _fewest ? [] : _mentioned.Keys.Where(_present.ContainsKey).Union(_present.Keys)
            .Select(name => (Name: name, Drawn: _solver.Draw(_present[name], variety?.Inner))).ToList();
        var outcome = _present.Count < _fewest ? shortfall
            : members.FindIndex(member => !member.Drawn.IsFound) is >= 0 and var doubtful ? members[doubtful].Drawn
            : _solver.Assemble(members.Select(member => member.Drawn.Value), () => Value.ObjectOf(members.Select(member => (member.Name, member.Drawn.Value))));
        while (_present.Count > placed)
        {
            _present.RemoveAt(_present.Count - 1);
        }

        return outcome;
    }

    private void AddOptional(Variety variety)
    {
        foreach (var name in Unused.ToList().TakeWhile(_ => _present.Count < _most).Where(_ => variety.WantsOptional()))
        {
            TryAdd(name);
        }

        // Names are invented only where the schema describes a map.
        foreach (var (names, _) in _forEvery.Where(rule => rule.Value.Possible != Kinds.None))
        {
            while (_present.Count < _most && variety.WantsOptional() && _present.Count is var count)
            {
                AddUpTo(count + 1, names, [], variety);
                if (_present.Count == count)
                {
                    break;
                }
            }
        }
    }

    /// <summary>Adds what it can. The outcome is what to answer if that is not enough: empty, unless something was in doubt.</summary>
    private Outcome AddUpTo(int count, Term allowed, List<string> mentioned, Variety? variety)
    {
        var doubt = mentioned.TakeWhile(_ => _present.Count < count).Select(TryAdd)
            .Where(value => !value.IsFound).Aggregate(Outcome.Empty, (all, value) => all.Or(value));
        foreach (var names in Classes(allowed, 0).TakeWhile(_ => _present.Count < count))
        {
            while (_present.Count < count)
            {
                var name = NewName(names, variety);
                if ((name.IsFound ? TryAdd(name.Value.GetString()) : name) is { IsFound: false } failure)
                {
                    doubt = doubt.Or(failure);
                    break;
                }
            }
        }

        return doubt;
    }

    private Outcome TryAdd(string name)
    {
        var demand = DemandOn(name);
        var value = _solver.Find(demand);
        if (value.IsFound)
        {
            _present[name] = demand;
        }

        return value;
    }
}
