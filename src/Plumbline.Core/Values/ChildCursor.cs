using System.Runtime.CompilerServices;

namespace Plumbline;

/// <summary>Steps over the items of an array or the names of an object.</summary>
internal struct ChildCursor
{
    private readonly Document _document;
    private readonly int _end;
    private readonly int _nameNodes;
    private int _current;
    private int _next;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChildCursor(Value container, ValueKind expected)
    {
        _document = container.Document;
        _next = container.Index + 1;
        _end = container.Kind == expected ? container.Node.Start : 0;
        _nameNodes = expected == ValueKind.Object ? 1 : 0;
    }

    public readonly Value Current => new(_document, _current);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (_next >= _end)
        {
            return false;
        }

        _current = _next;
        _next = _document.After(_next + _nameNodes);
        return true;
    }
}
