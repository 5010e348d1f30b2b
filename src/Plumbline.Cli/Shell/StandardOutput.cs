using System.Runtime.InteropServices;

namespace Plumbline.Cli;

/// <summary>
/// Stdout that tells when its reader has gone. The console's own stream hides that, so a long output piped into
/// <c>head</c> would be computed to its end.
/// </summary>
internal sealed class StandardOutput : Stream
{
    private const int Descriptor = 1;
    private const short ErrorOrHangUp = 0x08 | 0x10;

    private readonly Stream _console = Console.OpenStandardOutput();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _console.Write(buffer);
        var request = new PollRequest(Descriptor, 0, 0);
        if (!OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0 && (request.Happened & ErrorOrHangUp) != 0)
        {
            throw new ClosedPipeException();
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => _console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Wanted, short Happened);
}
