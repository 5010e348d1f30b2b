using System.Collections.Immutable;

namespace Plumbline.Schema;

/// <summary>Finds an array: first a term for each position that satisfies the lengths and counts, then the items.</summary>
internal sealed class ArraySearch
{
    private const int LongestArray = 200_000;
    private const int MostCounters = 6;
    private const int FewItems = 16;
    private const int TriesAtLuck = 12;

    private readonly Solver _solver;
    private readonly Terms _terms;
    private readonly List<(int From, int To, Term Item)> _demands = [];
    private readonly List<Counter> _counters = [];
    private readonly int _shortest;
    private readonly int _longest = int.MaxValue;

    // From this position on, all positions are alike.
    private readonly int _tail;
    private readonly bool? _isUnique;

    public ArraySearch(Solver solver, List<Literal> literals)
    {
        (_solver, _terms) = (solver, solver.Terms);
        foreach (var (atom, holds) in literals)
        {
            switch (atom.Op)
            {
                case Op.MinItems:
                    (_shortest, _longest) = holds ? (Math.Max(_shortest, atom.Count), _longest) : (_shortest, Math.Min(_longest, atom.Count - 1));
                    break;
                case Op.ItemAt:
                    _demands.Add((atom.Position, atom.Position, holds ? atom.Operand : _terms.Not(atom.Operand)));
                    (_shortest, _tail) = (Math.Max(_shortest, holds ? 0 : atom.Position + 1), Math.Max(_tail, atom.Position + 1));
                    break;
                case Op.Contains when !holds && atom.Count == 1:
                    _demands.Add((atom.Position, int.MaxValue, _terms.Not(atom.Operand)));
                    _tail = Math.Max(_tail, atom.Position);
                    break;
                case Op.Contains:
                    _counters.Add(new Counter(atom.Position, atom.Operand, atom.Count, IsMinimum: holds));
                    _tail = Math.Max(_tail, atom.Position);
                    break;
                case Op.Unique:
                    (_isUnique, _shortest) = (holds, Math.Max(_shortest, holds ? 0 : 2));
                    break;
            }
        }
    }

    public Outcome Run(Variety? variety)
    {
        if (_shortest > _longest || _counters.Count > MostCounters)
        {
            return _shortest > _longest ? Outcome.Empty : Outcome.Unknown("it has too many conditions on how many items match");
        }

        var length = _shortest;
        while (length < _longest && variety?.WantsOptional() == true)
        {
            length++;
        }

        for (; length > _shortest; length--)
        {
            if (Build(length, variety) is { IsFound: true } longer)
            {
                return longer;
            }
        }

        return Build(_shortest, variety);
    }

    private Outcome Build(int length, Variety? variety)
    {
        if (_isUnique == false)
        {
            return BuildWithRepeat(length, variety);
        }

        var layout = Layout(length, _terms.True, (-1, -1), out var failure);
        return layout is null ? failure
            : _isUnique == true ? FillDistinct(layout, variety)
            : Assemble([.. layout.Select(item => _solver.Draw(item, variety?.Inner).Value)]);
    }

    private Outcome Assemble(Value[] items) => _solver.Assemble(items, () => Value.ArrayOf(items));

    private Term DemandAt(int position) => _terms.And(_demands.Where(demand => demand.From <= position && position <= demand.To).Select(demand => demand.Item));

    /// <summary>
    /// The shortest list of terms, one for each item, that has at least this length and meets every count. It goes position
    /// by position, keeping one way to reach each combination of counts. The two <paramref name="twins"/> also meet <paramref name="shared"/>.
    /// </summary>
    private Term[]? Layout(int length, Term shared, (int First, int Second) twins, out Outcome failure)
    {
        failure = Outcome.Empty;
        var limit = Math.Min(_longest, Math.Max(_tail, length) + _counters.Sum(counter => counter.IsMinimum ? (long)counter.Count : 0));
        List<(int[] Counts, ImmutableStack<Term> Items)> states = [(new int[_counters.Count], [])];
        List<(int Counted, Term Item)> options = [];
        for (var position = 0; states.Count > 0; position++)
        {
            if (position >= length
                && states.Find(state => _counters.Index().All(entry => !entry.Item.IsMinimum || state.Counts[entry.Index] >= entry.Item.Count)).Items is { } items)
            {
                return [.. items.Reverse()];
            }

            if (position >= limit || position > LongestArray)
            {
                failure = position >= limit ? failure : Outcome.Unknown("the smallest value that would show it is too large to build");
                break;
            }

            if (position <= Math.Max(_tail, twins.Second + 1))
            {
                options = Options(position, position == twins.First || position == twins.Second ? shared : _terms.True, ref failure);
            }

            _solver.Budget.Spend(states.Count * options.Count);
            states = [.. states.SelectMany(_ => options, (state, option) => (Counts: Advance(state.Counts, option.Counted), Items: state.Items.Push(option.Item)))
                .Where(state => _counters.Index().All(entry => entry.Item.IsMinimum || state.Counts[entry.Index] < entry.Item.Count))
                .DistinctBy(state => string.Join(',', state.Counts))];
        }

        return null;
    }

    private int[] Advance(int[] counts, int counted) => [.. counts.Select((count, i) => Math.Min(count + ((counted >> i) & 1), _counters[i].Count))];

    /// <summary>The satisfiable terms for one item, by which counters it adds to.</summary>
    private List<(int Counted, Term Item)> Options(int position, Term extra, ref Outcome doubt)
    {
        var options = new List<(int, Term)>();
        var demand = _terms.And(DemandAt(position), extra);
        var active = _counters.Index().Where(entry => entry.Item.From <= position).ToList();
        var allowed = active.Sum(entry => 1 << entry.Index);
        for (var counted = 0; counted <= allowed; counted++)
        {
            // Matching without being counted is harmless for a minimum, as is being counted without matching for a maximum.
            var item = _terms.And(active.Select(entry => (((counted >> entry.Index) & 1) == 1, entry.Item.IsMinimum) switch
            {
                (true, true) => entry.Item.Item,
                (false, false) => _terms.Not(entry.Item.Item),
                _ => _terms.True,
            }).Append(demand));
            var value = (counted & ~allowed) == 0 ? _solver.Find(item) : Outcome.Empty;
            options.AddRange(value.IsFound ? [(counted, item)] : []);
            doubt = value.IsFound ? doubt : doubt.Or(value);
        }

        return options;
    }

    private Outcome BuildWithRepeat(int length, Variety? variety)
    {
        var outcome = Outcome.Empty;
        for (var second = 1; second <= _tail + 1 && second < _longest; second++)
        {
            for (var first = 0; first < second; first++)
            {
                // The twins are one value, so they match each counted term together or not at all.
                foreach (var shared in _counters.Aggregate(
                    (IEnumerable<Term>)[_terms.And(DemandAt(first), DemandAt(second))],
                    (ways, counter) => ways.SelectMany(IEnumerable<Term> (way) => [_terms.And(way, counter.Item), _terms.And(way, _terms.Not(counter.Item))])))
                {
                    if (Layout(Math.Max(length, second + 1), shared, (first, second), out var failure) is { } layout)
                    {
                        Value[] items = [.. layout.Select(item => _solver.Draw(item, variety?.Inner).Value)];
                        items[second] = items[first];
                        return Assemble(items);
                    }

                    outcome = outcome.Or(failure);
                }
            }
        }

        return outcome;
    }

    private Outcome FillDistinct(Term[] layout, Variety? variety)
    {
        // Excluding every earlier item is exact but slow, so a long list tries its luck first.
        var luck = variety?.Choices ?? (layout.Length > FewItems ? new Choices(seed: 1) : null);
        var items = new Value[layout.Length];
        var used = new HashSet<Value>();
        foreach (var position in Enumerable.Range(0, layout.Length).OrderBy(position => !layout[position].Conjuncts.Any(part => part.Op == Op.Enum)))
        {
            var item = Enumerable.Range(0, luck is null ? 0 : TriesAtLuck)
                .Select(_ => _solver.Draw(layout[position], layout.Length > FewItems ? new Variety(luck!) : variety!.Inner))
                .FirstOrDefault(drawn => !used.Contains(drawn.Value));
            item = item.IsFound ? item : Besides(layout[position], used);
            if (!item.IsFound)
            {
                // It is a proof only where more items must meet one demand than there are values that meet it.
                var crowds = _counters.Count == 0 ? [(layout[position], layout.Count(other => other == layout[position]))]
                    : _counters.Where(counter => counter.IsMinimum).Select(counter => (Demand: counter.Item, Items: counter.Count));
                return crowds.Any(crowd => HasFewerValues(crowd.Demand, crowd.Items)) ? Outcome.Empty : Outcome.Unknown("no way was found to make its items unique");
            }

            used.Add(items[position] = item.Value);
        }

        return Assemble(items);
    }

    private bool HasFewerValues(Term demand, int count)
    {
        var (values, next) = (new List<Value>(), _solver.Find(demand));
        for (; next.IsFound && values.Count + 1 < count; next = Besides(demand, values))
        {
            values.Add(next.Value);
        }

        return next.IsEmpty;
    }

    private Outcome Besides(Term item, IEnumerable<Value> used)
    {
        var excluded = new ValueSet(used);
        _solver.Budget.Spend(excluded.Values.Count);
        return _solver.Find(_terms.And(item, _terms.Not(_terms.Enum(excluded))));
    }

    /// <summary>Among the items from a position on, at least <paramref name="Count"/> match, or else fewer than that.</summary>
    private sealed record Counter(int From, Term Item, int Count, bool IsMinimum);
}
