namespace Plumbline.AspNetCore;

/// <param name="Bytes">As on the wire. Empty for no body, and null for one that was not kept.</param>
/// <param name="Skipped">One of the <see cref="SkipReasons"/>, where a body that the contract describes was not kept.</param>
internal readonly record struct CapturedBody(byte[]? Bytes, string? Skipped = null)
{
    /// <summary>Stands for <see cref="Bytes"/> in a response, and holds only until its tap is disposed.</summary>
    public ArraySegment<byte>? Lent { get; init; }

    public static CapturedBody Skip(string reason) => new(null, reason);

    /// <summary>Whether a body of this type may never end, or is read while it is still being written.</summary>
    public static bool IsStream(MediaType? type) =>
        type is { IsSequence: true } or { Essence: "multipart/x-mixed-replace" } || type?.Subtype.StartsWith("grpc", StringComparison.Ordinal) == true;
}
