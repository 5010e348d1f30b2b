namespace Plumbline.Export;

/// <summary>An exported file.</summary>
public sealed class ExportResult
{
    internal ExportResult(string text, IReadOnlyList<Finding> warnings) => (Text, Warnings) = (text, warnings);

    /// <summary>The content, with LF line ends. The same input and options always give the same text.</summary>
    public string Text { get; }

    /// <summary>The parts of the contract that could not be read, or that the target cannot express.</summary>
    public IReadOnlyList<Finding> Warnings { get; }

    /// <summary>Holds a committed file against this text: <c>plumb export --check</c>. Line ends and the encoding do not count, as git and editors change them.</summary>
    /// <param name="path">The file.</param>
    /// <returns>The first place where the file is out of date, or that it is missing; null when it is up to date.</returns>
    /// <exception cref="PlumblineException">The file is there but cannot be read.</exception>
    public Finding? DifferenceFrom(string path)
    {
        if (!Path.Exists(path))
        {
            return Stale($"{path}: there is no such file", null);
        }

        var input = Input.From(path);
        var source = TextDecoding.ToSource(input.ReadBytes(default), input.Name, input.Address);
        ReadOnlySpan<byte> committed = source.Span, current = Utf8Text.Encode(Text);
        var offset = 0;
        while (true)
        {
            var same = committed[offset..].CommonPrefixLength(current);
            offset += same;
            current = current[same..];
            if (!committed[offset..].StartsWith("\r\n"u8) || !current.StartsWith("\n"u8))
            {
                return offset == committed.Length && current.IsEmpty ? null : Stale("the file is out of date from here", source.Locate(offset));
            }

            offset++;
        }
    }

    private static Finding Stale(string cause, SourceLocation? location) =>
        new("out-of-date", Severity.Error, $"{cause}; export it again, without --check") { Location = location };
}
