using System.Buffers;

namespace Plumbline.Schema;

/// <summary>
/// Which members or items of one value have been evaluated, for <c>unevaluatedProperties</c> and
/// <c>unevaluatedItems</c>. The default value tracks nothing, which is what most schemas run with.
/// </summary>
internal readonly struct Marks : IDisposable
{
    private readonly bool[]? _marked;

    public Marks(int children)
    {
        _marked = ArrayPool<bool>.Shared.Rent(children + 1);
        Array.Clear(_marked);
    }

    public bool IsTracking => _marked is not null;

    public bool this[int position] => _marked![position];

    public void Mark(int position) => _marked?[position] = true;

    /// <summary>Marks for a branch, whose evaluations count only if it matches.</summary>
    public Marks Scratch() => _marked is null ? default : new Marks(_marked.Length - 1);

    public void Add(Marks other)
    {
        for (var i = 0; i < _marked?.Length && i < other._marked!.Length; i++)
        {
            _marked[i] |= other._marked[i];
        }
    }

    public void Dispose()
    {
        if (_marked is not null)
        {
            ArrayPool<bool>.Shared.Return(_marked);
        }
    }
}
