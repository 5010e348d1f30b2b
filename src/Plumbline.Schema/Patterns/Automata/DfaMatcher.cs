namespace Plumbline.Schema;

/// <summary>
/// Matches with a deterministic automaton whose states are derivatives, made when a text first needs them. Known
/// transitions are read without a lock. A table that is full is dropped, which bounds memory.
/// </summary>
internal sealed class DfaMatcher : PatternMatcher
{
    // A cell holds the offset of the next state's row, or one of these.
    private const int NotBuilt = 0;
    private const int Refused = -1;
    private const int Accepted = -2;

    // A row starts with a cell that stays NotBuilt, where non-ASCII bytes leave the fast loop, and a flag for final states.
    private const int FinalColumn = 1;
    private const int FirstClassColumn = 2;

    private const int MaxCells = 1 << 18;
    private const int MaxPoolSize = 50_000;
    private const long StepsPerMatch = 4_000_000;
    private const long StepsPerByte = 100;

    private readonly Lock _building = new();
    private readonly PatternNode _root;
    private readonly RegexTermPool _pool = new(new StepBudget(long.MaxValue));
    private readonly Dictionary<RegexTerm, int> _rows = [];
    private readonly RegexTerm _start;
    private readonly Alphabet _alphabet;
    private readonly byte[] _columnOfByte = new byte[256];
    private readonly int _width;
    private volatile Table _table;
    private BacktrackingMatcher? _fallback;

    public DfaMatcher(PatternNode root)
    {
        _root = root;
        _start = new RegexTermTranslator(_pool, root).Translate(Approximation.Over, padding: RegexTerm.Anything);
        _alphabet = new Alphabet([.. _pool.SetsIn(ulong.MaxValue)]);
        _width = FirstClassColumn + _alphabet.Classes.Length;

        // Classes are numbered by their first member, so those of ASCII fit in a byte.
        for (var ascii = 0; ascii < 0x80; ascii++)
        {
            _columnOfByte[ascii] = (byte)(FirstClassColumn + _alphabet.ClassOf(ascii));
        }

        _table = NewTable();
    }

    public override bool? IsMatch(ReadOnlySpan<byte> utf8, StepBudget? backtracking)
    {
        var table = _table;
        var cells = table.Cells;
        var columns = _columnOfByte.AsSpan(0, 256);
        var row = _width;
        for (var index = 0; index < utf8.Length; index++)
        {
            var next = cells[row + columns[utf8[index]]];
            if (next <= 0)
            {
                return next == NotBuilt ? Continue(table, row, utf8, index, backtracking) : next == Accepted;
            }

            row = next;
        }

        return cells[row + FinalColumn] != 0;
    }

    private bool? Continue(Table table, int row, ReadOnlySpan<byte> utf8, int index, StepBudget? backtracking)
    {
        StepBudget? budget = null;
        try
        {
            while (index < utf8.Length && row > 0)
            {
                var codePoint = CodePointReader.Read(utf8, ref index);
                var column = codePoint < 0x80 ? _columnOfByte[codePoint] : FirstClassColumn + _alphabet.ClassOf(codePoint);
                var next = table.Cells[row + column];
                (table, row) = next != NotBuilt
                    ? (table, next)
                    : Build(table.States[row / _width], column, budget ??= new StepBudget(StepsPerMatch + (StepsPerByte * utf8.Length)));
            }

            return row > 0 ? table.Cells[row + FinalColumn] != 0 : row == Accepted;
        }
        catch (StepBudget.SpentException)
        {
            // The states are huge, as for a.{5000}b on a text full of a's. Following one path at a time may do better.
            return (_fallback ??= new BacktrackingMatcher(_root)).IsMatch(utf8, backtracking);
        }
    }

    private (Table Table, int Row) Build(RegexTerm state, int column, StepBudget budget)
    {
        lock (_building)
        {
            if (_pool.Size > MaxPoolSize || (_rows.Count > 16 && _rows.Count * _width > MaxCells))
            {
                _pool.Forget();
                _table = NewTable();
            }

            _pool.Budget = budget;
            var target = _pool.Derive(state, _alphabet.Classes[column - FirstClassColumn].First);
            var from = RowOf(state);
            var to = target == RegexTerm.Nothing ? Refused : target == RegexTerm.Anything ? Accepted : RowOf(target);

            // Written last, so that a reader who sees the transition also sees the row that it leads to.
            Volatile.Write(ref _table.Cells[from + column], to);
            return (_table, to);
        }
    }

    private Table NewTable()
    {
        _rows.Clear();
        var table = new Table(new int[8 * _width], new RegexTerm[8]);
        AddRow(table, _start);
        return table;
    }

    private int RowOf(RegexTerm state)
    {
        if (_rows.TryGetValue(state, out var row))
        {
            return row;
        }

        // Readers of the old table keep a valid one: it is never written again.
        if (_rows.Count + 1 == _table.States.Length)
        {
            var larger = new Table(new int[_table.Cells.Length * 2], new RegexTerm[_table.States.Length * 2]);
            _table.Cells.CopyTo(larger.Cells, 0);
            _table.States.CopyTo(larger.States, 0);
            _table = larger;
        }

        return AddRow(_table, state);
    }

    // Row 0 is left unused, since its offset means NotBuilt.
    private int AddRow(Table table, RegexTerm state)
    {
        var number = _rows.Count + 1;
        table.States[number] = state;
        table.Cells[(number * _width) + FinalColumn] = state.IsFinal ? 1 : 0;
        return _rows[state] = number * _width;
    }

    private sealed record Table(int[] Cells, RegexTerm[] States);
}
