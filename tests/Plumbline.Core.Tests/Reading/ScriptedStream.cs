namespace Plumbline.Tests;

/// <summary>A pipe that hands over the given blocks, never more than one in a read.</summary>
internal sealed class ScriptedStream(IEnumerable<byte[]> blocks) : MemoryStream
{
    private readonly IEnumerator<byte[]> _blocks = blocks.GetEnumerator();
    private ReadOnlyMemory<byte> _rest;

    public override bool CanSeek => false;

    public override int Read(Span<byte> buffer)
    {
        while (_rest.IsEmpty && _blocks.MoveNext())
        {
            _rest = _blocks.Current;
        }

        var count = Math.Min(buffer.Length, _rest.Length);
        _rest.Span[..count].CopyTo(buffer);
        _rest = _rest[count..];
        return count;
    }
}
