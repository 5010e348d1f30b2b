namespace Plumbline.Consumers;

/// <summary>The test clients of FastAPI, Flask and Django, which call an application without a server.</summary>
internal sealed class PythonTestClients(TestLog log) : Library
{
    public override Language Language => Language.Python;

    public override IReadOnlyList<string> Words => ["TestClient", "test_client", "APIClient", "APITestCase", "django.test"];

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) =>
        type.Name is "TestClient" or "APIClient" or "FlaskClient" || (IsDjangos(type.FullName) && type.Name == "Client") ? Made()
        : IsDjangos(type.FullName) && type.Name.EndsWith("TestCase", StringComparison.Ordinal) ? new DjangoTestCase(Made())
        : null;

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => target is not ReplyValue { Call.Library: PythonTestClient.Name } reply ? null : name switch
    {
        "json" => interpreter.Parse(reply),

        // Django REST framework keeps the value here, and Flask its bytes.
        "data" when interpreter.File.Text.Contains("rest_framework", StringComparison.Ordinal) || interpreter.File.Text.Contains("django", StringComparison.Ordinal) => interpreter.Parse(reply),
        "data" => new BodyValue(reply),
        _ => null,
    };

    public override Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place) =>
        target is BodyValue { Reply.Call.Library: PythonTestClient.Name } ? interpreter.Index(interpreter.Parse(target), key, place) : null;

    public override Symbolic? Call(Invocation call) => (call.Receiver, call.Name) switch
    {
        (ReplyValue { Call.Library: PythonTestClient.Name } reply, "get_json") => call.Interpreter.Parse(reply),
        (ReplyValue { Call.Library: PythonTestClient.Name } reply, "get_data") => new BodyValue(reply),
        (null, "loads") when call[0] is PayloadValue { Path.Parent: null, Reply.Call.Library: PythonTestClient.Name } parsed => parsed,
        (_, "test_client") or (null, "TestClient") => Made(),
        (null, "APIClient" or "Client" or "AsyncClient") when IsDjangos(call.FullName ?? "") => Made(),
        _ => null,
    };

    private static bool IsDjangos(string name) => name.StartsWith("django.test", StringComparison.Ordinal) || name.StartsWith("rest_framework.test", StringComparison.Ordinal);

    private PythonTestClient Made()
    {
        log.HasTestClient = true;
        return new();
    }

    private sealed class DjangoTestCase(PythonTestClient client) : LibraryValue
    {
        public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name is "client" or "async_client" ? client : null;
    }
}

/// <summary>Any of those clients. A fixture that cannot be seen is taken for one by its name, and then only its calls with a path count.</summary>
internal sealed class PythonTestClient(string root = "client") : LibraryValue
{
    public const string Name = "test client";

    public static bool IsNamedLikeOne(string name) => name.Contains("client", StringComparison.Ordinal) || name is "api" or "http" or "ac" or "session" or "api_session";

    public override Symbolic? Call(Invocation call)
    {
        var skipped = call.Name == "request" ? 1 : 0;
        if (call.Name is not ("get" or "post" or "put" or "patch" or "delete" or "head" or "request") || (call[skipped, "url"] ?? call["path"]) is not { } url
            || (Texts.Start(url) is not ("" or ['/', ..]) && !Texts.IsAbsolute(url)))
        {
            return call.Name is "__enter__" or "__aenter__" ? this : null;
        }

        var (data, isRead) = (call[skipped + 1, "data"] ?? call["content"], call.Name is "get" or "head");
        var isJson = call["json"] is not null || data is EncodedValue || (call["format"] ?? call["content_type"])?.Literal?.Contains("json", StringComparison.Ordinal) == true;
        Symbolic? unseen = call.IsOpen ? new UnknownValue() : null;
        return call.Interpreter.Send(new Request(Name, call.Here, skipped == 1 ? call[0, "method"] ?? new UnknownValue() : TextValue.Of(call.Name),
            Texts.Start(url) is ['/', ..] ? TextValue.Concat(new UnknownValue(root), url) : url)
        {
            Query = [call["params"], call["query_string"], call["query_params"], isRead ? data : null, unseen],
            Body = call["json"] ?? (isRead ? null : data ?? (call["files"] is null ? unseen : new UnknownValue())),
            BodyIsForm = !isJson,
            HandlesErrors = true,
        });
    }
}
