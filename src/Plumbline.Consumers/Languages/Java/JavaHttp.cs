namespace Plumbline.Consumers;

/// <summary>java.net.http. A send is known by its arguments, since the client is often injected and holds no base.</summary>
internal sealed class JavaHttp : Library
{
    private const string Name = "HttpClient";

    private readonly Marker _handler = new();

    public override Language Language => Language.Java;

    public override IReadOnlyList<string> Words => ["HttpRequest", "HttpResponse"];

    public override Symbolic? Call(Invocation call) => (call.Receiver, call.Name) switch
    {
        (null, "newBuilder") when call.Is("HttpRequest.newBuilder") => call[0] is RequestBuilder copied ? copied.Duplicate(call.Interpreter) : new RequestBuilder(call),
        (null, "noBody") => ConstantValue.Null,
        (null, "ofString" or "ofByteArray" or "ofInputStream" or "ofLines" or "discarding") when call.FullName!.Contains("BodyHandlers", StringComparison.Ordinal) || call[0] is null => _handler,
        (null, "ofString" or "ofByteArray") => call[0],
        (_, "send" or "sendAsync") when call[1] is { } handler && (handler == _handler || call[0]?.Options.Any(option => option is RequestBuilder) == true) =>
            Send(call, handler),
        (null, "mapping") when call.Is("BodySubscribers.mapping") && call[1] is { } mapper => new Marker { Mapper = mapper },
        (ReplyValue { Tag: Marker { Mapper: { } mapper } } reply, "body") => call.Interpreter.Apply(mapper, new BodyValue(reply)),
        (ReplyValue reply, "body") => new BodyValue(reply),
        (ReplyValue reply, "statusCode") => Interpreter.StatusOf(reply),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) =>
        target is ExternalValue && (name.StartsWith("HTTP_", StringComparison.Ordinal) ? name[5..] : name.StartsWith("SC_", StringComparison.Ordinal) ? name[3..] : null) is { } word
        && Enum.TryParse<System.Net.HttpStatusCode>(word.Replace("_", "", StringComparison.Ordinal), ignoreCase: true, out var status) ? ConstantValue.Of((int)status) : null;

    /// <summary><c>status / 100 == 2</c>.</summary>
    public override Symbolic? Operate(Interpreter interpreter, string @operator, Symbolic left, Symbolic right, Place place) => (@operator, left, right) switch
    {
        ("/", StatusValue status, ConstantValue { Json: "100" }) => new Marker { ClassOf = status.Reply },
        ("==", Marker { ClassOf: { } reply }, ConstantValue { Json: "2" }) => Interpreter.Succeeded(reply),
        ("!=" or ">", Marker { ClassOf: { } reply }, ConstantValue { Json: "2" }) => new ClaimValue("!", Interpreter.Succeeded(reply)),
        _ => null,
    };

    private static Symbolic Send(Invocation call, Symbolic handler)
    {
        var replies = ChoiceValue.Join(ChoiceValue.WithoutNull(call[0] ?? new UnknownValue()).Options.Select(request => call.Interpreter.Send(
            request is RequestBuilder known ? known.Build(call) : new Request(Name, call.Here, new UnknownValue(), new UnknownValue()) { Body = new UnknownValue() })));
        var subscriber = handler is FunctionValue or ObjectValue ? call.Interpreter.CallMethod(handler, call with { Name = "apply", Arguments = [new Argument(new UnknownValue())] }) : null;
        foreach (var reply in replies.Options.OfType<ReplyValue>())
        {
            reply.Tag = subscriber;
        }

        return replies;
    }

    /// <summary>A handler of bodies, or the first digit of a reply's status.</summary>
    private sealed class Marker : LibraryValue
    {
        /// <summary>The function that the consumer's own handler puts a body through.</summary>
        public Symbolic? Mapper { get; init; }

        public ReplyValue? ClassOf { get; init; }
    }

    /// <summary>A builder, and also the request that it builds.</summary>
    private sealed class RequestBuilder : LibraryValue
    {
        private readonly Slot _url;
        private readonly Slot _method;
        private readonly Slot _body;
        private Handover _origin;

        public RequestBuilder(Invocation call)
            : this(call.Interpreter, call.Here, call[0] ?? ConstantValue.Null, TextValue.Of("GET"), ConstantValue.Null)
        {
        }

        private RequestBuilder(Interpreter interpreter, Handover origin, Symbolic url, Symbolic method, Symbolic body) =>
            (_origin, _url, _method, _body) = (origin, interpreter.NewSlot(url), interpreter.NewSlot(method), interpreter.NewSlot(body));

        public RequestBuilder Duplicate(Interpreter interpreter) => new(interpreter, _origin, _url.Value, _method.Value, _body.Value);

        public Request Build(Invocation send) => new(Name, _origin.Site.Exists ? _origin : send.Here, _method.Value, _url.Value) { Body = _body.Value };

        public override Symbolic? Call(Invocation call)
        {
            var interpreter = call.Interpreter;
            switch (call.Name)
            {
                case "uri" when call[0] is { } url:
                    // A chain starts lines before the link that names the URL.
                    _origin = call.Here with { Site = call.NamePlace.File is { } file && call.Place.Exists ? new Place(file, call.NamePlace.Start, call.Place.End) : call.Place };
                    interpreter.Write(_url, url);
                    return this;
                case "GET" or "HEAD" or "DELETE" or "POST" or "PUT":
                    interpreter.Write(_method, TextValue.Of(call.Name, call.NamePlace));
                    interpreter.Write(_body, call[0] ?? ConstantValue.Null);
                    return this;
                case "method" when call[0] is { } method:
                    interpreter.Write(_method, method);
                    interpreter.Write(_body, call[1] ?? new UnknownValue());
                    return this;
                case "copy":
                    return Duplicate(interpreter);
                default:
                    return call.Name is "build" or "header" or "setHeader" or "timeout" or "version" or "expectContinue" || (call.Name == "headers" && call.Arguments.Count > 0) ? this : null;
            }
        }
    }
}
