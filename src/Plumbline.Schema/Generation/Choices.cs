namespace Plumbline.Schema;

/// <summary>
/// The only source of variety in generation. It records each choice, so a value can be made again from the list, and a
/// simpler one from an edited list. By convention 0 is always the simplest choice.
/// </summary>
internal sealed class Choices
{
    private readonly List<int> _made = [];
    private readonly IReadOnlyList<int>? _script;
    private ulong _state;

    /// <summary>Chooses at random, the same way for a seed on every machine.</summary>
    public Choices(ulong seed) => _state = seed;

    /// <summary>Replays a list. Entries that are out of range are clamped, and past its end every choice is 0.</summary>
    public Choices(IReadOnlyList<int> script) => _script = script;

    public IReadOnlyList<int> Made => _made;

    /// <summary>A number from 0 up to, but not including, <paramref name="count"/>.</summary>
    public int Next(int count) => count <= 1 ? 0 : Record(count, (int)Math.BigMul(NextBits(), (ulong)count, out _));

    /// <summary>True with the given chance in a hundred; false is the simpler choice.</summary>
    public bool Chance(int percent) => Record(2, NextBits() % 100 < (ulong)percent ? 1 : 0) == 1;

    /// <summary>From 0 up to 1. It is not recorded, so it suits an endless stream that nobody replays.</summary>
    public double NextFraction() => (NextBits() >> 11) / (double)(1L << 53);

    public T Pick<T>(IReadOnlyList<T> options) => options[Next(options.Count)];

    /// <summary>Every option, starting from a chosen one, for trying them until one works.</summary>
    public IEnumerable<T> Rotate<T>(IReadOnlyList<T> options)
    {
        var first = Next(options.Count);
        return options.Skip(first).Concat(options.Take(first));
    }

    private int Record(int count, int random)
    {
        var choice = _script is null ? random : _made.Count < _script.Count ? Math.Clamp(_script[_made.Count], 0, count - 1) : 0;
        _made.Add(choice);
        return choice;
    }

    // SplitMix64. System.Random does not promise the same sequence in every runtime version.
    private ulong NextBits()
    {
        var bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
