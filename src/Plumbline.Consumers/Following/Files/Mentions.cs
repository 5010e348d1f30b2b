using System.Buffers;
using System.Text;

namespace Plumbline.Consumers;

/// <summary>Quick looks at a file's bytes. They only choose the files to parse, so they may find too much, as in a comment.</summary>
internal static class Mentions
{
    private static readonly SearchValues<byte> WordBytes = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_$"u8);
    private static readonly char[] ImportSeparators = [' ', ',', '"', '(', '\n', '\r', '\t'];
    private static readonly byte[][] TypeKeywords = [.. ((string[])["class ", "record ", "struct ", "interface ", "enum "]).Select(Encoding.ASCII.GetBytes)];
    private static readonly byte[][] ScriptImports = [.. ((string[])["from ", "require(", "import("]).Select(Encoding.ASCII.GetBytes)];

    /// <summary>Whether the word is there, and not as part of a longer one or on a line of comment. One that ends in an underscore is a prefix.</summary>
    public static bool HasWord(ReadOnlySpan<byte> text, ReadOnlySpan<byte> word)
    {
        for (var from = 0; text[from..].IndexOf(word) is var found and >= 0; from += found + 1)
        {
            var (start, end) = (from + found, from + found + word.Length);
            if ((start == 0 || !WordBytes.Contains(word[0]) || !WordBytes.Contains(text[start - 1]))
                && (end == text.Length || word[^1] == '_' || !WordBytes.Contains(word[^1]) || !WordBytes.Contains(text[end])) && !IsComment(text[..start]))
            {
                return true;
            }
        }

        return false;
    }

    public static HashSet<string> DeclaredTypes(ReadOnlySpan<byte> text)
    {
        var names = new HashSet<string>();
        foreach (var keyword in TypeKeywords)
        {
            for (var rest = text; rest.IndexOf(keyword) is var found and >= 0;)
            {
                rest = rest[(found + keyword.Length)..];
                if (rest is [>= (byte)'A' and <= (byte)'Z', ..])
                {
                    names.Add(Encoding.ASCII.GetString(Word(rest)));
                }
            }
        }

        return names;
    }

    /// <summary>The names before <c>(this</c>, and before any parenthesis in a file that has an extension block.</summary>
    public static HashSet<string> ExtensionMethods(ReadOnlySpan<byte> text)
    {
        var names = new HashSet<string>();
        var mark = text.IndexOf(" extension("u8) >= 0 || text.IndexOf(" extension<"u8) >= 0 ? "("u8 : "this "u8;
        for (var from = 0; text[from..].IndexOf(mark) is var found and >= 0; from += found + 1)
        {
            if (text[..(from + found + (mark.Length == 1 ? 1 : 0))].TrimEnd(" \t\r\n"u8) is [.. var before, (byte)'('])
            {
                before = before is [.., (byte)'>'] ? before[..Math.Max(0, before.LastIndexOf((byte)'<'))] : before;
                names.Add(Encoding.ASCII.GetString(before[(before.LastIndexOfAnyExcept(WordBytes) + 1)..]));
            }
        }

        return names;
    }

    /// <summary>The quoted specifiers of a script's imports.</summary>
    public static HashSet<string> Specifiers(ReadOnlySpan<byte> text)
    {
        var specifiers = new HashSet<string>();
        foreach (var keyword in ScriptImports)
        {
            for (var rest = text; rest.IndexOf(keyword) is var found and >= 0;)
            {
                rest = rest[(found + keyword.Length)..];
                if (rest is [(byte)'"' or (byte)'\'', ..] && rest[1..Math.Min(rest.Length, 256)].IndexOf(rest[0]) is var length and > 0)
                {
                    specifiers.Add(Encoding.UTF8.GetString(rest.Slice(1, length)));
                }
            }
        }

        return specifiers;
    }

    /// <summary>The modules that the import statements of Python may name, or the packages that those of Go do.</summary>
    public static HashSet<string> Imports(ReadOnlySpan<byte> text)
    {
        var modules = new HashSet<string>();
        for (var from = 0; text[from..].IndexOf("import "u8) is var found and >= 0;)
        {
            var at = from + found;
            var before = text[Math.Max(from, text[..at].LastIndexOf((byte)'\n') + 1)..at].Trim(" \t"u8);
            from = text[at..].IndexOf(text[(at + 7)..] is [(byte)'(', ..] ? (byte)')' : (byte)'\n') is var length and >= 0 ? at + length : text.Length;
            var package = before.StartsWith("from "u8) ? Encoding.UTF8.GetString(before[5..]) : null;
            foreach (var name in Encoding.UTF8.GetString(text[(at + 7)..from]).Split(ImportSeparators, StringSplitOptions.RemoveEmptyEntries))
            {
                modules.Add(package is null ? name : package.EndsWith('.') ? package + name : $"{package}.{name}");
                modules.Add(package ?? name);
            }
        }

        return modules;
    }

    /// <summary>The known names that the text has as capitalised words.</summary>
    public static HashSet<string> Types(ReadOnlySpan<byte> text, Dictionary<string, List<SourceFile>> known)
    {
        var (names, lookup) = (new HashSet<string>(), known.GetAlternateLookup<ReadOnlySpan<char>>());
        Span<char> buffer = stackalloc char[128];
        while (text.IndexOfAnyInRange((byte)'A', (byte)'Z') is var start and >= 0)
        {
            var word = Word(text[start..]);
            if ((start == 0 || !WordBytes.Contains(text[start - 1])) && Ascii.ToUtf16(word, buffer, out var length) == OperationStatus.Done && lookup.TryGetValue(buffer[..length], out var name, out _))
            {
                names.Add(name);
            }

            text = text[(start + word.Length)..];
        }

        return names;
    }

    // Only the start of a short line is looked at, and a brace or a comment's end on it leaves room for code.
    private static bool IsComment(ReadOnlySpan<byte> before)
    {
        const int LongestLine = 200;
        before = before[Math.Max(0, before.Length - LongestLine)..];
        return before.LastIndexOfAny((byte)'\n', (byte)'\r') is var end and >= 0 && before[(end + 1)..].TrimStart(" \t"u8) is var line
            && (line.StartsWith("//"u8) || line.StartsWith("# "u8) || line.StartsWith("* "u8) || line.StartsWith("/*"u8)) && line.IndexOf("*/"u8) < 0 && !line.Contains((byte)'{');
    }

    private static ReadOnlySpan<byte> Word(ReadOnlySpan<byte> text) => text.IndexOfAnyExcept(WordBytes) is var length and >= 0 ? text[..length] : text;
}
