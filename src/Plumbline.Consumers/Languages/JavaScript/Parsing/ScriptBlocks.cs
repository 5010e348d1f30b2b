namespace Plumbline.Consumers;

/// <summary>The code in a component file of Vue or Svelte.</summary>
internal static class ScriptBlocks
{
    /// <summary>The text with spaces for all that is outside its script blocks, so that offsets stay the same.</summary>
    public static string Of(string text)
    {
        var code = new char[text.Length];
        Array.Fill(code, ' ');
        for (var at = text.IndexOf('<', StringComparison.Ordinal); at >= 0; at = text.IndexOf('<', at))
        {
            var rest = text.AsSpan(at);
            if (rest.StartsWith("<!--"))
            {
                at = Find(text, "-->", at);
            }
            else if (rest.StartsWith("<script") && rest is [_, _, _, _, _, _, _, '>' or ' ' or '\t' or '\r' or '\n', ..] && StartsLine(text, at))
            {
                var start = TagEnd(text, at);
                var tag = text.AsSpan(at..start);
                at = tag.EndsWith("/>") ? start : Find(text, "</script", start);
                if (!tag.Contains("json", StringComparison.Ordinal) && at < text.Length)
                {
                    text.CopyTo(start, code, start, at - start);
                    (code[at], code[at + 1]) = ('\n', ';');
                }
            }
            else
            {
                at++;
            }
        }

        return new string(code);
    }

    // One within a line of markup may be an attribute's text.
    private static bool StartsLine(string text, int at) => text.AsSpan(0, at).TrimEnd(" \t") is [] or [.., '\n' or '\r' or '>'];

    private static int Find(string text, string wanted, int from) => text.IndexOf(wanted, from, StringComparison.Ordinal) is var at and >= 0 ? at : text.Length;

    // An attribute may hold a bracket, as in generic="T extends List<U>".
    private static int TagEnd(string text, int at)
    {
        while (at < text.Length && text[at] != '>')
        {
            at = (text[at] is '"' or '\'' ? Find(text, text[at].ToString(), at + 1) : at) + 1;
        }

        return Math.Min(at + 1, text.Length);
    }
}
