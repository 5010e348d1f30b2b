using System.Text;

namespace Plumbline;

/// <summary>
/// Turns positions in a source's UTF-16 form, which the YAML and XML parsers report, into byte offsets. It walks from
/// the position last asked for, so a pass over a document takes linear time.
/// </summary>
internal sealed class OffsetMap(SourceText source)
{
    private readonly bool _isAscii = Ascii.IsValid(source.Span);
    private int _index;
    private int _offset = source.Start;

    public int OffsetOf(int index)
    {
        if (_isAscii)
        {
            return source.Start + index;
        }

        var bytes = source.Bytes;
        while (_index > index && _offset > source.Start)
        {
            _index -= UnitsStartedBy(bytes[--_offset]);
        }

        while (_offset < source.End && (_index < index || UnitsStartedBy(bytes[_offset]) == 0))
        {
            _index += UnitsStartedBy(bytes[_offset++]);
        }

        return _offset;
    }

    private static int UnitsStartedBy(byte value) => (value & 0xC0) == 0x80 ? 0 : value >= 0xF0 ? 2 : 1;
}
