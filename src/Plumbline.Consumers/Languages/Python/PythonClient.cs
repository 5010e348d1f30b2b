namespace Plumbline.Consumers;

/// <summary>A session of requests or aiohttp, or a client of httpx, with what it adds to each request.</summary>
internal sealed class PythonClient(Interpreter interpreter, string library) : LibraryValue
{
    public const string Requests = "requests";
    public const string Httpx = "httpx";
    public const string Aiohttp = "aiohttp";
    public const string Untyped = "a Python client";

    private readonly Dictionary<string, Slot> _settings = new()
    {
        ["base_url"] = interpreter.NewSlot(),
        ["auth"] = interpreter.NewSlot(),
        ["params"] = interpreter.NewSlot(interpreter.NewObject()),
        ["headers"] = interpreter.NewSlot(interpreter.NewObject()),
    };

    private readonly SourceFile _file = interpreter.File;
    private bool _throws;

    /// <summary>False for the one that a plain function such as <c>requests.get</c> makes for itself.</summary>
    public bool IsShared { get; init; } = true;

    public bool HandlesErrors { get; set; }

    public static PythonClient MadeElsewhere(Interpreter interpreter, string library, string? name)
    {
        var client = new PythonClient(interpreter, library);
        client._settings["headers"].Value = new UnknownValue();
        client._settings["base_url"].Value = library == Requests ? ConstantValue.Absent : new UnknownValue(name);
        return client;
    }

    public PythonClient Configure(Invocation call)
    {
        if (library != Requests && (call.IsOpen || (library == Aiohttp && call[0] is not null)))
        {
            Set(call.Interpreter, "base_url", call[0] ?? new UnknownValue("base_url"));
        }

        if (call.IsOpen || call.Name.StartsWith("OAuth", StringComparison.Ordinal))
        {
            Set(call.Interpreter, "auth", new UnknownValue());
        }

        foreach (var argument in call.Arguments)
        {
            Assign(call.Interpreter, argument.Name, argument.Value);
        }

        return this;
    }

    public override Symbolic? Call(Invocation call) => call.Name switch
    {
        "get" or "post" or "put" or "patch" or "delete" or "head" or "options" or "request" or "stream" => Override(call) ?? Send(new PythonRequest(call), call.Interpreter),
        "build_request" => new PythonRequest(call),
        "prepare_request" => call[0, "request"],
        "send" => call[0, "request"]?.Options.OfType<PythonRequest>().ToList() is [var prepared] ? Send(prepared, call.Interpreter) : null,
        "__init__" => Configure(call),
        "__enter__" or "__aenter__" => this,
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name switch
    {
        "params" or "headers" => _settings[name].Present,
        "base_url" when !ChoiceValue.IsNull(_settings[name].Present) => _settings[name].Present,
        "get" or "post" or "put" or "patch" or "delete" or "head" or "options" or "request" => new LibraryFunction(call => Call(call with { Name = name })!),
        "hooks" or "event_hooks" => Hooked(),
        _ => null,
    };

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value)
    {
        switch (name?.Text)
        {
            case "params" or "headers" or "auth":
                Set(interpreter, name.Text, value);
                break;

            // On a subclass of requests' session, it is the subclass's own field.
            case "base_url" when library != Requests || _file.Text.Contains("BaseUrlSession", StringComparison.Ordinal):
                Set(interpreter, name.Text, value);
                break;
            case "hooks" or "event_hooks":
                Hooked();
                break;
            case "raise_for_status":
                _throws = interpreter.TruthOf(value) != false;
                break;
        }
    }

    private void Set(Interpreter interpreter, string setting, Symbolic value) => interpreter.Write(_settings[setting], value);

    private UnknownValue Hooked()
    {
        HandlesErrors = true;
        return new UnknownValue();
    }

    /// <summary>All the verbs go through <c>request</c>, which a subclass may have made its own.</summary>
    private static Symbolic? Override(Invocation call) => call is { Name: not ("request" or "stream"), Derived: { } self } && self.Class?.Find("request") is not null
        ? call.Interpreter.CallMethod(self, call with { Name = "request", Derived = null, Arguments = [new Argument(TextValue.Of(call.Name.ToUpperInvariant())), .. call.Arguments] })
        : null;

    private Symbolic Send(PythonRequest request, Interpreter interpreter)
    {
        var root = _settings["base_url"].Present;
        var hasAuth = !ChoiceValue.IsNull(_settings["auth"].Present) || request["auth"] is not null;

        // A full URL may come in a hole, which a base before it would hide.
        var isRelative = Texts.Start(request.Url) != "" || (library == Httpx && root is not UnknownValue);
        return interpreter.Send(new Request(library, request.Origin, request.Method, isRelative ? Texts.UnderBase(root, request.Url) : request.Url)
        {
            Query = [.. Shared("params"), request["params"], (request.IsOpen && request["params"] is null) || ((hasAuth || IsShared) && HookChangesUrls(interpreter.Sources)) ? new UnknownValue() : null],
            Headers = hasAuth || request.IsOpen ? null : [.. Shared("headers"), request["headers"]],
            Body = request.Body(interpreter),
            BodyIsForm = true,
            ThrowsOnFailure = _throws || (request["raise_for_status"] is { } raises && interpreter.TruthOf(raises) != false),
            HandlesErrors = HandlesErrors || _throws || request["hooks"] is not null,
        });
    }

    private static bool HookChangesUrls(SourceIndex sources) => sources.Mention(Language.Python, ".prepare_url(")
        || ((string[])["auth_flow", "AuthBase", "HTTPAdapter", "event_hooks", "HTTPTransport"]).Any(hook => sources.Mention(Language.Python, hook, ".url = "));

    // Another function, such as one that logs in, may add to a setting that the file mentions.
    private Symbolic?[] Shared(string setting) =>
        IsShared ? [_settings[setting].Present, _file.Text.Contains($".{setting}", StringComparison.Ordinal) ? new UnknownValue() : null] : [];
}
