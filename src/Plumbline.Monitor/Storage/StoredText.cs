using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Plumbline.Monitor;

/// <summary>Makes any text fit for both databases.</summary>
internal static class StoredText
{
    // PostgreSQL indexes no more than about 2,700 bytes.
    private const int LongestKey = 500;

    /// <summary>With U+FFFD for each NUL and unpaired surrogate, which PostgreSQL refuses.</summary>
    public static string Clean(string text) => text.Contains('\0') || text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
        ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD')
        : text;

    /// <summary>Clean, and cut short with an ellipsis when it is long.</summary>
    public static string Cut(string text, int longest) => Clean(Wording.Cut(text, longest));

    /// <summary>A name as it is stored. One that had to be cleaned or cut ends in a hash, so that names stay distinct.</summary>
    public static string Key(string name) => Cut(name, LongestKey) == name ? name : $"{Cut(name, LongestKey - 17)} {Hash(name):x16}";

    public static long Hash(params ReadOnlySpan<string> parts)
    {
        var hash = new XxHash3();
        Span<byte> length = stackalloc byte[sizeof(int)];
        foreach (var part in parts)
        {
            BinaryPrimitives.WriteInt32LittleEndian(length, part.Length);
            hash.Append(length);
            hash.Append(Utf8Text.Encode(part));
        }

        return (long)hash.GetCurrentHashAsUInt64();
    }
}
