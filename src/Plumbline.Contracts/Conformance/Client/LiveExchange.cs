using System.Net.Http.Json;

namespace Plumbline.Contracts;

/// <summary>Follows one request and its response through a <see cref="ContractHandler"/>.</summary>
internal sealed class LiveExchange(ContractHandler handler, HttpRequestMessage request, RequestTarget target)
{
    private readonly List<Finding> _pending = [];

    /// <param name="send">Sends the request on.</param>
    /// <param name="isAsync">False to do all on the calling thread, so that the task is complete when it is returned.</param>
    /// <param name="cancellation">Stops reading bodies.</param>
    public async Task<HttpResponseMessage> RunAsync(Func<Task<HttpResponseMessage>> send, bool isAsync, CancellationToken cancellation)
    {
        var checksRequest = handler.CheckRequests && !(request.Options.TryGetValue(ContractHandler.SkipRequestCheck, out var skips) && skips);
        var message = LiveMessages.Of(request, target, handler.FindCookieJar());
        var (original, sent) = (request.Content, new BodyRecorder(handler.MaxBodyBytes));
        var observed = checksRequest && original is not null ? new ObservedContent(original, sent, ownsInner: false) : null;
        HttpResponseMessage response;
        request.Content = observed ?? original;
        try
        {
            response = await send().ConfigureAwait(false);
        }
        finally
        {
            request.Content = request.Content == observed ? original : request.Content;
        }

        try
        {
            // A stub in place of the network answers without reading the request.
            if (observed is not null && !sent.HasStarted && (original is JsonContent || original!.Headers.ContentLength <= handler.MaxBodyBytes))
            {
                await CopyAsync(observed, Stream.Null, isAsync, cancellation).ConfigureAwait(false);
            }

            var check = CheckFor(message.Method, target);
            if (checksRequest)
            {
                Guard(() => check.CheckRequest(observed is null ? message : message with { Body = Unpack(message.Body, sent, message.Headers, finding => AddToRequest(check, finding)) }));
            }

            // After a redirect, the response is another request's.
            if (LiveMessages.TargetOf(response.RequestMessage ?? request) is { } last)
            {
                var method = (response.RequestMessage ?? request).Method.Method.ToUpperInvariant();
                await CheckResponseAsync(last == target && method == message.Method ? check : CheckFor(method, last),
                    response, isAsync, cancellation).ConfigureAwait(false);
            }

            Flush();
            return response;
        }
        catch
        {
            response.Dispose();
            throw;
        }
    }

    private static Task CopyAsync(HttpContent content, Stream destination, bool isAsync, CancellationToken cancellation)
    {
        if (isAsync)
        {
            return content.CopyToAsync(destination, cancellation);
        }

        content.CopyTo(destination, null, cancellation);
        return Task.CompletedTask;
    }

    private ExchangeCheck CheckFor(string method, RequestTarget to) => new(handler.Contract, method, to, handler.Options.Strict, _pending.Add);

    private void AddToRequest(ExchangeCheck check, Finding finding) => _pending.Add(finding with { Operation = check.Match.Operation?.Name, Part = "request body" });

    private async Task CheckResponseAsync(ExchangeCheck check, HttpResponseMessage response, bool isAsync, CancellationToken cancellation)
    {
        var message = LiveMessages.Of(response);
        BodyCheck? body = null;
        Guard(() => body = check.CheckResponseHead(message));
        if (body is null)
        {
            return;
        }

        var content = response.Content;
        var recorder = new BodyRecorder(handler.MaxBodyBytes);
        if (content.Headers.ContentLength <= handler.MaxBodyBytes)
        {
            using var whole = new MemoryStream();
            using var observed = new ObservedContent(content, recorder, ownsInner: true);
            await CopyAsync(observed, whole, isAsync, cancellation).ConfigureAwait(false);
            response.Content = LiveMessages.WithHeadersOf(new ByteArrayContent(whole.GetBuffer(), 0, (int)whole.Length), content);
            CheckWhole(body, message, recorder);
            return;
        }

        // The media type is judged now, since the end of the body may never come.
        var before = _pending.Count;
        body.Run(message.Body);
        if (_pending.Count == before)
        {
            Observe(body, message, recorder);
            response.Content = new ObservedContent(content, recorder, ownsInner: true);
        }
    }

    private void Observe(BodyCheck body, ResponseMessage message, BodyRecorder recorder)
    {
        if (body.EntryFor(message.Body.ContentType) is not { ItemSchema: not null, MediaType.IsSequence: true } entry || message.Headers["Content-Encoding"] is not null)
        {
            recorder.OnEnd = () =>
            {
                CheckWhole(body, message, recorder);
                Flush();
            };
            return;
        }

        long position = 0;
        recorder.OnData = () => CheckItems(SequenceReader.CompleteLength(entry.MediaType.Syntax, recorder.Kept));
        recorder.OnEnd = () => CheckItems(recorder.Kept.Length);
        recorder.OnOverflow = () =>
        {
            body.Report(ContentCodings.TooLarge(handler.MaxBodyBytes));
            Flush();
        };

        void CheckItems(int length)
        {
            if (length > 0)
            {
                Guard(() => position += body.RunOnItems(entry, recorder.Take(length), position));
                Flush();
            }
        }
    }

    private void CheckWhole(BodyCheck body, ResponseMessage message, BodyRecorder recorder) =>
        Guard(() => body.Run(Unpack(message.Body, recorder, message.Headers, body.Report)));

    /// <summary>The body with its bytes, or without them, after a finding, where they cannot be had.</summary>
    private MessageBody Unpack(MessageBody body, BodyRecorder recorder, HeaderList headers, Action<Finding> report)
    {
        if (recorder.HasOverflowed)
        {
            report(ContentCodings.TooLarge(handler.MaxBodyBytes));
            return body;
        }

        return recorder.HasEnded
            ? body with { Bytes = ContentCodings.Undo(recorder.Take(recorder.Kept.Length), headers["Content-Encoding"], handler.MaxBodyBytes, report) }
            : body;
    }

    private void Guard(Action check)
    {
        try
        {
            check();
        }
        catch (PlumblineException pastLimit)
        {
            _pending.Add(new Finding(ContractRules.BodyNotChecked, Severity.Warning, pastLimit.Cause));
        }
    }

    private void Flush()
    {
        if (_pending.Count > 0)
        {
            Finding[] found = [.. _pending];
            _pending.Clear();
            handler.Publish(found);
        }
    }
}
