using System.Net;

namespace Plumbline.Contracts;

/// <summary>Stands in for a body, and shows a recorder whatever is read of it.</summary>
internal sealed class ObservedContent : HttpContent
{
    private readonly HttpContent _inner;
    private readonly BodyRecorder _recorder;
    private readonly bool _ownsInner;

    public ObservedContent(HttpContent inner, BodyRecorder recorder, bool ownsInner)
    {
        (_inner, _recorder, _ownsInner) = (inner, recorder, ownsInner);
        LiveMessages.WithHeadersOf(this, inner);
    }

    protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) => SerializeToStreamAsync(stream, context, default);

    protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context, CancellationToken cancellationToken)
    {
        await _inner.CopyToAsync(Observe(stream), context, cancellationToken).ConfigureAwait(false);
        _recorder.End();
    }

    protected override void SerializeToStream(Stream stream, TransportContext? context, CancellationToken cancellationToken)
    {
        _inner.CopyTo(Observe(stream), context, cancellationToken);
        _recorder.End();
    }

    protected override Task<Stream> CreateContentReadStreamAsync() => CreateContentReadStreamAsync(default);

    protected override async Task<Stream> CreateContentReadStreamAsync(CancellationToken cancellationToken) =>
        Observe(await _inner.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false));

    protected override Stream CreateContentReadStream(CancellationToken cancellationToken) => Observe(_inner.ReadAsStream(cancellationToken));

    protected override bool TryComputeLength(out long length)
    {
        length = _inner.Headers.ContentLength ?? 0;
        return _inner.Headers.ContentLength is not null;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && _ownsInner)
        {
            _inner.Dispose();
        }

        base.Dispose(disposing);
    }

    private ObservedStream Observe(Stream stream)
    {
        _recorder.Start();
        return new ObservedStream(stream, _recorder);
    }
}
