using System.Buffers;

namespace Plumbline.Schema;

/// <summary>How much of a field's values may be remembered.</summary>
internal enum Discretion
{
    None,

    /// <summary>Its own text names or describes one thing, so it is no enumeration however often it repeats.</summary>
    Individual,

    /// <summary>Nothing in it or under it.</summary>
    Secret,
}

/// <summary>Reads from a field's name what its values are. A wrong guess costs only an enumeration, so the lists are generous.</summary>
internal static class FieldNames
{
    private const int LongestName = 128;

    private static readonly SearchValues<string> SecretParts = SearchValues.Create(
        [
            "password", "passwd", "passphrase", "passcode", "secret", "token", "credential", "authorization", "cookie",
            "apikey", "accesskey", "privatekey", "recoverycode", "backupcode",
        ],
        StringComparison.OrdinalIgnoreCase);

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> SecretWords =
        Words("key keys pwd pass pw pin otp totp cvv cvc ssn salt hash signature nonce jwt bearer mnemonic dsn sid answer");

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> IndividualWords = Words(
        "id ids name names username firstname lastname surname nickname hostname filename login user owner author by email phone address street city iban " +
        "title description summary message text body comment note value slug path url host ref branch sha etag cursor session auth");

    public static Discretion DiscretionFor(ReadOnlySpan<byte> name)
    {
        if (MapKeys.IsHex(name))
        {
            return Discretion.None;
        }

        Span<char> buffer = stackalloc char[LongestName];
        var letters = buffer[..0];
        var lastWord = 0;
        var ending = name[Math.Max(0, name.Length - LongestName)..];
        for (var i = 0; i < ending.Length; i++)
        {
            var next = (char)ending[i];
            if (char.IsAsciiLetter(next))
            {
                var previous = i == 0 ? ' ' : (char)ending[i - 1];
                var startsWord = !char.IsAsciiLetter(previous) || (char.IsAsciiLetterUpper(next) && char.IsAsciiLetterLower(previous));
                lastWord = startsWord ? letters.Length : lastWord;
                letters = buffer[..(letters.Length + 1)];
                letters[^1] = next;
            }
        }

        return letters.ContainsAny(SecretParts) || SecretWords.Contains(letters[lastWord..]) ? Discretion.Secret
            : IndividualWords.Contains(letters[lastWord..]) && !name.SequenceEqual("__typename"u8) ? Discretion.Individual
            : Discretion.None;
    }

    private static HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Words(string words) =>
        new HashSet<string>(words.Split(' '), StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
}
