using System.Runtime.InteropServices;

namespace Plumbline.Contracts;

/// <summary>Keeps a bounded copy of a body as it passes.</summary>
internal sealed class BodyRecorder(int limit)
{
    private List<byte> _kept = [];
    private volatile bool _hasEnded;

    public Action? OnData { get; set; }

    public Action? OnOverflow { get; set; }

    public Action? OnEnd { get; set; }

    public bool HasStarted { get; private set; }

    public bool HasOverflowed { get; private set; }

    /// <summary>Once true, nothing changes what is kept, so another thread may read it.</summary>
    public bool HasEnded => _hasEnded;

    /// <summary>What has passed and has not been taken.</summary>
    public ReadOnlySpan<byte> Kept => CollectionsMarshal.AsSpan(_kept);

    /// <summary>A retry or a redirect sends a body again from its start.</summary>
    public void Start()
    {
        if (!HasEnded)
        {
            (HasStarted, _kept) = (true, []);
        }
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        if (HasEnded || HasOverflowed)
        {
            return;
        }

        _kept.AddRange(bytes);
        OnData?.Invoke();
        if (_kept.Count > limit)
        {
            (HasOverflowed, _kept) = (true, []);
            OnOverflow?.Invoke();
        }
    }

    public void End()
    {
        if (!HasEnded)
        {
            _hasEnded = true;
            OnEnd?.Invoke();
        }
    }

    public byte[] Take(int length)
    {
        var taken = Kept[..length].ToArray();
        _kept.RemoveRange(0, length);
        return taken;
    }
}
