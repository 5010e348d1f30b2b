namespace Plumbline.Diff;

/// <summary>How a pattern is read. But for <see cref="Number"/>, a number, boolean or null is searched as its JSON text.</summary>
public enum SearchMode
{
    /// <summary>Text that occurs anywhere in a key or value.</summary>
    Text,

    /// <summary>The whole text of a key or value.</summary>
    Exact,

    /// <summary>A number, however it is written: 1 finds 1.0. It finds no key, and no string except in XML, where all is text.</summary>
    Number,

    /// <summary>A .NET regular expression that matches anywhere in a key or value.</summary>
    Regex,
}

/// <summary>Where a search looks.</summary>
public enum SearchScope
{
    /// <summary>In both.</summary>
    KeysAndValues,

    /// <summary>In the names of members.</summary>
    Keys,

    /// <summary>In strings, numbers, booleans and nulls.</summary>
    Values,
}

/// <summary>What counts as a match.</summary>
public sealed record SearchOptions
{
    /// <summary>How the pattern is read.</summary>
    public SearchMode Mode { get; init; }

    /// <summary>Where to look.</summary>
    public SearchScope Scope { get; init; }

    /// <summary>Whether letter case matters. By default it does not.</summary>
    public bool CaseSensitive { get; init; }

    /// <summary>Paths to leave out, with their keys and all under them, in the forms that <see cref="DiffOptions"/> takes.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];
}
