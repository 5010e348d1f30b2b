namespace Plumbline;

/// <summary>Recognises JSON Lines from its first lines, where no extension says so. It consumes nothing.</summary>
internal static class JsonLinesDetection
{
    private const int LinesToTry = 8;

    public static bool Matches(TextBuffer buffer)
    {
        var position = 0;
        if (NextLine(buffer, ref position) is not { } first || NextLine(buffer, ref position) is not { } second)
        {
            return false;
        }

        if (IsValue(buffer, first))
        {
            return true;
        }

        // The first line may be the broken one. No JSON document has two whole records on neighbouring lines, or one on its last.
        var opening = buffer.Unread[first].Trim(" \t"u8);
        if (opening is [(byte)'[' or (byte)'{'])
        {
            return false;
        }

        var startsLikeJson = opening[0] is (byte)'{' or (byte)'[';
        var followsRecord = false;
        Range? line = second;
        for (var tried = 0; tried < LinesToTry && line is { } range; tried++, line = NextLine(buffer, ref position))
        {
            var isRecord = buffer.Unread[range][0] is (byte)'{' or (byte)'[' && IsValue(buffer, range);
            if (isRecord && followsRecord)
            {
                return true;
            }

            followsRecord = isRecord;
        }

        return line is null && followsRecord && startsLikeJson;
    }

    /// <summary>The next line that is not blank, as a range of the unread bytes.</summary>
    private static Range? NextLine(TextBuffer buffer, ref int position)
    {
        for (int start = position, searched = position; ;)
        {
            var length = buffer.Unread[searched..].IndexOfAny((byte)'\n', (byte)'\r');
            var end = length < 0 ? buffer.Unread.Length : searched + length;
            if (length < 0 && buffer.Fill())
            {
                searched = end;
                continue;
            }

            position = length < 0 ? end : end + 1;
            if (FormatDetection.FirstByte(buffer.Unread[start..end]) >= 0)
            {
                return start..end;
            }

            if (length < 0)
            {
                return null;
            }

            start = searched = position;
        }
    }

    private static bool IsValue(TextBuffer buffer, Range line)
    {
        // Throwing is slow the first time, so the opening line of indented JSON or of YAML is turned away by its ends.
        if (buffer.Unread[line].Trim(" \t"u8) is not ([(byte)'{', .., (byte)'}'] or [(byte)'[', .., (byte)']'] or [(byte)'"', .., (byte)'"']
            or [(byte)'t' or (byte)'f' or (byte)'n', _, _, _] or [(byte)'f', _, _, _, (byte)'e'] or [.., >= (byte)'0' and <= (byte)'9']))
        {
            return false;
        }

        try
        {
            JsonParser.Parse(new SourceText(buffer.Name, buffer.Bytes, buffer.Start + line.Start.Value, buffer.Start + line.End.Value), allowComments: false);
            return true;
        }
        catch (PlumblineException)
        {
            return false;
        }
    }
}
