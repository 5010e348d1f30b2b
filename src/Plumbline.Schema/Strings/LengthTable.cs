using System.Numerics;
using System.Runtime.InteropServices;

namespace Plumbline.Schema;

/// <summary>
/// For each length, the states that accept a string of exactly that length. Each such layer follows from the one before,
/// so the layers repeat from some point on, and a huge length costs no more than a small one.
/// </summary>
internal sealed class LengthTable
{
    /// <summary>How many lengths past the shortest are enough for variety.</summary>
    public const int Horizon = 300;

    private const int CheapSteps = 50_000;

    private readonly List<ulong[]> _layers = [];
    private readonly int? _cycleStart;

    public LengthTable(Transition[][] transitions, Func<int, bool> isFinal, int min, int max, StepBudget budget)
    {
        (Min, Max) = (min, max);
        var sources = SourcesOf(transitions);
        var layer = new ulong[(transitions.Length + 63) / 64];
        for (var state = 0; state < transitions.Length; state++)
        {
            layer[state / 64] |= isFinal(state) ? 1UL << state : 0;
        }

        var lengthOfLayer = new Dictionary<ulong[], int>(new SameBits());
        var (enough, cheapUntil) = (long.MaxValue, budget.Left - CheapSteps);
        for (var length = 0; length <= max && !budget.IsSpent && (length <= enough || budget.Left > cheapUntil); length++)
        {
            if (!lengthOfLayer.TryAdd(layer, length))
            {
                _cycleStart = lengthOfLayer[layer];
                break;
            }

            _layers.Add(layer);
            enough = length >= Math.Max(min, 1) && Accepts(0, length) ? Math.Min(enough, length + Horizon) : enough;
            layer = OneLonger(layer, sources, budget);
        }
    }

    public int Min { get; }

    public int Max { get; }

    /// <summary>Whether every length up to the greatest is known.</summary>
    public bool IsComplete => _cycleStart is not null || _layers.Count > Max;

    public bool Accepts(int state, int length)
    {
        var index = length < _layers.Count ? length : _cycleStart!.Value + ((length - _cycleStart.Value) % (_layers.Count - _cycleStart.Value));
        return (_layers[index][state / 64] & (1UL << state)) != 0;
    }

    /// <summary>The first length from this one on, within the bounds, that is known to have a string.</summary>
    public int? Next(int from)
    {
        from = Math.Max(from, Min);
        var last = Math.Min(Max, _cycleStart is null ? _layers.Count - 1 : (long)from + _layers.Count);
        for (long length = from; length <= last; length++)
        {
            if (Accepts(0, (int)length))
            {
                return (int)length;
            }
        }

        return null;
    }

    private static List<int>[] SourcesOf(Transition[][] transitions)
    {
        var sources = Array.ConvertAll(transitions, _ => new List<int>());
        for (var state = 0; state < transitions.Length; state++)
        {
            foreach (var transition in transitions[state])
            {
                sources[transition.Target].Add(state);
            }
        }

        return sources;
    }

    private static ulong[] OneLonger(ulong[] layer, List<int>[] sources, StepBudget budget)
    {
        var next = new ulong[layer.Length];
        var steps = 32 + (3 * layer.Length);
        for (var word = 0; word < layer.Length; word++)
        {
            for (var bits = layer[word]; bits != 0; bits &= bits - 1)
            {
                foreach (var source in CollectionsMarshal.AsSpan(sources[(word * 64) + BitOperations.TrailingZeroCount(bits)]))
                {
                    next[source >> 6] |= 1UL << source;
                    steps++;
                }
            }
        }

        budget.TrySpend(steps);
        return next;
    }

    private sealed class SameBits : IEqualityComparer<ulong[]>
    {
        public bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(ulong[] bits)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(bits.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
