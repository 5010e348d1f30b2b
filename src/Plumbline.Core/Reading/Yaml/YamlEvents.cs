using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Plumbline;

/// <summary>YamlDotNet's events, with byte offsets, and with each of its failures as a <see cref="SyntaxException"/>.</summary>
internal sealed class YamlEvents
{
    private readonly SourceText _source;
    private readonly OffsetMap _offsets;
    private readonly LegacyLineBreaks? _legacyBreaks;
    private readonly string _text;
    private readonly CancellationToken _cancellationToken;
    private CheckedScanner _scanner;
    private Parser _parser;

    // Indexes into the text: where the parser began, and where its present document did.
    private int _parserStart;
    private int _documentStart;

    public YamlEvents(SourceText source, CancellationToken cancellationToken)
    {
        (_source, _cancellationToken) = (source, cancellationToken);
        _offsets = new OffsetMap(source);
        _text = Encoding.UTF8.GetString(source.Span);

        // A last line of spaces counts as a line of a block scalar, but YamlDotNet sees that only when it ends in a break.
        _text += _text.AsSpan().TrimEnd(' ') is [.., '\n' or '\r'] && _text[^1] == ' ' ? "\n" : "";
        _legacyBreaks = LegacyLineBreaks.Hide(ref _text);
        _parser = new Parser(_scanner = new CheckedScanner(_text, 0));
    }

    public ParsingEvent Next()
    {
        _cancellationToken.ThrowIfCancellationRequested();
        ParsingEvent? next;
        try
        {
            next = _parser.MoveNext() ? _parser.Current : null;
        }
        catch (YamlException error)
        {
            // Some errors carry no place, and for a tab the place is that of the scalar before it.
            var isAtScanner = error.End.Index == 0 || error.Message.Contains("tab character", StringComparison.Ordinal);
            throw Error(isAtScanner ? _scanner.CurrentPosition : error.Start, Reword(error.Message), error);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or IndexOutOfRangeException or FormatException or OverflowException)
        {
            throw Error(_scanner.CurrentPosition, "this is not valid YAML; look for a bracket or quote before here that is not closed", error);
        }

        if (next is DocumentStart)
        {
            _documentStart = IndexOf(next.End);
        }

        return next ?? throw Error(_scanner.CurrentPosition, "this is not valid YAML");
    }

    public string TextOf(Scalar scalar) => _legacyBreaks?.Restore(scalar.Value) ?? scalar.Value;

    public int OffsetOf(ParsingEvent item) => _offsets.OffsetOf(IndexOf(item.Start));

    public SourceLocation Locate(ParsingEvent item) => _source.Locate(OffsetOf(item));

    public SyntaxException Error(ParsingEvent item, string cause) => new(cause, Locate(item));

    /// <summary>Starts afresh at the first <c>---</c> after the present document's start. False when there is none.</summary>
    public bool SkipToNextDocument()
    {
        for (var at = Math.Max(_documentStart, _parserStart) + 1; at < _text.Length && (at = _text.IndexOf("---", at, StringComparison.Ordinal)) >= 0; at++)
        {
            if (_text[at - 1] is '\n' or '\r' && _text.AsSpan(at + 3) is [] or [' ' or '\t' or '\n' or '\r', ..])
            {
                _parser = new Parser(_scanner = new CheckedScanner(_text, _parserStart = at));
                return true;
            }
        }

        return false;
    }

    private static string Reword(string message) => message switch
    {
        _ when message.Contains(" tab ", StringComparison.Ordinal) => "a tab is used as indentation; YAML allows only spaces there",
        _ when message.Contains("found invalid mapping", StringComparison.Ordinal) => "a colon cannot start a mapping here; check the indentation, or quote the value",
        _ when message.Contains("did not find expected key", StringComparison.Ordinal) => "expected a key here; check the indentation",
        _ when message.Contains("cannot start any token", StringComparison.Ordinal) => "a value cannot start with this character; quote it",
        _ when message.Contains("quoted scalar, found unexpected end", StringComparison.Ordinal) => "this string is never closed",
        [var first, .. var rest] => char.ToLowerInvariant(first) + rest.TrimEnd('.'),
        _ => "this is not valid YAML",
    };

    private int IndexOf(Mark mark) => (int)Math.Min(_parserStart + mark.Index, _text.Length);

    private SyntaxException Error(Mark mark, string cause, Exception? inner = null) => new(cause, _source.Locate(_offsets.OffsetOf(IndexOf(mark))), inner);
}
