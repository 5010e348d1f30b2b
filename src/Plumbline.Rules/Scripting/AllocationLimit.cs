using Jint;

namespace Plumbline.Rules;

/// <summary>Counts the memory of a whole call, with the copies of its arguments and its result.</summary>
internal sealed class AllocationLimit(long bytes) : Constraint
{
    private long _start;

    public void Start() => _start = GC.GetAllocatedBytesForCurrentThread();

    // The engine resets its constraints as a call ends, which would hide what the last statement took.
    public override void Reset()
    {
    }

    public override void Check()
    {
        if (GC.GetAllocatedBytesForCurrentThread() - _start > bytes)
        {
            throw new InsufficientMemoryException();
        }
    }
}
