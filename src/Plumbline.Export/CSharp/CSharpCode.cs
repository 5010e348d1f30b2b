using System.Globalization;
using System.Text;

namespace Plumbline.Export;

/// <summary>Lines of C#. A contract's text enters only through <see cref="Literal"/> and <see cref="Doc"/>, where it stays text.</summary>
internal sealed class CSharpCode
{
    private static readonly string[] LineEnds = ["\r\n", "\r", "\n", "\u0085", "\u2028", "\u2029"];

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _isAtStart = true;

    public static string Literal(string? text) => text is null ? "null" : $"\"{string.Concat(text.Select(letter => letter switch
    {
        '"' or '\\' => $"\\{letter}",
        >= ' ' and <= '~' => $"{letter}",
        _ => char.IsLetterOrDigit(letter) ? $"{letter}" : string.Create(CultureInfo.InvariantCulture, $"\\u{(int)letter:X4}"),
    }))}\"";

    public static string List(IEnumerable<string?> items) => string.Join(", ", items.OfType<string>());

    public CSharpCode Line(string line)
    {
        _text.Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');
        _isAtStart = false;
        return this;
    }

    public CSharpCode Lines(string text)
    {
        foreach (var line in text.TrimEnd('\n').Split('\n'))
        {
            Line(line);
        }

        return this;
    }

    /// <summary>An empty line, unless a block has just begun.</summary>
    public CSharpCode Gap() => _isAtStart ? this : Line("");

    public CSharpCode Open(string header)
    {
        Line(header).Line("{");
        (_depth, _isAtStart) = (_depth + 1, true);
        return this;
    }

    public CSharpCode Close()
    {
        _depth--;
        return Line("}");
    }

    /// <summary>One element of a documentation comment; nothing where there is no text.</summary>
    public CSharpCode Doc(string? text, string element = "summary", string attributes = "")
    {
        string[] lines = [.. (text ?? "").Trim().Split(LineEnds, StringSplitOptions.None).Select(XmlText)];
        return lines switch
        {
            [""] => this,
            [var only] => Line($"/// <{element}{attributes}>{only}</{element}>"),
            _ => Lines(string.Join('\n', ((string[])[$"<{element}{attributes}>", .. lines, $"</{element}>"]).Select(line => $"/// {line}".TrimEnd()))),
        };
    }

    public override string ToString() => _text.ToString();

    // XML cannot hold control characters, and those that turn the direction of text would make code read as it does not run.
    private static string XmlText(string line) => string.Concat(line.EnumerateRunes().Select(rune => rune.Value switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) => " ",
        _ => Rune.IsControl(rune) ? " " : rune.ToString(),
    }));
}
