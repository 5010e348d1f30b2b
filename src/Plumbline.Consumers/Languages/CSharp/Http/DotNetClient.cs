using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>An HttpClient.</summary>
/// <param name="interpreter">The interpreter.</param>
/// <param name="serializers">For its JSON methods.</param>
/// <param name="origin">Names its base address where that is set out of sight.</param>
internal sealed class DotNetClient(Interpreter interpreter, DotNetSerializers serializers, string origin) : LibraryValue
{
    public const string LibraryName = "HttpClient";

    private readonly Slot _address = interpreter.NewSlot();
    private readonly DotNetPairs _headers = new(interpreter);

    /// <summary>True where it has no handler that could add headers.</summary>
    public bool IsBare { get; init; }

    /// <summary>Finds the client that a container sets up in its place.</summary>
    public Func<DotNetClient?>? Registration { get; init; }

    private Symbolic? Address => ChoiceValue.IsNull(_address.Present) ? Registration?.Invoke()?.Address : ChoiceValue.WithoutNull(_address.Present);

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name switch
    {
        "BaseAddress" => Address ?? new UnknownValue(origin),
        "DefaultRequestHeaders" => _headers,
        _ => null,
    };

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value)
    {
        if (name?.Text == "BaseAddress")
        {
            interpreter.Write(_address, value is UnknownValue { Name: null } ? new UnknownValue(origin) : value);
        }
        else if (name?.Text == "DefaultRequestHeaders")
        {
            _headers.Fields.IsOpen = true;
        }
    }

    public override string? FirstParameterOf(string method) => method is "SendAsync" or "Send" ? "HttpRequestMessage" : null;

    public override Symbolic? Call(Invocation call)
    {
        switch (call.Name)
        {
            case "GetAsync" or "DeleteAsync":
                return Send(call, null);
            case "PostAsync" or "PutAsync" or "PatchAsync":
                return Send(call, call[1, "content"]);
            case "PostAsJsonAsync" or "PutAsJsonAsync" or "PatchAsJsonAsync":
                return Send(call, new EncodedValue(call[1, "value"] ?? new UnknownValue(), naming: serializers.Writing(call, 2, isWeb: true)));
            case "GetStringAsync" or "GetStreamAsync" or "GetByteArrayAsync":
                return Bodies(Send(call, null, throws: true));
            case "GetFromJsonAsync" or "DeleteFromJsonAsync" or "GetFromJsonAsAsyncEnumerable":
                return serializers.Read(call, Send(call, null, throws: true), 1, isWeb: true);
            case "SendAsync" or "Send":
                return ChoiceValue.Join(ChoiceValue.WithoutNull(call[0, "request"] ?? new UnknownValue()).Options.Select(option => option is DotNetRequest request
                    ? Send(request.Origin, request.Method, request.Url, request.Content, request.Headers.Fields, false)
                    : Send(call.Here, new UnknownValue(), new UnknownValue(), new UnknownValue(), new UnknownValue(), false)));
            default:
                return null;
        }
    }

    private static Symbolic Bodies(Symbolic replies) => ChoiceValue.Join(replies.Options.OfType<ReplyValue>().Select(reply => new BodyValue(reply)));

    private Symbolic Send(Invocation call, Symbolic? body, bool throws = false)
    {
        var verb = call.Name[..(call.Name.AsSpan(1).IndexOfAnyInRange('A', 'Z') + 1)];
        return Send(call.Here, TextValue.Of(verb), call[0, "requestUri"] ?? new UnknownValue(), body, null, throws);
    }

    private Symbolic Send(Handover handover, Symbolic method, Symbolic url, Symbolic? body, Symbolic? headers, bool throws)
    {
        // Any function may add default headers to a client that outlives it.
        var knowsHeaders = IsBare && (_address.Birth.Walk == interpreter.NewSlot().Birth.Walk || !serializers.IsMentioned(interpreter, "DefaultRequestHeaders"));
        var whole = url is ChoiceValue { Decider: { } decider, Options: [var first, var second] }
            ? ChoiceValue.Join(Whole(first), Whole(second), decider)
            : ChoiceValue.Join(url.Options.Select(Whole));
        return interpreter.Send(new Request(LibraryName, handover, method, whole)
        {
            Query = !IsBare && HandlerChangesUrls() ? [new UnknownValue()] : [],
            Headers = knowsHeaders ? [_headers.Fields, headers] : [_headers.Fields, headers, new UnknownValue()],
            Body = body,
            ThrowsOnFailure = throws,
        });
    }

    private bool HandlerChangesUrls() =>
        interpreter.Sources.Mention(Language.CSharp, "DelegatingHandler", ".RequestUri = ") || interpreter.Sources.Mention(Language.CSharp, ": HttpClientHandler", ".RequestUri = ");

    private Symbolic Whole(Symbolic url)
    {
        // A URL that starts with unknown text most likely brings its own base.
        var bringsBase = new UrlVariants(null, 0).Of(url).Exists(pieces => Texts.IsAbsolute(new TextValue(pieces))
            || (Address is null && pieces is [{ Hole: { } hole }, ..] && (SentValues.KindsOf(hole) & ~Kinds.Number) != 0 && hole is not UnknownValue { IsSegment: true }));
        return bringsBase || ChoiceValue.IsNull(url) ? url : DotNetUrls.Combine(Address ?? new UnknownValue(origin), url);
    }
}
