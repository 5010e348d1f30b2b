using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace Plumbline.Drift;

/// <summary>The names of a store's folders and files. They are part of the format: a change would orphan every baseline.</summary>
internal static class StoreNames
{
    /// <summary>The copy that api-schema-differentiator keeps of what it last wrote.</summary>
    public const string Latest = "latest.json";

    private const int ReadableLength = 60;
    private const int HashDigits = 16;
    private const int DifferentiatorLength = 200;

    /// <summary>
    /// Letters and digits of the key for people, then a hash of all of it. With no dot, slash or colon, and the hash always
    /// there, it is neither a path nor a Windows device, and keys that differ only in case differ in more.
    /// </summary>
    public static string FolderOf(string key)
    {
        var readable = Squeeze(key, alsoKept: "", ReadableLength).Trim('_');
        var hash = XxHash64.HashToUInt64(Utf8Text.Encode(key));
        return string.Create(CultureInfo.InvariantCulture, $"{(readable.Length > 0 ? readable : "key")}@{hash:x16}");
    }

    /// <summary>Whether a name has the form that <see cref="FolderOf"/> gives. The other tool's names never have an @.</summary>
    public static bool IsOwnFolder(string name) => name.Length > HashDigits && name[^(HashDigits + 1)] == '@' && name[^HashDigits..].All(char.IsAsciiHexDigitLower);

    /// <summary>Where api-schema-differentiator puts a key. Null where that is no folder inside the store.</summary>
    public static string? DifferentiatorFolderOf(string key) => Squeeze(key, alsoKept: "-.", DifferentiatorLength) is var name && name.Any(c => c != '.') ? name : null;

    public static string FileOf(int version) => string.Create(CultureInfo.InvariantCulture, $"v{version}.json");

    /// <summary>The version that a file's name gives, or null for any other file.</summary>
    public static int? VersionOf(string name) =>
        name is ['v', .. var digits, '.', 'j', 's', 'o', 'n'] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var version)
        && name == FileOf(version)
            ? version
            : null;

    /// <summary>The start of a key, with one underscore for each run of characters that are not kept.</summary>
    private static string Squeeze(string key, string alsoKept, int length)
    {
        var name = new StringBuilder();
        foreach (var next in key.TakeWhile(_ => name.Length < length))
        {
            if (char.IsAsciiLetterOrDigit(next) || alsoKept.Contains(next))
            {
                name.Append(next);
            }
            else if (name is not [.., '_'])
            {
                name.Append('_');
            }
        }

        return name.ToString();
    }
}
