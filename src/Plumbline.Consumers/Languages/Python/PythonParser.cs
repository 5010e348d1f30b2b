namespace Plumbline.Consumers;

/// <summary>Parses Python 3, and the print statement of Python 2. This part makes tokens.</summary>
internal sealed partial class PythonParser(SourceFile file) : Parser(file)
{
    private const string NewLine = "the end of the line";
    private const int TabStop = 8;

    private static readonly Operators Punctuation = new("** // << >> <= >= == != <> -> := += -= *= /= %= &= |= ^= @= **= //= <<= >>= ...");

    private int _openBrackets;

    // Of the line that holds the current token; when that token ends a line, of the next one.
    private int _indent;

    private bool AtLineEnd => AtEnd || Is(NewLine);

    public ModuleSyntax ParseModule()
    {
        Advance();
        Accept(NewLine);
        var body = Statements(_indent);
        return AtEnd ? Finish(new ModuleSyntax(body), 0) : throw BadIndent();
    }

    protected override Token Scan()
    {
        var previousEnd = Position;
        if (SkipSpace())
        {
            // It has no width, so that a statement ends with its last character.
            return new Token(TokenKind.Special, NewLine, previousEnd, previousEnd, false);
        }

        if (Position >= Source.Length)
        {
            return new Token(TokenKind.End, "", Source.Length, Source.Length, false);
        }

        var first = CharAt();
        if (StartsWord(first))
        {
            var word = ScanWord(false);
            return CharAt() is '"' or '\'' && word.Text.Length <= 2 && !word.Text.AsSpan().ContainsAnyExcept(StringPrefixes) ? ScanString(word.Start) : word;
        }

        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(CharAt(1))))
        {
            return ScanNumberBeforeKeyword();
        }

        _openBrackets += first is '(' or '[' or '{' ? 1 : first is ')' or ']' or '}' ? -1 : 0;
        return first is '"' or '\'' ? ScanString(Position) : ScanPunctuation(Punctuation, false);
    }

    /// <summary>A keyword may touch a number, as in <c>1if x else 2</c>.</summary>
    private Token ScanNumberBeforeKeyword()
    {
        var number = ScanNumber(false);
        if (!char.IsAsciiDigit(number.Text[^1]) && number.Text is not ['0', 'x' or 'X', ..])
        {
            foreach (var keyword in (ReadOnlySpan<string>)["if", "else", "and", "for", "or", "in", "is", "not"])
            {
                if (number.Text.EndsWith(keyword, StringComparison.Ordinal))
                {
                    Position -= keyword.Length;
                    return number with { Text = number.Text[..^keyword.Length], End = Position };
                }
            }
        }

        return number;
    }

    /// <summary>Passes white space, comments and continuations, and tells whether a logical line ended among them.</summary>
    private bool SkipSpace()
    {
        var (text, at, column, lineEnded) = (Source, Position, 0, false);
        int? continuedAt = null;
        for (; (uint)at < (uint)text.Length; at++)
        {
            var c = text[at];
            if (c == ' ')
            {
                column++;
            }
            else if (c is '\n' or '\r')
            {
                (column, continuedAt, lineEnded) = (0, null, _openBrackets <= 0);
            }
            else if (c == '#')
            {
                at = LineEnd(at) - 1;
            }
            else if (c == '\\' && at + 1 < text.Length && text[at + 1] is '\n' or '\r')
            {
                continuedAt ??= column > 0 ? column : null;
                at += text.AsSpan(at + 1).StartsWith("\r\n") ? 2 : 1;
            }
            else if (c is '\t' or '\f')
            {
                column = c == '\f' ? 0 : column + TabStop - (column % TabStop);
            }
            else
            {
                break;
            }
        }

        Position = at;
        _indent = lineEnded ? continuedAt ?? column : _indent;
        return lineEnded;
    }

    /// <summary>Looks ahead, and comes back with the brackets and the indent as they were.</summary>
    private bool Ahead(Func<PythonParser, bool> test)
    {
        var (mark, openBrackets, indent) = (Mark(), _openBrackets, _indent);
        Advance();
        var result = test(this);
        Reset(mark);
        (_openBrackets, _indent) = (openBrackets, indent);
        return result;
    }

    private SyntaxException BadIndent() => Error("this line's indent fits no block", Token.Start);

    /// <summary>A call that the syntax implies. Its name is one that no variable can have.</summary>
    private static CallSyntax Intrinsic(string name, Syntax operand) => Over(new CallSyntax(Over(new NameSyntax(name), operand), [operand]), operand);

    private static T Over<T>(T node, Syntax extent)
        where T : Syntax
    {
        (node.Start, node.End) = (extent.Start, extent.End);
        return node;
    }
}
