using System.Buffers;

namespace Plumbline;

/// <summary>Reads the body of a request that is answered from memory.</summary>
internal static class RequestContent
{
    public const int MostBytes = 16 * 1024 * 1024;

    /// <summary>The content; null when it is too large to hold.</summary>
    public static async ValueTask<byte[]?> ReadAsync(Stream content, CancellationToken cancellation)
    {
        using var whole = new MemoryStream();
        var buffer = ArrayPool<byte>.Shared.Rent(16 * 1024);
        for (int count; whole.Length <= MostBytes && (count = await content.ReadAsync(buffer, cancellation).ConfigureAwait(false)) > 0;)
        {
            whole.Write(buffer, 0, count);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return whole.Length > MostBytes ? null : whole.ToArray();
    }
}
