using System.Buffers;

namespace Plumbline.Consumers;

// Strings. A token only marks where one stands, so that a docstring costs no copy.
internal sealed partial class PythonParser
{
    private const string FormattedStart = "an f-string";

    private static readonly SearchValues<char> StringPrefixes = SearchValues.Create("rRbBuUfFtT");

    private bool AtString => Token.Kind == TokenKind.Text || Is(FormattedStart);

    private Token ScanString(int start)
    {
        var quoting = QuotingAt(start);
        Position = quoting.ContentStart;
        if (quoting.IsFormatted)
        {
            return new Token(TokenKind.Special, FormattedStart, start, Position, false);
        }

        while (true)
        {
            var rest = Source.AsSpan(Position);
            var plain = quoting.Length == 3 ? rest.IndexOfAny(quoting.Quote, '\\') : rest.IndexOfAny([quoting.Quote, '\\', '\n', '\r']);
            Position += plain < 0 ? rest.Length : plain;
            if (Closes(quoting))
            {
                Position += quoting.Length;
                return new Token(TokenKind.Text, "", start, Position, false);
            }

            PassCharacter(quoting);
        }
    }

    /// <summary>Strings that stand side by side are one.</summary>
    private Syntax Strings()
    {
        var start = Token.Start;
        List<Syntax>? parts = null;
        while (AtString)
        {
            var quoting = QuotingAt(Token.Start);
            if (quoting.IsFormatted)
            {
                Formatted(quoting, parts ??= []);
                continue;
            }

            var token = Advance();
            var text = Finish(Stretch(quoting, quoting.ContentStart, token.End - quoting.Length), token.Start);
            if (parts is null && !AtString)
            {
                return text;
            }

            (parts ??= []).Add(text);
        }

        return Finish(new TemplateSyntax([.. parts!]), start);
    }

    private void Formatted(Quoting quoting, List<Syntax> parts)
    {
        var from = Position = quoting.ContentStart;
        while (!Closes(quoting))
        {
            if (CharAt() is '{' or '}' && CharAt(1) == CharAt())
            {
                AddUpTo(Position + 1);
                from = Position += 2;
            }
            else if (CharAt() == '{')
            {
                AddUpTo(Position);
                Replacement(quoting, parts);
                from = Position;
            }
            else if (CharAt() == '\\' && CharAt(1) == 'N' && CharAt(2) == '{' && !quoting.IsRaw)
            {
                Position += 3;
            }
            else
            {
                PassCharacter(quoting);
            }
        }

        AddUpTo(Position);
        ResumeAt(Position + quoting.Length);

        void AddUpTo(int end)
        {
            if (end > from)
            {
                parts.Add(Stretch(quoting, from, end));
            }
        }
    }

    /// <summary>Reads from an opening brace to just past its closing one.</summary>
    private void Replacement(Quoting quoting, List<Syntax> parts)
    {
        GuardDepth();
        var openBrackets = _openBrackets;
        _openBrackets = 1;
        ResumeAt(Position + 1);
        var value = Values();
        if (Is("="))
        {
            parts.Add(Stretch(quoting with { IsRaw = true }, value.Start, Advance().End));
        }

        if (Accept("!"))
        {
            ExpectWord();
        }

        var format = Position = Is("}") || Is(":") || Is(":=") ? Token.Start : throw Unexpected("}");
        while (CharAt() != '}')
        {
            if (CharAt() == '{')
            {
                Replacement(quoting, []);
            }
            else
            {
                PassCharacter(quoting with { Length = 3 });
            }
        }

        var isNumber = Source.AsSpan(format..Position) is [':', .., 'f' or 'd' or 'e' or ',' or '%'] and var written && !written[..^1].Contains('%');
        parts.Add(isNumber ? Intrinsic(PythonTexts.NumberFormat, value) : value);
        Position++;
        _openBrackets = openBrackets;
    }

    private void PassCharacter(Quoting quoting)
    {
        if (Position >= Source.Length || (quoting.Length == 1 && CharAt() is '\n' or '\r'))
        {
            throw Error("this string is never closed", quoting.ContentStart - 1);
        }

        var escaped = CharAt() != '\\' || CharAt(1) is '{' or '}' ? 0 : CharAt(1) == '\r' && CharAt(2) == '\n' ? 2 : 1;
        Position = Math.Min(Position + 1 + escaped, Source.Length);
    }

    private bool Closes(Quoting quoting) => CharAt() == quoting.Quote && (quoting.Length == 1 || (CharAt(1) == quoting.Quote && CharAt(2) == quoting.Quote));

    private TextSyntax Stretch(Quoting quoting, int start, int end) =>
        new(quoting.IsRaw ? Source[start..end] : Escapes.Decode(Source.AsSpan(start..end)), start) { Start = start, End = end };

    private Quoting QuotingAt(int start)
    {
        var text = Source.AsSpan(start);
        var prefix = text[..text.IndexOfAny('"', '\'')];
        var quote = text[prefix.Length];
        var length = text[prefix.Length..].StartsWith([quote, quote, quote]) ? 3 : 1;
        return new Quoting(quote, length, start + prefix.Length + length, prefix.ContainsAny('r', 'R'), prefix.ContainsAny('f', 'F') || prefix.ContainsAny('t', 'T'));
    }

    private readonly record struct Quoting(char Quote, int Length, int ContentStart, bool IsRaw, bool IsFormatted);
}
