namespace Plumbline.Diff;

/// <summary>The names that say what members cannot. Stored deltas and hashes hold them, so they never change.</summary>
internal static class Markers
{
    /// <summary>The runtime type, where it is not the declared one.</summary>
    public const string Type = "$type";

    /// <summary>Beside <see cref="Type"/>, a value that has no members of its own.</summary>
    public const string Content = "$value";

    /// <summary>The items of a collection that also has members.</summary>
    public const string Items = "$items";

    /// <summary>An enclosing object, by how many objects and collections up it is. That survives a move.</summary>
    public const string Cycle = "$cycle";

    /// <summary>An object that is written in full elsewhere, by its pointer.</summary>
    public const string Reference = "$ref";

    /// <summary>The exception that a getter threw.</summary>
    public const string Threw = "$threw";

    /// <summary>Keeps a dictionary's key apart from the markers.</summary>
    public static string Escape(string key) => key.StartsWith('$') ? "$" + key : key;

    public static string Unescape(string name) => name.StartsWith('$') ? name[1..] : name;
}
