using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace Plumbline;

/// <summary>YamlDotNet's scanner, with the scalars that it is known to misread either repaired or refused.</summary>
/// <param name="text">The whole stream.</param>
/// <param name="start">Where scanning starts. Marks count from here.</param>
internal sealed class CheckedScanner(string text, int start) : IScanner
{
    private readonly Scanner _scanner = new(new TextSlice(text, start));
    private Token? _previous;

    public Mark CurrentPosition => _scanner.CurrentPosition;

    public Token? Current { get; private set; }

    public bool MoveNext()
    {
        if (Current is not null)
        {
            ConsumeCurrent();
        }

        return MoveNextWithoutConsuming();
    }

    public bool MoveNextWithoutConsuming()
    {
        var hasMoved = _scanner.MoveNextWithoutConsuming();
        Current = _scanner.Current is Scalar scalar ? Check(scalar) : _scanner.Current;
        return hasMoved;
    }

    public void ConsumeCurrent()
    {
        (_previous, Current) = (Current, null);
        _scanner.ConsumeCurrent();
    }

    // With no indentation on the first line, the scanner takes that of a later line for the block's.
    private static bool HasUnindentedAndIndentedLines(ReadOnlySpan<char> block)
    {
        var content = block[Math.Max(0, block.IndexOfAny('\n', '\r'))..];
        var first = content.IndexOfAnyExcept(" \r\n");
        return first > 0 && content[first - 1] != ' ' && (content.Contains("\n ", StringComparison.Ordinal) || content.Contains("\r ", StringComparison.Ordinal));
    }

    private Scalar Check(Scalar scalar)
    {
        var (from, to) = (start + (int)scalar.Start.Index, Math.Min(text.Length, start + (int)scalar.End.Index));
        if (scalar.Style is ScalarStyle.Literal or ScalarStyle.Folded && HasUnindentedAndIndentedLines(text.AsSpan(from..to)))
        {
            throw new SyntaxErrorException(scalar.Start, scalar.End, "Indent the lines of this block");
        }

        if (scalar.Style != ScalarStyle.Plain)
        {
            return scalar;
        }

        // In {a:} the colon would become part of the key.
        if (scalar.Value is [.., ':'] && text.AsSpan(to) is [',' or ']' or '}', ..])
        {
            throw new SyntaxErrorException(scalar.Start, scalar.End, "Put a space or a value after this key's colon");
        }

        // To read {"a":1}, the scanner skips a colon after a quoted scalar, but does so even when other tokens came between.
        var isAfterKey = _previous is Scalar { Style: not ScalarStyle.Plain } or FlowMappingEnd or FlowSequenceEnd
            || (_previous is YamlDotNet.Core.Tokens.Value && _previous.End.Index == scalar.Start.Index);
        return from > start && text[from - 1] == ':' && !isAfterKey
            ? new Scalar(":" + scalar.Value, ScalarStyle.Plain, new Mark(scalar.Start.Index - 1, scalar.Start.Line, scalar.Start.Column - 1), scalar.End)
            : scalar;
    }
}
