using System.Runtime.CompilerServices;

namespace Plumbline;

/// <summary>
/// The documents of one input in turn: each line of JSON Lines, each document of a YAML stream, or the only one of a
/// JSON or XML file. One that cannot be read gives an <see cref="Error"/>, and those after it still come.
/// </summary>
internal sealed class DocumentSequence : IDisposable
{
    private readonly Stream _stream;
    private readonly JsonLinesReader? _lines;
    private readonly IEnumerator<ReadResult>? _whole;

    private DocumentSequence(Stream stream, Input input, ReadOptions options, CancellationToken cancellationToken)
    {
        _stream = stream;
        var format = input.FormatUnder(options);
        try
        {
            SourceText source;
            if (format is null or DocumentFormat.JsonLines)
            {
                var buffer = new TextBuffer(stream, input.Name, cancellationToken);
                if (format is not null || JsonLinesDetection.Matches(buffer))
                {
                    _lines = new JsonLinesReader(buffer, input.Address, options.AllowComments);
                    return;
                }

                source = buffer.ReadToEnd(input.Address);
            }
            else
            {
                source = TextDecoding.ToSource(StreamContent.ReadAll(stream, input.Name, cancellationToken), input.Name, input.Address);
            }

            IsHtml = FormatDetection.StartsLikeHtml(source.Span);
            _whole = DocumentReader.ReadAll(source, format, options.AllowComments, cancellationToken).GetEnumerator();
        }
        catch (PlumblineException error) when (error.Location is not null)
        {
            _whole = new List<ReadResult> { new(error) }.GetEnumerator();
        }
    }

    /// <summary>Whether the documents are lines. Each then lasts only until the next <see cref="MoveNext"/>: copy what must be kept.</summary>
    public bool IsJsonLines => _lines is not null;

    /// <summary>Whether the input is a web page, which may well pass as XML.</summary>
    public bool IsHtml { get; }

    /// <summary>The present document, when there is no <see cref="Error"/>.</summary>
    public Document Current => _lines is not null ? _lines.Current : _whole!.Current.Document!;

    /// <summary>Why the present document cannot be read: a <see cref="SyntaxException"/> or a limit, always with a location.</summary>
    public PlumblineException? Error => _lines is not null ? _lines.Error : _whole!.Current.Error;

    /// <exception cref="PlumblineException">The input cannot be opened.</exception>
    public static DocumentSequence Open(Input input, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        var stream = input.Open(cancellationToken);
        try
        {
            return new DocumentSequence(stream, input, options ?? ReadOptions.Payload, cancellationToken);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Moves to the next document or error. An input without documents gives one error.</summary>
    /// <exception cref="PlumblineException">The device or pipe fails.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext() => _lines is not null ? _lines.MoveNext() : _whole!.MoveNext();

    public void Dispose()
    {
        _whole?.Dispose();
        _stream.Dispose();
    }
}
