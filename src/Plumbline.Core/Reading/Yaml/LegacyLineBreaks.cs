namespace Plumbline;

/// <summary>
/// YamlDotNet breaks lines at U+0085, U+2028 and U+2029, as YAML 1.1 did; in 1.2 they are ordinary text. While it
/// parses, private-use characters that the text neither holds nor escapes stand in for them.
/// </summary>
internal sealed class LegacyLineBreaks
{
    private const string Breaks = "\u0085\u2028\u2029";
    private const char FirstPrivate = '\uE000';
    private const char LastPrivate = '\uF8FF';

    private readonly char[] _standIns;

    private LegacyLineBreaks(char[] standIns) => _standIns = standIns;

    /// <summary>Replaces them in the text, whose length stays the same. Null when there are none.</summary>
    public static LegacyLineBreaks? Hide(ref string text)
    {
        if (!text.AsSpan().ContainsAny(Breaks[0], Breaks[1], Breaks[2]))
        {
            return null;
        }

        var taken = PrivateCharactersIn(text);
        var standIns = Enumerable.Range(FirstPrivate, LastPrivate - FirstPrivate + 1).Select(code => (char)code).Where(free => !taken.Contains(free)).Take(Breaks.Length).ToArray();
        for (var i = 0; i < standIns.Length; i++)
        {
            text = text.Replace(Breaks[i], standIns[i]);
        }

        return new LegacyLineBreaks(standIns);
    }

    public string Restore(string scalar)
    {
        for (var i = 0; i < _standIns.Length; i++)
        {
            scalar = scalar.Replace(_standIns[i], Breaks[i]);
        }

        return scalar;
    }

    private static HashSet<char> PrivateCharactersIn(string text)
    {
        var taken = new HashSet<char>();
        for (var i = 0; i < text.Length; i++)
        {
            var digits = text.AsSpan(i) switch { ['\\', 'u', ..] => 4, ['\\', 'U', ..] => 8, _ => 0 };
            var code = digits > 0 && i + 2 + digits <= text.Length && int.TryParse(text.AsSpan(i + 2, digits), System.Globalization.NumberStyles.AllowHexSpecifier, null, out var escaped)
                ? escaped
                : text[i];
            if (code is >= FirstPrivate and <= LastPrivate)
            {
                taken.Add((char)code);
            }
        }

        return taken;
    }
}
