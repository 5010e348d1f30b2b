using System.Collections;

namespace Plumbline.Consumers;

/// <summary>One line of a .gitignore file. As in git, it is matched byte by byte, so each character here stands for a byte of UTF-8.</summary>
internal sealed class IgnorePattern
{
    // Null stands for ** among the segments, and for * within one.
    private readonly List<List<Symbol?>?> _segments = [];
    private bool _isAnchored;
    private bool _onlyFolders;

    /// <summary>Whether it starts with <c>!</c>, and so takes back what an earlier line ignores.</summary>
    public bool Includes { get; private set; }

    /// <summary>Null for a comment, a blank line, or a pattern so malformed that git matches nothing with it.</summary>
    public static IgnorePattern? Parse(string line)
    {
        var text = line.AsSpan().TrimEnd(' ');
        if ((text.Length - text.TrimEnd('\\').Length) % 2 == 1 && text.Length < line.Length)
        {
            text = line.AsSpan(0, text.Length + 1);
        }

        if (text is [] or ['#', ..])
        {
            return null;
        }

        var pattern = new IgnorePattern { Includes = text[0] == '!', _onlyFolders = text[^1] == '/' };
        text = text[(pattern.Includes ? 1 : 0)..^(pattern._onlyFolders ? 1 : 0)];
        pattern._isAnchored = text.Contains('/');
        return pattern.ReadSegments(text is ['/', .. var rest] ? rest : text) ? pattern : null;
    }

    /// <param name="path">The names from the folder of the pattern's file down to the entry.</param>
    /// <param name="isFolder">Whether the entry is one.</param>
    public bool Matches(ReadOnlySpan<string> path, bool isFolder) => (isFolder || !_onlyFolders)
        && Fits(_segments, _isAnchored ? path : path[^1..], static (segment, name) => Fits(segment, name.AsSpan(), static (symbol, letter) => symbol.Set?[letter] ?? symbol.Letter == letter));

    // Going back to the last wildcard alone is enough, so no pattern takes exponential time.
    private static bool Fits<TPart, TItem>(List<TPart?> parts, ReadOnlySpan<TItem> items, Func<TPart, TItem, bool> fits)
        where TPart : class
    {
        var (next, wildcard, taken) = (0, -1, 0);
        for (var at = 0; at < items.Length;)
        {
            if (next < parts.Count && parts[next] is null)
            {
                (wildcard, taken) = (next++, at);
            }
            else if (next < parts.Count && fits(parts[next]!, items[at]))
            {
                (next, at) = (next + 1, at + 1);
            }
            else if (wildcard >= 0)
            {
                (next, at) = (wildcard + 1, ++taken);
            }
            else
            {
                return false;
            }
        }

        return parts.FindIndex(next, static part => part is not null) < 0;
    }

    private static BitArray? ReadSet(ReadOnlySpan<char> text, ref int at)
    {
        var (set, isNegated, previous) = (new BitArray(256), text[(at + 1)..] is ['!' or '^', ..], -1);
        at += isNegated ? 2 : 1;
        for (var first = at; at < text.Length && (text[at] != ']' || at == first); at++)
        {
            if (text[at..] is ['[', ':', .. var rest] && rest.IndexOf(']') is > 0 and var end && rest[end - 1] == ':')
            {
                if (ClassNamed(rest[..(end - 1)]) is not { } holds)
                {
                    return null;
                }

                for (var letter = '\0'; letter < 128; letter++)
                {
                    set[letter] |= holds(letter);
                }

                (at, previous) = (at + end + 2, -1);
                continue;
            }

            var isRange = previous >= 0 && text[at..] is ['-', not ']', ..];
            at += isRange ? 1 : 0;
            at += text[at..] is ['\\', _, ..] ? 1 : 0;
            for (var letter = isRange ? previous : text[at]; letter <= text[at]; letter++)
            {
                set[letter] = true;
            }

            previous = isRange ? -1 : text[at];
        }

        return at == text.Length ? null : isNegated ? set.Not() : set;
    }

    private static Func<char, bool>? ClassNamed(ReadOnlySpan<char> name) => name switch
    {
        "alnum" => char.IsAsciiLetterOrDigit,
        "alpha" => char.IsAsciiLetter,
        "blank" => letter => letter is ' ' or '\t',
        "cntrl" => char.IsControl,
        "digit" => char.IsAsciiDigit,
        "graph" => letter => letter is > ' ' and <= '~',
        "lower" => char.IsAsciiLetterLower,
        "print" => letter => letter is >= ' ' and <= '~',
        "punct" => letter => letter is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(letter),
        "space" => char.IsWhiteSpace,
        "upper" => char.IsAsciiLetterUpper,
        "xdigit" => char.IsAsciiHexDigit,
        _ => null,
    };

    private bool ReadSegments(ReadOnlySpan<char> text)
    {
        var segment = new List<Symbol?>();
        for (var at = 0; at <= text.Length; at++)
        {
            if (text[at..] is [] or ['/', ..])
            {
                var isDeep = segment.Count > 1 && segment.TrueForAll(symbol => symbol is null);

                // A closing ** is all that lies inside a folder, and not the folder itself.
                _segments.AddRange(!isDeep ? [segment] : at == text.Length ? [segment, null] : [null]);
                segment = [];
            }
            else if (text[at] == '[' && ReadSet(text, ref at) is var set)
            {
                if (set is null)
                {
                    return false;
                }

                segment.Add(new Symbol('[', set));
            }
            else if (text[at..] is ['\\'])
            {
                return false;
            }
            else if (text[at..] is not ['\\', '/', ..])
            {
                segment.Add(text[at] switch { '*' => null, '?' => new Symbol('?', new BitArray(256, true)), '\\' => new Symbol(text[++at]), var letter => new Symbol(letter) });
            }
        }

        return true;
    }

    private sealed record Symbol(char Letter, BitArray? Set = null);
}
