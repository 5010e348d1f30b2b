using System.Globalization;

namespace LendingLibrary;

/// <summary>Immutable rows by id, safe for concurrent use. Ids are looked up as text, so a malformed one is just not found.</summary>
internal sealed class Table<T>(string noun)
    where T : class
{
    private readonly OrderedDictionary<string, T> _rows = new(StringComparer.OrdinalIgnoreCase);
    private readonly Lock _lock = new();
    private long _lastId;

    public T this[string id] => Find(id) ?? throw Missing();

    public long NextId() => Interlocked.Increment(ref _lastId);

    public T Add(Func<long, T> create)
    {
        var id = NextId();
        return Add(id.ToString(CultureInfo.InvariantCulture), create(id));
    }

    public T Add(string id, T row)
    {
        lock (_lock)
        {
            _rows.Add(id, row);
            return row;
        }
    }

    public T? Find(string id)
    {
        lock (_lock)
        {
            return _rows.GetValueOrDefault(id);
        }
    }

    public T[] All()
    {
        lock (_lock)
        {
            return [.. _rows.Values];
        }
    }

    public T Update(string id, Func<T, T> change)
    {
        lock (_lock)
        {
            return _rows[id] = change(this[id]);
        }
    }

    public void Remove(string id)
    {
        lock (_lock)
        {
            if (!_rows.Remove(id))
            {
                throw Missing();
            }
        }
    }

    public ProblemException Missing() => new(404, $"There is no such {noun}.");
}
