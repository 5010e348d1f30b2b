namespace Plumbline;

/// <summary>Reads a string from an index on, without copying it.</summary>
internal sealed class TextSlice(string text, int position) : TextReader
{
    public override int Peek() => position < text.Length ? text[position] : -1;

    public override int Read() => position < text.Length ? text[position++] : -1;

    public override int Read(char[] buffer, int index, int count)
    {
        count = Math.Min(count, text.Length - position);
        text.CopyTo(position, buffer, index, count);
        position += count;
        return count;
    }
}
