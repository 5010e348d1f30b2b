namespace Plumbline;

/// <summary>Tells which names hold credentials, so that their values stay out of messages and excerpts.</summary>
internal static class Secrets
{
    /// <summary>What a message shows in place of a secret.</summary>
    public const string Mask = "***";

    // Only the end of a name counts: accessToken holds a token, while tokenType and passwordMinLength only describe one.
    private static readonly string[] Endings =
    [
        "password", "passwd", "passphrase", "secret", "token", "authorization", "cookie", "credential", "credentials",
        "apikey", "secretkey", "accesskey", "privatekey", "passwordhash", "passwordconfirmation",

        // Not "tokens" alone, which is mostly a count, as in max_tokens.
        "passwords", "secrets", "apikeys", "accesstokens", "refreshtokens", "apitokens",
    ];

    private static readonly string[] KeyPrefixes = ["sk_", "sk-", "pk_", "rk_", "whsec_", "ghp_", "gho_", "ghs_", "github_pat_", "glpat-", "xox", "AKIA", "ASIA", "AIza", "eyJ"];

    /// <summary>Whether a word has the prefix of a well-known kind of key, or is a long run of letters and digits.</summary>
    public static bool LooksLikeKey(string word) => word.Length >= 12 && (Array.Exists(KeyPrefixes, prefix => word.StartsWith(prefix, StringComparison.Ordinal))
        || word.Split('_', '-', '.', ' ', '/').Any(part => part.Length >= 20 && part.Count(char.IsAsciiDigit) > 2 && part.Any(char.IsAsciiLetter)));

    /// <summary>Free text with each word that looks like a key masked.</summary>
    public static string MaskKeys(string text) => string.Join(' ', text.Split(' ').Select(word => word.Split('"', '\'', '=', ':', '(').Any(LooksLikeKey) ? Mask : word));

    /// <summary>Whether a property, header or parameter of this name is likely to hold a credential, in any naming style.</summary>
    public static bool LooksSecret(string name)
    {
        var letters = string.Concat(name.Where(char.IsLetter));
        return Array.Exists(Endings, ending => letters.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
    }
}
