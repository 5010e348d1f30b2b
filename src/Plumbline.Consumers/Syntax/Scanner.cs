namespace Plumbline.Consumers;

/// <summary>Reads tokens on demand, so that a parser can go back or read a stretch by its own rules. It knows what most languages share.</summary>
internal abstract class Scanner(SourceFile file, string? code = null)
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _words = new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    protected SourceFile File { get; } = file;

    protected string Source { get; } = code ?? file.Text;

    /// <summary>Where the next token is looked for.</summary>
    protected int Position { get; set; }

    /// <summary>The character this far past <see cref="Position"/>, or zero past the end.</summary>
    protected char CharAt(int ahead = 0) => (uint)(Position + ahead) < (uint)Source.Length ? Source[Position + ahead] : '\0';

    protected static bool StartsWord(char c) => char.IsAsciiLetter(c) || c is '_' or '$' || (c > 127 && !IsSpace(c));

    protected static bool ContinuesWord(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '$' || (c > 127 && !IsSpace(c));

    protected SyntaxException Error(string cause, int offset) => new(cause, File.Locate(offset));

    /// <summary>Passes white space and comments as C writes them, and tells whether a line ended among them.</summary>
    protected bool SkipSpaceAndComments()
    {
        var (text, at, lineEnded) = (Source, Position, false);
        while ((uint)at < (uint)text.Length)
        {
            var c = text[at];
            if (c is '\n' or '\r')
            {
                (lineEnded, at) = (true, at + 1);
            }
            else if (c == ' ' || IsSpace(c))
            {
                at++;
            }
            else if (c == '/' && text.AsSpan(at).StartsWith("//"))
            {
                at = LineEnd(at);
            }
            else if (c == '/' && text.AsSpan(at).StartsWith("/*"))
            {
                var length = text.AsSpan(at + 2).IndexOf("*/");
                lineEnded |= length >= 0 ? text.AsSpan(at + 2, length).ContainsAny('\n', '\r') : throw Error("this comment is never closed", at);
                at += length + 4;
            }
            else
            {
                break;
            }
        }

        Position = at;
        return lineEnded;
    }

    protected int LineEnd(int from) => Source.AsSpan(from).IndexOfAny('\n', '\r') is var length and >= 0 ? from + length : Source.Length;

    protected Token ScanWord(bool startsLine)
    {
        var (text, start, end) = (Source, Position, Position + 1);
        while ((uint)end < (uint)text.Length && ContinuesWord(text[end]))
        {
            end++;
        }

        Position = end;
        return new Token(TokenKind.Word, Intern(start, end), start, end, startsLine);
    }

    protected Token ScanNumber(bool startsLine)
    {
        var start = Position;
        var isHex = CharAt() == '0' && CharAt(1) is 'x' or 'X';
        var hasPoint = false;
        for (; ; Position++)
        {
            var c = CharAt();
            var isPoint = c == '.' && !hasPoint && CharAt(1) != '.' && (!StartsWord(CharAt(1)) || (CharAt(1) is 'e' or 'E' or 'f' or 'd' or 'j' && !char.IsAsciiLetter(CharAt(2))));
            var isExponentSign = c is '+' or '-' && (isHex ? CharAt(-1) is 'p' or 'P' : CharAt(-1) is 'e' or 'E');
            if (!char.IsAsciiLetterOrDigit(c) && c != '_' && !isPoint && !isExponentSign)
            {
                return new Token(TokenKind.Number, Intern(start, Position), start, Position, startsLine);
            }

            hasPoint |= isPoint;
        }
    }

    /// <summary>The longest of a language's operators, or else one character.</summary>
    protected Token ScanPunctuation(Operators operators, bool startsLine)
    {
        var start = Position;
        var text = operators.Match(Source.AsSpan(start));
        Position += text.Length;
        return new Token(TokenKind.Punctuation, text, start, Position, startsLine);
    }

    /// <summary>A string on one line between two of the quote at <see cref="Position"/>, with backslash escapes.</summary>
    protected Token ScanQuoted(bool startsLine)
    {
        var (start, quote) = (Position, CharAt());
        for (Position++; CharAt() != quote; Position += CharAt() != '\\' ? 1 : CharAt(1) == '\r' && CharAt(2) == '\n' ? 3 : 2)
        {
            if (Position >= Source.Length || CharAt() is '\n' or '\r')
            {
                throw Error("this string is never closed", start);
            }
        }

        Position++;
        return new Token(TokenKind.Text, Escapes.Decode(Source.AsSpan((start + 1)..(Position - 1))), start, Position, startsLine);
    }

    protected string Intern(int start, int end)
    {
        var span = Source.AsSpan(start, end - start);
        if (!_words.TryGetValue(span, out var word))
        {
            _words.Set.Add(word = span.ToString());
        }

        return word;
    }

    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c == '\uFEFF';
}
