using System.Text.Unicode;

namespace Plumbline;

/// <summary>Parses line after line in place, with one buffer and one tree. A well-formed UTF-8 line allocates nothing.</summary>
internal sealed class JsonLinesReader
{
    private readonly TextBuffer _buffer;
    private readonly SourceText _source;
    private readonly JsonParser _parser;

    // The buffer holds whole lines up to here, checked as UTF-8 in one go.
    private int _linesEnd;
    private bool _areLinesUtf8;
    private bool _endedInCarriageReturn;
    private int _lineNumber;
    private bool _hasYielded;

    /// <exception cref="SyntaxException">The stream is not text.</exception>
    public JsonLinesReader(TextBuffer buffer, Uri? address, bool allowComments)
    {
        _buffer = TextDecoding.IsBinary(buffer.Unread) ? throw TextDecoding.NotText(buffer.Name) : buffer;
        _source = new SourceText(buffer.Name, buffer.Bytes, 0, 0) { Address = address };
        _parser = new JsonParser(_source, allowComments);
        Current = _parser.Document;
    }

    /// <summary>The same object for every line, overwritten by each.</summary>
    public Document Current { get; }

    public PlumblineException? Error { get; private set; }

    public bool MoveNext()
    {
        Error = null;
        while (_buffer.Start < _linesEnd || LoadLines())
        {
            var (bytes, start) = (_buffer.Bytes, _buffer.Start);
            var length = bytes.AsSpan(start, _linesEnd - start).IndexOfAny((byte)'\n', (byte)'\r');
            var end = length < 0 ? _linesEnd : start + length;
            var isCrLf = end + 1 < _linesEnd && bytes[end] == '\r' && bytes[end + 1] == '\n';
            _buffer.Start = Math.Min(end + (isCrLf ? 2 : 1), _linesEnd);
            _lineNumber++;
            if (bytes[start] == '{' && _areLinesUtf8)
            {
                _source.MoveTo(bytes, start, end, _lineNumber);
            }
            else if (!MoveToUnusualLine(bytes, start, end))
            {
                continue;
            }

            Parse();
            return _hasYielded = true;
        }

        Error ??= _hasYielded ? null : DocumentReader.Empty(_buffer.Name);
        _hasYielded = true;
        return Error is not null;
    }

    private void Parse()
    {
        try
        {
            _parser.Read();
        }
        catch (PlumblineException error)
        {
            Error = error;
        }
    }

    /// <summary>False for a blank line.</summary>
    private bool MoveToUnusualLine(byte[] bytes, int start, int end)
    {
        // Files joined end to end keep their byte order marks.
        start += bytes.AsSpan(start..end).StartsWith(TextDecoding.Utf8Mark) ? TextDecoding.Utf8Mark.Length : 0;
        if (!_areLinesUtf8 && !Utf8.IsValid(bytes.AsSpan(start..end)))
        {
            bytes = TextDecoding.FromInvalidUtf8(bytes.AsSpan(start..end));
            (start, end) = (0, bytes.Length);
        }

        _source.MoveTo(bytes, start, end, _lineNumber);
        return FormatDetection.FirstByte(_source.Span) >= 0;
    }

    /// <summary>Reads until there is a whole line. False at the end, or with an <see cref="Error"/> for a line past the limit.</summary>
    private bool LoadLines()
    {
        _linesEnd = 0;
        if (_endedInCarriageReturn && (!_buffer.Unread.IsEmpty || _buffer.Fill()) && _buffer.Unread[0] == '\n')
        {
            _buffer.Start++;
        }

        _endedInCarriageReturn = false;
        for (var searched = 0; ;)
        {
            var lastBreak = _buffer.Unread[searched..].LastIndexOfAny((byte)'\n', (byte)'\r');
            if (lastBreak >= 0 || _buffer.IsAtEnd)
            {
                var lines = lastBreak < 0 ? _buffer.Unread : _buffer.Unread[..(searched + lastBreak + 1)];
                _linesEnd = _buffer.Start + lines.Length;
                _areLinesUtf8 = Utf8.IsValid(lines);
                _endedInCarriageReturn = lines.EndsWith((byte)'\r');
                return !lines.IsEmpty;
            }

            if (_buffer.IsOverLimit)
            {
                Error = LimitErrors.TooLarge(_buffer.Name, ++_lineNumber);
                SkipLine();
                return false;
            }

            searched = _buffer.Unread.Length;
            _buffer.Fill();
        }
    }

    private void SkipLine()
    {
        do
        {
            if (_buffer.Unread.IndexOfAny((byte)'\n', (byte)'\r') is var length and >= 0)
            {
                _endedInCarriageReturn = _buffer.Unread[length] == '\r';
                _buffer.Start += length + 1;
                return;
            }

            _buffer.Start = _buffer.End;
        }
        while (_buffer.Fill());
    }
}
