using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Plumbline.AspNetCore;

/// <summary>Lets a response start, as the app sees it, before the server starts it. The headers that callbacks add are then there to be checked.</summary>
internal sealed class ResponseHead(IHttpResponseFeature inner) : IHttpResponseFeature
{
    private Stack<(Func<object, Task> Callback, object State)>? _starting;
    private bool _hasStarted;

    public IHttpResponseFeature Inner => inner;

    public int StatusCode { get => inner.StatusCode; set => inner.StatusCode = value; }

    public string? ReasonPhrase { get => inner.ReasonPhrase; set => inner.ReasonPhrase = value; }

    public IHeaderDictionary Headers { get => inner.Headers; set => inner.Headers = value; }

    [Obsolete("The interface requires it; the body is in IHttpResponseBodyFeature.")]
    public Stream Body { get => inner.Body; set => inner.Body = value; }

    public bool HasStarted => _hasStarted || inner.HasStarted;

    public void OnCompleted(Func<object, Task> callback, object state) => inner.OnCompleted(callback, state);

    public void OnStarting(Func<object, Task> callback, object state)
    {
        if (HasStarted)
        {
            throw new InvalidOperationException("OnStarting cannot be set because the response has already started.");
        }

        if (_starting is null)
        {
            // An upgrade, or an error page from further out, starts the response without passing here.
            inner.OnStarting(static head => ((ResponseHead)head).StartAsync().AsTask(), this);
            _starting = [];
        }

        _starting.Push((callback, state));
    }

    public ValueTask StartAsync()
    {
        _hasStarted |= _starting is not { Count: > 0 };
        return _hasStarted ? default : RunCallbacksAsync(_starting!);
    }

    private async ValueTask RunCallbacksAsync(Stack<(Func<object, Task> Callback, object State)> callbacks)
    {
        while (callbacks.TryPop(out var next))
        {
            await next.Callback(next.State).ConfigureAwait(false);
        }

        _hasStarted = true;
    }
}
