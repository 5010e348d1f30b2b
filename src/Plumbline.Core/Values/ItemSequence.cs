using System.Collections;

namespace Plumbline;

/// <summary>The items of an array. A <c>foreach</c> over them allocates nothing.</summary>
public struct ItemSequence : IEnumerable<Value>, IEnumerator<Value>
{
    private ChildCursor _cursor;

    internal ItemSequence(Value container) => _cursor = new ChildCursor(container, ValueKind.Array);

    /// <inheritdoc/>
    public readonly Value Current => _cursor.Current;

    readonly object IEnumerator.Current => Current;

    /// <summary>Starts at the first of the items.</summary>
    public readonly ItemSequence GetEnumerator() => this;

    /// <inheritdoc/>
    public bool MoveNext() => _cursor.MoveNext();

    readonly IEnumerator<Value> IEnumerable<Value>.GetEnumerator() => this;

    readonly IEnumerator IEnumerable.GetEnumerator() => this;

    readonly void IEnumerator.Reset() => throw new NotSupportedException();

    readonly void IDisposable.Dispose()
    {
    }
}
