namespace Plumbline;

/// <summary>Reads streams within the size limit, and names the input when one fails.</summary>
internal static class StreamContent
{
    private const int FirstBlockBytes = 16 * 1024;

    public static byte[] ReadAll(Stream stream, string name, CancellationToken cancellationToken)
    {
        // The length is only a hint: files under /proc report none, and a file may grow.
        var expected = stream.CanSeek ? stream.Length - stream.Position : 0;
        var bytes = expected <= Limits.DocumentBytes
            ? GC.AllocateUninitializedArray<byte>(expected > 0 ? (int)expected : FirstBlockBytes)
            : throw LimitErrors.TooLarge(name);
        Span<byte> probe = stackalloc byte[1];
        for (var length = 0; ;)
        {
            var isFull = length == bytes.Length;
            var count = ReadSome(stream, isFull ? probe : bytes.AsSpan(length), name, cancellationToken);
            if (count == 0)
            {
                return isFull ? bytes : bytes[..length];
            }

            if (isFull)
            {
                Array.Resize(ref bytes, length < Limits.DocumentBytes ? (int)Math.Min(4L * length, Limits.DocumentBytes) : throw LimitErrors.TooLarge(name));
                bytes[length] = probe[0];
            }

            length += count;
        }
    }

    public static int ReadSome(Stream stream, Span<byte> target, string name, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            return stream.Read(target);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw new PlumblineException($"{name}: reading failed: {error.Message}", inner: error);
        }
    }
}
