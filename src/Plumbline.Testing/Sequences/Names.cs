namespace Plumbline.Testing;

/// <summary>Compares the names of paths, parameters and fields, whatever their style and number.</summary>
internal static class Names
{
    private static readonly string[] IdWords = ["id", "uuid", "guid", "uid"];

    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static string Singular(string name) => Plain(name) switch
    {
        [.. var stem, 'i', 'e', 's'] when stem is not ("mov" or "cook" or "ser") => stem + "y",
        [.., 's' or 'x', 'e', 's'] or [.., 'c' or 's', 'h', 'e', 's'] when Plain(name) is var word && word is not ([.., 'a' or 'o' or 'u' or 'r' or 'n' or 'i', 's', 'e', 's'] and not ("statuses" or "aliases" or "buses")) => word[..^2],
        [.. var stem, 'v', 'e', 's'] when stem.EndsWith('l') => stem + "f",
        [.. var stem and not [.., 's' or 'u'], 's'] => stem,
        "people" => "person",
        "children" => "child",
        var word => word,
    };

    public static bool IsId(string name) => Lifelike.WordsOf(name) is [.., var last] && IdWords.Contains(last);

    /// <summary>The words before a closing "id", as in <c>parent_order_id</c> or <c>tagIds</c>; null for any other name.</summary>
    public static string[]? Referent(string name) =>
        Lifelike.WordsOf(name) is [.. var words, var last] && words.Length > 0 && (IdWords.Contains(last) || last == "ids") ? words : null;
}
