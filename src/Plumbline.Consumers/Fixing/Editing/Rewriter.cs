using System.Text;

namespace Plumbline.Consumers;

/// <summary>Makes edits in a file's stored bytes. What no edit covers is copied, never decoded and encoded again.</summary>
internal static class Rewriter
{
    /// <summary>Null where the file's encoding cannot hold the new text, or the result does not parse.</summary>
    public static SourceFile? Apply(SourceFile file, IEnumerable<Edit> edits)
    {
        List<Edit> ordered = [.. edits.Distinct().OrderBy(edit => edit.Start)];
        var wanted = Edit.Apply(ordered, file.Text, 0, file.Text.Length);
        var marked = TextDecoding.DetectUnicode(file.Bytes, out var markLength);
        Encoding[] encodings = marked is not null ? [marked] : [Encoding.UTF8, CodePagesEncodingProvider.Instance.GetEncoding(1252)!];
        return encodings.Select(encoding => new SourceFile(file.Name, file.Language, Splice(file, ordered, encoding, markLength)) { FullPath = file.FullPath })
            .FirstOrDefault(result => result.Text == wanted) is { } edited && Parses(edited) ? edited : null;
    }

    private static byte[] Splice(SourceFile file, List<Edit> edits, Encoding encoding, int markLength)
    {
        using var result = new MemoryStream();
        var (copied, at, offset) = (0, markLength, 0);
        foreach (var edit in edits)
        {
            result.Write(file.Bytes.AsSpan(copied..Reach(edit.Start)));
            result.Write(encoding.GetBytes(edit.Text));
            copied = Reach(edit.End);
        }

        result.Write(file.Bytes.AsSpan(copied));
        return result.ToArray();

        // A character that is not stored as the encoding would store it was read from one stray byte.
        int Reach(int target)
        {
            Span<byte> stored = stackalloc byte[4];
            for (int length; offset < target; offset += length)
            {
                length = char.IsHighSurrogate(file.Text[offset]) ? 2 : 1;
                var count = encoding.GetBytes(file.Text.AsSpan(offset, length), stored);
                at = Math.Min(file.Bytes.Length, at + (encoding is UTF8Encoding && !file.Bytes.AsSpan(at).StartsWith(stored[..count]) ? 1 : count));
            }

            return at;
        }
    }

    public static bool Parses(SourceFile file)
    {
        try
        {
            Parsers.Parse(file);
            return true;
        }
        catch (SyntaxException)
        {
            return false;
        }
    }
}
