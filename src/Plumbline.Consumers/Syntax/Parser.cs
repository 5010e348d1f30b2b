using System.Globalization;
using System.Runtime.CompilerServices;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What the languages' recursive-descent parsers share. A file that does not parse ends in a <see cref="SyntaxException"/>.</summary>
internal abstract class Parser(SourceFile file, string? code = null) : Scanner(file, code)
{
    protected Token Token { get; private set; }

    /// <summary>The end of the last token that was passed.</summary>
    protected int PreviousEnd { get; private set; }

    protected bool AtEnd => Token.Kind == TokenKind.End;

    /// <summary>Reads the token at <see cref="Scanner.Position"/>.</summary>
    protected abstract Token Scan();

    /// <summary>Passes the current token, and returns it. A parser calls it once to begin.</summary>
    protected Token Advance()
    {
        var passed = Token;
        PreviousEnd = passed.End;
        Token = Scan();
        return passed;
    }

    /// <summary>Goes on from an offset, after a stretch that was read by hand.</summary>
    protected void ResumeAt(int offset)
    {
        Position = PreviousEnd = offset;
        Token = Scan();
    }

    protected bool Is(string text) => Token.Is(text);

    protected bool Accept(string text)
    {
        if (!Is(text))
        {
            return false;
        }

        Advance();
        return true;
    }

    protected Token Expect(string text) => Is(text) ? Advance() : throw Unexpected(text);

    protected Token ExpectWord() => Token.Kind == TokenKind.Word ? Advance() : throw Unexpected("a name");

    protected Token Peek()
    {
        var position = Position;
        var next = Scan();
        Position = position;
        return next;
    }

    /// <summary>A place to come back to. A guess must fail by returning null: exceptions are too slow for it.</summary>
    protected Bookmark Mark() => new(Token, Position, PreviousEnd);

    protected void Reset(Bookmark mark) => (Token, Position, PreviousEnd) = mark;

    protected SyntaxException Unexpected(string expected) =>
        Error($"expected {expected}, found {(AtEnd ? "the end of the file" : Token.Kind == TokenKind.Text ? "a string" : Token.Text)}", Token.Start);

    /// <summary>Called by each rule that can contain itself.</summary>
    protected void GuardDepth()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Error("the code is nested too deeply", Token.Start);
        }
    }

    /// <summary>Gives a node its extent, from an offset to the last token passed.</summary>
    protected T Finish<T>(T node, int start)
        where T : Syntax
    {
        (node.Start, node.End) = (start, PreviousEnd);
        return node;
    }

    /// <summary>Items with commas between them, and perhaps after the last, up to and past a closing token.</summary>
    protected T[] ListUntil<T>(string close, Func<T> item)
        where T : class
    {
        if (Accept(close))
        {
            return [];
        }

        List<T> items = [item()];
        while (Accept(",") && !Is(close))
        {
            items.Add(item());
        }

        Expect(close);
        return [.. items];
    }

    protected static NameSyntax NameOf(Token word) => new(word.Text) { Start = word.Start, End = word.End };

    /// <summary>A string with one-character quotes, or a word that serves as a key.</summary>
    protected static TextSyntax TextOf(Token token) =>
        new(token.Text, token.Start + (token.Kind == TokenKind.Text ? 1 : 0)) { Start = token.Start, End = token.End, IsBare = token.Kind != TokenKind.Text };

    protected static Syntax NumberOf(Token token)
    {
        var digits = token.Text.Replace("_", "", StringComparison.Ordinal).TrimEnd("lLuUnmMfFdD".ToCharArray());
        Syntax number = digits is not ['0', _, ..] && long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out _) ? new ConstantSyntax(Kinds.Integer, digits)
            : digits.AsSpan().ContainsAny(".eE") && double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
                ? new ConstantSyntax(Kinds.Fraction, value.ToString("R", CultureInfo.InvariantCulture))
            : new OpaqueSyntax();
        (number.Start, number.End) = (token.Start, token.End);
        return number;
    }

    protected readonly record struct Bookmark(Token Token, int Position, int PreviousEnd);
}
