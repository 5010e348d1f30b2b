namespace Plumbline.Consumers;

/// <summary>
/// supertest: a request is built by a chain of calls, and sent when its reply is first wanted. A client that we cannot see is read
/// as one of these, so it also has the spellings of axios, fetch, Playwright and Fastify.
/// </summary>
internal sealed class Supertest(TestLog log) : Library
{
    public const string Name = "supertest";

    public override Language Language => Language.JavaScript;

    public override IReadOnlyList<string> Words => [Name];

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => target is not ReplyValue { Call.Library: Name } reply ? null : name switch
    {
        "status" or "statusCode" => Interpreter.StatusOf(reply),
        "ok" => Interpreter.Succeeded(reply),
        "body" => interpreter.Parse(reply),
        "data" => Data(interpreter, reply),
        "text" or "payload" => new BodyValue(reply),
        _ => null,
    };

    public override Symbolic? Call(Invocation call)
    {
        if (call.FullName is Name or "supertest.agent" or "supertest.default")
        {
            log.HasTestClient = true;
            return new Agent(call[0] is TextValue { Literal: not null } address && Texts.Start(address).TrimEnd('/').Count(letter => letter == '/') > 2 ? address : new UnknownValue("client"));
        }

        if (call.FullName == "JSON.parse" && call[0] is PayloadValue { Path.Parent: null, Reply.Call.Library: Name } parsed)
        {
            return parsed;
        }

        if (call.Receiver is not ReplyValue { Call.Library: Name } reply)
        {
            return null;
        }

        if (call.Name is not ("expect" or "end" or "set"))
        {
            return call.Name is "json" or "text" or "status" or "ok" or "headers" ? call.Interpreter.Member(reply, call.Name == "json" ? "body" : call.Name, call.NamePlace) : null;
        }

        if (call.Name == "end")
        {
            call.Interpreter.Apply(call[0], ConstantValue.Null, reply);
        }
        else if (call.Name == "expect")
        {
            Expect(call, reply);
        }

        return reply;
    }

    /// <summary>Whether the test reads <c>data</c>, which is the body for axios, and a field of it for a client that gives the body itself.</summary>
    public static bool ReadsData(ReplyValue reply) => reply.Tag is Supertest;

    private Symbolic Data(Interpreter interpreter, ReplyValue reply)
    {
        reply.Tag = this;
        return interpreter.Parse(reply);
    }

    private void Expect(Invocation call, ReplyValue reply)
    {
        var (interpreter, place) = (call.Interpreter, call.Place.File is { } file ? new Place(file, call.NamePlace.Start, call.Place.End) : call.Place);
        void Assert(Symbolic actual, Argument expected) => log.Assert(interpreter,
            RegexLiteral.In(expected) is { } pattern ? MatcherValue.Meets(actual, pattern) : new ClaimValue("==", actual, expected.Value), place, TestStyle.Jest);

        var arguments = call.Arguments.Where(argument => argument.Value is not (FunctionValue or UnknownValue { Name: "done" })).ToList();
        if (arguments is [{ Value.Literal: { } name }, var value, ..])
        {
            Assert(HeaderLibrary.Header(reply, name), value);
            arguments.Clear();
        }

        foreach (var argument in arguments)
        {
            Assert(argument.Value switch
            {
                ObjectValue or ListValue { Items: not [ConstantValue { Integer: >= 100 }, ..] } => interpreter.Parse(reply),
                _ when argument.Value is TextValue || RegexLiteral.In(argument) is not null => new BodyValue(reply),
                ConstantValue => Interpreter.StatusOf(reply),
                _ => new UnknownValue(),
            }, argument);
        }

        foreach (var (position, check) in call.Arguments.Index().Where(entry => entry.Item.Value is FunctionValue))
        {
            interpreter.Apply(check.Value, position == 0 ? [reply] : [ConstantValue.Null, reply]);
        }
    }

    /// <summary>What <c>request(app)</c> gives.</summary>
    internal sealed class Agent(Symbolic root) : LibraryValue
    {
        private static readonly string[] Bodies = ["data", "json", "payload", "body"];
        private static readonly string[] Queries = ["params", "query", "searchParams"];

        public override Symbolic? Call(Invocation call) => (call.Name, call[0]) switch
        {
            ("get" or "delete" or "del" or "head", { } path) => Start(call, TextValue.Of(call.Name == "del" ? "delete" : call.Name), path, new(call[1])),
            ("post" or "put" or "patch", { } path) => call[2] is null && AreOptions(call[1]) ? Start(call, TextValue.Of(call.Name), path, new(call[1]))
                : Start(call, TextValue.Of(call.Name), path, new(call[2]), call[1] is FunctionValue ? null : call[1]),
            ("inject" or "request" or "fetch", ObjectValue options) when options["url"] is { } path => Start(call, null, path, new(options)),
            ("inject" or "request" or "fetch", TextValue path) => Start(call, null, path, new(call[1])),
            ("set" or "auth" or "use", _) => this,
            _ => null,
        };

        /// <summary>The second argument is the body for some clients, and holds it for others.</summary>
        private static bool AreOptions(Symbolic? value) => value is ObjectValue { Fields: { Count: > 0 } fields }
            && fields.All(field => field.Key == "headers" || ((Bodies.Contains(field.Key) || Queries.Contains(field.Key)) && field.Value.Value is not (TextValue or ConstantValue)));

        private Pending Start(Invocation call, Symbolic? method, Symbolic path, Settings options, Symbolic? body = null) =>
            new(new Request(Name, call.Here, method ?? options["method"] ?? TextValue.Of("GET"), TextValue.Concat(root, path))
            {
                Query = [.. Queries.Select(name => options[name])],
                Body = body ?? Bodies.Select(options.Given).FirstOrDefault(given => given is not null),
                HandlesErrors = true,
            });
    }

    private sealed class Pending(Request request) : LibraryValue
    {
        private Request _request = request;
        private Symbolic? _reply;

        public override Symbolic Awaited(Interpreter interpreter) => _reply ??= interpreter.Send(_request);

        public override Symbolic? Member(Interpreter interpreter, string name, Place place) => interpreter.Member(Awaited(interpreter), name, place);

        public override Symbolic? Call(Invocation call)
        {
            if (call.Name is "expect" or "end" or "then" or "catch")
            {
                return call.Interpreter.CallMethod(Awaited(call.Interpreter), call);
            }

            _request = call.Name switch
            {
                "send" => _request with { Body = _request.Body is null ? call[0] : new UnknownValue() },
                "query" => _request with { Query = [.. _request.Query, call[0]] },
                "field" or "attach" => _request with { Body = new UnknownValue(), BodyIsForm = true },
                "type" => _request with { BodyIsForm = call[0]?.Literal?.Contains("form", StringComparison.Ordinal) == true },
                _ => _request,
            };
            return this;
        }
    }
}
