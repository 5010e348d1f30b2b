namespace Plumbline;

/// <summary>
/// Masks the values of secret-looking keys in one line of JSON, YAML, XML, a form or a header. The line may be a
/// fragment or malformed, so it is scanned, not parsed. Its length is kept, so a caret stays in place.
/// </summary>
internal static class SecretLiterals
{
    private const int ShortestBareCredential = 12;

    public static string Mask(string line)
    {
        var masked = line.ToCharArray();
        var lastNameIsSecret = false;
        for (var i = 0; i < line.Length; i++)
        {
            if (line[i] is not (':' or '=' or '>') || KeyBefore(line, i) is not { Length: > 0 } key)
            {
                continue;
            }

            // HAR files spell a header or cookie as {"name": …, "value": …}.
            if (key == "name")
            {
                lastNameIsSecret = Secrets.LooksSecret(line[LiteralAfter(line, i)]);
            }
            else if (Secrets.LooksSecret(key) || (key == "value" && lastNameIsSecret))
            {
                masked.AsSpan(LiteralAfter(line, i)).Fill('*');
            }
        }

        MaskCredentialsAfter("Bearer ", line, masked);
        MaskCredentialsAfter("Basic ", line, masked);
        return new string(masked);
    }

    private static string KeyBefore(string line, int separator)
    {
        var end = line.AsSpan(0, separator).TrimEnd(" \t\"'\\").Length;
        var start = end;
        while (start > 0 && (char.IsLetterOrDigit(line[start - 1]) || line[start - 1] is '_' or '-' or '.'))
        {
            start--;
        }

        var isEndTag = line[separator] == '>' && line.AsSpan(0, start).EndsWith("</");
        return isEndTag ? "" : line[start..end];
    }

    /// <summary>The literal after a separator, without its quotes. Empty where a schema or another structure follows.</summary>
    private static Range LiteralAfter(string line, int separator)
    {
        var rest = line.AsSpan(separator + 1).TrimStart(" \t");
        var start = line.Length - rest.Length;
        if (line[separator] == '>')
        {
            return start..EndAt(line, start, "<");
        }

        return rest switch
        {
            [] or ['{', ..] or ['#', ' ', ..] => default,
            ['\\', '"', ..] => (start + 2)..(line.IndexOf("\\\"", start + 2, StringComparison.Ordinal) is var close and >= 0 ? close : line.Length),
            ['"' or '\'', ..] => (start + 1)..ClosingQuote(line, start),
            ['[', ..] => (start + 1)..EndAt(line, start, "]"),
            _ => BareLiteral(line, separator, start),
        };
    }

    private static Range BareLiteral(string line, int separator, int start)
    {
        var isInFlow = line.AsSpan(0, separator).ContainsAny('{', '"');
        var end = EndAt(line, start, line[separator] == '=' ? "&\" " : isInFlow ? ",}\"" : "");
        return line.AsSpan(start..end).TrimEnd() is "true" or "false" or "null" or "|" or "|-" or ">" or ">-" ? default : start..end;
    }

    private static int ClosingQuote(string line, int opening)
    {
        var quote = line[opening];
        for (var i = opening + 1; i < line.Length; i++)
        {
            if (quote == '"' ? line[i] == '\\' : line.AsSpan(i).StartsWith("''"))
            {
                i++;
            }
            else if (line[i] == quote)
            {
                return i;
            }
        }

        return line.Length;
    }

    private static int EndAt(string line, int start, string terminators) =>
        line.AsSpan(start).IndexOfAny(terminators) is var length and >= 0 ? start + length : line.Length;

    /// <summary>An Authorization value shows what it is even when its key is on another line.</summary>
    private static void MaskCredentialsAfter(string scheme, string line, char[] masked)
    {
        for (var from = 0; line.IndexOf(scheme, from, StringComparison.Ordinal) is var found and >= 0;)
        {
            from = found + scheme.Length;
            var word = masked.AsSpan(from..EndAt(line, from, "\"'\\<, "));
            var isProse = !word.TrimEnd('.').ContainsAnyExceptInRange('a', 'z') || word.StartsWith("Auth");
            if (word.Length >= ShortestBareCredential && !isProse)
            {
                word.Fill('*');
            }
        }
    }
}
