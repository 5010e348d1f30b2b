using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A step's request and its response, as expressions see them.</summary>
internal sealed class FlowExchange(StepCall call, StepRequest made, ApiResponse response)
{
    public StepCall Call => call;

    public ApiClient Client => made.Client;

    public ApiRequest Request => response.Request;

    public ApiResponse Response => response;

    public string Prefix => Request.Prefix ?? Client.Target.Prefix;

    public string Url => Prefix + Request.Target;

    public MessageContent Sent => field ??= new(call.Operation, null, Request.Headers.TryGetValue("Content-Type", out var type) ? type : null, Request.Body?.ToArray() ?? []);

    public MessageContent Received => field ??= new(call.Operation, response.Status, response.Header("Content-Type"), response.IsTruncated ? [] : response.Bytes);

    /// <summary>A response's header, with its lines joined.</summary>
    public Value Header(string name) =>
        response.Headers.Where(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(header => header.Value).ToList() is { Count: > 0 } lines
            ? Value.Of(string.Join(", ", lines))
            : default;

    public Value Parameter(ParameterLocation place, string name) => place switch
    {
        _ when made.Values.FindLast(given => given.Parameter.Is(name, place)).Value is { Exists: true } value => value,
        ParameterLocation.Header when Request.Headers.TryGetValue(name, out var text) => Value.Of(text),
        ParameterLocation.Query => MessageContent.OfForm(Request.Query)[name],
        _ => default,
    };
}
