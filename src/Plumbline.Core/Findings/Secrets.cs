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
    ];

    /// <summary>Whether a property, header or parameter of this name is likely to hold a credential, in any naming style.</summary>
    public static bool LooksSecret(string name)
    {
        var letters = string.Concat(name.Where(char.IsLetter));
        return Array.Exists(Endings, ending => letters.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
    }
}
