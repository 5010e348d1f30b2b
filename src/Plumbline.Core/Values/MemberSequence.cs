using System.Collections;

namespace Plumbline;

/// <summary>The members of an object. A <c>foreach</c> over them allocates nothing.</summary>
public struct MemberSequence : IEnumerable<Member>, IEnumerator<Member>
{
    private ChildCursor _cursor;

    internal MemberSequence(Value container) => _cursor = new ChildCursor(container, ValueKind.Object);

    /// <inheritdoc/>
    public readonly Member Current => new(_cursor.Current);

    readonly object IEnumerator.Current => Current;

    /// <summary>Starts at the first of the members.</summary>
    public readonly MemberSequence GetEnumerator() => this;

    /// <inheritdoc/>
    public bool MoveNext() => _cursor.MoveNext();

    readonly IEnumerator<Member> IEnumerable<Member>.GetEnumerator() => this;

    readonly IEnumerator IEnumerable.GetEnumerator() => this;

    readonly void IEnumerator.Reset() => throw new NotSupportedException();

    readonly void IDisposable.Dispose()
    {
    }
}
