namespace Plumbline.Consumers;

internal enum TokenKind
{
    End,

    /// <summary>An identifier or a keyword.</summary>
    Word,

    Number,

    /// <summary>A whole string or character literal.</summary>
    Text,

    Punctuation,

    /// <summary>What only one language has, such as the start of a template.</summary>
    Special,
}

/// <summary>A token. <paramref name="Text"/> is what is written, except that a string has its decoded value.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Text">Its text.</param>
/// <param name="Start">The offset of its first character.</param>
/// <param name="End">The offset past its last.</param>
/// <param name="StartsLine">Whether a line ended since the token before.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End, bool StartsLine)
{
    public bool Is(string text) => Text == text && Kind != TokenKind.Text;
}
