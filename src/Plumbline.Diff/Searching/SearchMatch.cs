namespace Plumbline.Diff;

/// <summary>A key or a value that fits a pattern.</summary>
public sealed class SearchMatch
{
    private readonly Value _matched;

    internal SearchMatch(ValuePath place, Value matched, bool isKey) => (Place, _matched, IsKey) = (place, matched, isKey);

    /// <summary>Whether the member's name matched, and not its value. When both do, each is a match of its own.</summary>
    public bool IsKey { get; }

    /// <summary>The value that matched, or the value under the key that matched.</summary>
    public Value Value => IsKey ? new Member(_matched).Value : _matched;

    /// <summary>The RFC 6901 pointer to <see cref="Value"/>.</summary>
    public string Pointer => Place.ToPointer();

    /// <summary>The same place in DeepDiff's form: <c>root['a'][0]</c>.</summary>
    public string Path => Place.ToDeepDiff();

    /// <summary>Where the key or value that matched starts in its file.</summary>
    public SourceLocation Location => _matched.Location;

    internal ValuePath Place { get; }
}
