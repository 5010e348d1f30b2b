using System.Buffers;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

/// <summary>Reads a request's body ahead of the app, within a size and a time, and leaves all of it for the app to read.</summary>
internal static class RequestCapture
{
    public static ValueTask<CapturedBody> ReadAsync(HttpContext context, int limit, TimeSpan wait, TimeProvider time)
    {
        var request = context.Request;
        return request.ContentLength == 0 || context.Features.Get<IHttpRequestBodyDetectionFeature>() is { CanHaveBody: false } ? new(new CapturedBody([]))
            : request.ContentLength > limit ? new(CapturedBody.Skip(SkipReasons.TooLarge))
            : CapturedBody.IsStream(RecentMediaTypes.Parse(request.ContentType)) ? new(CapturedBody.Skip(SkipReasons.Stream))
            : ReadAheadAsync(request, limit, wait, time);
    }

    private static async ValueTask<CapturedBody> ReadAheadAsync(HttpRequest request, int limit, TimeSpan wait, TimeProvider time)
    {
        var (reader, kept) = (request.BodyReader, new PooledBuffer());
        ITimer? deadline = null;
        try
        {
            System.IO.Pipelines.ReadResult result;
            do
            {
                // Kestrel can go on after a read that was called off this way, but not after one whose token was cancelled.
                var reading = reader.ReadAsync();
                deadline ??= reading.IsCompleted ? null
                    : time.CreateTimer(static state => ((PipeReader)state!).CancelPendingRead(), reader, wait, Timeout.InfiniteTimeSpan);
                result = await reading.ConfigureAwait(false);
                var length = checked((int)result.Buffer.Length);
                result.Buffer.CopyTo(kept.GetSpan(length));
                kept.Advance(length);
                reader.AdvanceTo(result.Buffer.End);
            }
            while (!result.IsCompleted && !result.IsCanceled && kept.Count <= limit);

            var bytes = kept.Written.ToArray();
            request.Body = result.IsCompleted ? new MemoryStream(bytes, writable: false) : new ResumedStream(bytes, reader);
            return bytes.Length > limit ? CapturedBody.Skip(SkipReasons.TooLarge) : result.IsCompleted ? new(bytes) : CapturedBody.Skip(SkipReasons.TooSlow);
        }
        finally
        {
            kept.Release();
            if (deadline is not null)
            {
                await deadline.DisposeAsync().ConfigureAwait(false);
            }
        }
    }
}
