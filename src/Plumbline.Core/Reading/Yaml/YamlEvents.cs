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
    private Scanner _scanner;
    private Parser _parser;

    // Indexes into the text: where the parser began, and where its present document did.
    private int _parserStart;
    private int _documentStart;

    public YamlEvents(SourceText source, CancellationToken cancellationToken)
    {
        (_source, _cancellationToken) = (source, cancellationToken);
        _offsets = new OffsetMap(source);
        _text = Encoding.UTF8.GetString(source.Span);
        _legacyBreaks = LegacyLineBreaks.Hide(ref _text);
        _parser = new Parser(_scanner = new Scanner(new TextSlice(_text, 0)));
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
            throw Error(error.Start.Index == 0 ? _scanner.CurrentPosition : error.Start, Reword(error.Message), error);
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
                _parser = new Parser(_scanner = new Scanner(new TextSlice(_text, _parserStart = at)));
                return true;
            }
        }

        return false;
    }

    private static string Reword(string message) => message.Length == 0 ? message : char.ToLowerInvariant(message[0]) + message[1..].TrimEnd('.');

    private int IndexOf(Mark mark) => (int)Math.Min(_parserStart + mark.Index, _text.Length);

    private SyntaxException Error(Mark mark, string cause, Exception? inner = null) => new(cause, _source.Locate(_offsets.OffsetOf(IndexOf(mark))), inner);
}
