namespace Plumbline.Testing;

/// <summary>Recognises deletion that leaves a resource readable and marks it instead, as when a silence expires.</summary>
internal static class Tombstones
{
    private const int DeepestMark = 2;

    private static readonly string[] GoneWords =
        ["delet", "archiv", "cancel", "expire", "inactive", "remov", "closed", "disabl", "revok", "void", "deactivat", "terminat", "trash", "retire"];

    /// <summary>Whether a body says that what it describes is gone.</summary>
    public static bool Marks(Value body, int depth = 0) => body.Members.Any(member => member.Value.Kind switch
    {
        ValueKind.Object => depth < DeepestMark && Marks(member.Value, depth + 1),
        ValueKind.Boolean when member.Value.IsTrue => IsGoneWord(member.Name),
        ValueKind.Boolean => Names.WordsOf(member.Name) is [.., "active" or "enabled" or "published" or "visible" or "listed"],
        ValueKind.String when Names.WordsOf(member.Name) is [.., "status" or "state"] => IsGoneWord(member.Value.GetString()),
        ValueKind.String => IsGoneWord(member.Name) && !member.Name.StartsWith("expire", StringComparison.OrdinalIgnoreCase) && !member.Value.Utf8.IsEmpty,
        _ => false,
    });

    /// <summary>Whether a creation could have set a lifetime that is already over.</summary>
    public static bool MaySetLifetime(Value body) => body.Members.Any(member => IsGoneWord(member.Name) || Names.WordsOf(member.Name).Contains("ttl"));

    /// <summary>Whether a DELETE says that it is soft: in its description, or by answering with the whole resource, marked.</summary>
    public static bool AreAnnounced(Trail deletion)
    {
        var (source, answer) = (deletion.Operation.Source, deletion.Body["data"].Exists ? deletion.Body["data"] : deletion.Body);
        return Names.WordsOf($"{source["summary"].AsString()} {source["description"].AsString()}").Contains("soft") || (answer.Count > 3 && Marks(answer));
    }

    private static bool IsGoneWord(string text) => Array.Exists(GoneWords, word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
}
