using Plumbline.Contracts;

namespace Plumbline.Pact;

/// <summary>A request to the mock provider or the stub, whether it came over a socket or in memory.</summary>
internal sealed class IncomingRequest
{
    /// <param name="method">In any letter case.</param>
    /// <param name="origin">The scheme and the authority that the client used.</param>
    /// <param name="target">Still escaped.</param>
    /// <param name="headers">One entry for each line.</param>
    /// <param name="content">As on the wire; null where it was too large to hold.</param>
    public IncomingRequest(string method, string origin, RequestTarget target, IReadOnlyList<(string Name, string Text)> headers, byte[]? content)
    {
        var named = NamedValues.OfHeaders(headers);
        var bytes = content is null ? null : PackedBody.Unpack(content, named.Header("Content-Encoding"), RequestContent.MostBytes).Content ?? content;
        (Origin, IsTooLarge) = (origin, content is null);
        Request = new PactRequest(method.ToUpperInvariant(), target.Path)
        {
            Query = NamedValues.ParseQuery(target.Query),
            Headers = named,
            Body = PactBody.OfBytes(bytes ?? [], named.Header("Content-Type")),
        };
        Head = new RequestMessage(Request.Method, target, new HeaderList(headers.Select(header => (header.Name, header.Text, default(Value)))), [], new MessageBody(null, null));
    }

    public PactRequest Request { get; }

    public RequestMessage Head { get; }

    public string Origin { get; }

    public bool IsTooLarge { get; }

    /// <summary>The method and the path. A query may hold secrets.</summary>
    public override string ToString() => VisibleText.Of($"{Request.Method} {Request.Path}");
}
