using System.Collections.Concurrent;
using System.Text;

namespace Plumbline.Pact;

/// <summary>A pattern of Java's DateTimeFormatter, such as <c>yyyy-MM-dd'T'HH:mm</c>, in English.</summary>
internal sealed class JavaDateFormat
{
    private const string Letters = "GuyYDMLdQqwWEecFahKkHmsSAnNVzOXxZ";
    private const int MaxCached = 1024;

    private static readonly ConcurrentDictionary<string, JavaDateFormat> Cache = new();

    private readonly string _pattern;
    private readonly DateField[] _fields;

    private JavaDateFormat(string pattern) => (_pattern, _fields) = (pattern, [.. Parse(pattern)]);

    /// <exception cref="PlumblineException">The text is not a pattern.</exception>
    public static JavaDateFormat Of(string pattern) =>
        Cache.TryGetValue(pattern, out var known) ? known : Cache.Count < MaxCached ? Cache[pattern] = new(pattern) : new(pattern);

    public static JavaDateFormat Of(TemporalKind kind, string? pattern) => string.IsNullOrEmpty(pattern) ? Iso(kind) : Of(pattern);

    /// <summary>The format of a matcher or a generator that names none.</summary>
    public static JavaDateFormat Iso(TemporalKind kind) => Of(kind switch { TemporalKind.Date => "yyyy-MM-dd", TemporalKind.Time => "HH:mm:ss", _ => "yyyy-MM-dd'T'HH:mm:ssXXX" });

    public string Format(DateTimeOffset moment) => string.Concat(_fields.Select(field => DateFieldWriter.Write(field, moment)));

    /// <summary>Whether the text has the pattern's form, with each field in its range and a day that its month has.</summary>
    public bool Accepts(string text)
    {
        var (reader, sections) = (new DateFieldReader(text), new Stack<int>());
        for (var i = 0; i < _fields.Length; i++)
        {
            if (_fields[i].Letter == '[')
            {
                sections.Push(reader.Position);
            }
            else if (_fields[i].Letter == ']')
            {
                sections.Pop();
            }
            else if (!reader.Read(_fields[i]))
            {
                if (!sections.TryPop(out var start))
                {
                    return false;
                }

                reader.Position = start;
                for (var depth = 1; depth > 0 && ++i < _fields.Length;)
                {
                    depth += _fields[i].Letter switch { '[' => 1, ']' => -1, _ => 0 };
                }
            }
        }

        return reader.Position == text.Length && reader.IsInCalendar;
    }

    public override string ToString() => _pattern;

    private static IEnumerable<DateField> Parse(string pattern)
    {
        for (int at = 0, depth = 0; at < pattern.Length;)
        {
            var (letter, start) = (pattern[at], at++);
            if (char.IsAsciiLetter(letter))
            {
                at = pattern.AsSpan(start).IndexOfAnyExcept(letter) is >= 0 and var count ? start + count : pattern.Length;
                yield return Letters.Contains(letter) ? new DateField(letter, at - start) : throw Error(pattern, $"the letter {letter} stands for nothing; put text in single quotes, as in '{letter}'");
            }
            else if (letter is '[' or ']')
            {
                yield return (depth += letter == '[' ? 1 : -1) >= 0 ? new DateField(letter, 1) : throw Error(pattern, "a ] has no [");
            }
            else
            {
                yield return new DateField('\'', 0, letter == '\'' ? ReadQuoted(pattern, ref at) : letter.ToString());
            }
        }
    }

    private static string ReadQuoted(string pattern, ref int at)
    {
        var text = new StringBuilder();
        for (; at < pattern.Length; at++)
        {
            if (pattern[at] == '\'' && (++at == pattern.Length || pattern[at] != '\''))
            {
                return text.Length == 0 ? "'" : text.ToString();
            }

            text.Append(pattern[at]);
        }

        throw Error(pattern, "a quote is never closed");
    }

    private static PlumblineException Error(string pattern, string cause) => new($"{JsonText.Quote(pattern)} is not a date-time pattern: {cause}");
}

/// <summary>A run of one letter in a pattern, a bracket of an optional section, or a quote that stands for literal text.</summary>
internal readonly record struct DateField(char Letter, int Count, string Text = "");
