namespace Plumbline.Consumers;

/// <summary>An instance of axios, with its defaults and what its interceptors do.</summary>
internal sealed partial class AxiosClient : LibraryValue
{
    private readonly AxiosLibrary _library;
    private readonly ObjectValue _defaults;
    private bool _hasSent;

    public AxiosClient(AxiosLibrary library, ObjectValue defaults)
    {
        (_library, _defaults) = (library, defaults);
        library.Clients.Add(this);
    }

    /// <summary>True where we do not see it made, so that it may be any of the others.</summary>
    public bool IsInjected { get; init; }

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name switch
    {
        "defaults" => _defaults,
        "interceptors" => new Interceptors(this, null),
        "axiosRef" => this,
        _ when IsMethod(name) => new LibraryFunction(call => Call(call with { Name = name })!),
        _ => null,
    };

    public override Symbolic? Call(Invocation call)
    {
        switch (call.Name)
        {
            case "create":
                var defaults = call.Interpreter.NewObject();
                call.Interpreter.Merge(defaults, _defaults);
                call.Interpreter.Merge(defaults, call[0] ?? ConstantValue.Null);
                return new AxiosClient(_library, defaults);
            case "" or "request":
                var hasUrl = call[1] is not null || call[0]?.Options.Any(option => option is TextValue or UrlValue) == true;
                var settings = Settings.At(call, hasUrl ? 1 : 0);
                return Send(call, settings["method"] ?? TextValue.Of("GET"), hasUrl ? call[0] : settings["url"], settings["data"], settings);
            case var name when IsMethod(name):
                var hasBody = name.StartsWith('p');
                var options = Settings.At(call, hasBody ? 2 : 1);
                return Send(call, TextValue.Of(name.Replace("Form", "", StringComparison.Ordinal)), call[0], hasBody ? Settings.At(call, 1).Value : options["data"], options);
            default:
                return null;
        }
    }

    private static bool IsMethod(string name) => name is "request" or "get" or "delete" or "head" or "options" or "post" or "put" or "patch" or "postForm" or "putForm" or "patchForm";

    private Symbolic Send(Invocation call, Symbolic method, Symbolic? url, Symbolic? body, Settings settings)
    {
        var (interpreter, defaults) = (call.Interpreter, new Settings(_defaults));
        Symbolic? Setting(string name) => settings.Given(name) ?? defaults.Given(name);
        var isUnsure = IsInjected || _library.IsConfiguredElsewhere(interpreter);
        var root = _changesUrl ? new UnknownValue("baseURL") : Setting("baseURL") ?? (isUnsure || _defaults.IsOpen ? new UnknownValue("baseURL") : null);
        var contentType = new Settings(Setting("headers")).Given("Content-Type")?.Literal;
        var sent = interpreter.Send(new Request(AxiosLibrary.Name, call.Here, method, Under(root, url ?? TextValue.Empty))
        {
            Query = _hidesQuery ? [new UnknownValue()] : [defaults["params"], settings["params"], _addsToQuery ? new UnknownValue() : null],
            Headers = isUnsure ? null : [defaults["headers"], settings["headers"]],
            Body = method.Literal?.ToUpperInvariant() == "GET" ? null : _hidesBody || Setting("transformRequest") is not null ? new UnknownValue() : body,
            BodyIsForm = call.Name.EndsWith("Form", StringComparison.Ordinal) || contentType?.Contains("form", StringComparison.Ordinal) == true,
            ThrowsOnFailure = !_defaults.Fields.ContainsKey("validateStatus") && (settings.Value as ObjectValue)?["validateStatus"] is null,
        });
        _hasSent = true;
        var isJson = Setting("transformResponse") is null && Setting("responseType") is null or { Literal: "json" };
        foreach (var reply in sent.Options.OfType<ReplyValue>())
        {
            reply.Tag = call.TypeArguments is [var type, ..] && _onReply.Count == 0 ? type : null;
            _library.NoteSent(reply, this);
        }

        return !isJson ? WithoutData(sent) : _onReply.Aggregate(sent, (reply, change) => change(interpreter, reply, call));
    }

    // A URL that may be absolute stands alone in those cases, and one that brings a base needs no second that we cannot see.
    private static Symbolic Under(Symbolic? root, Symbolic url) => url is ChoiceValue { Options: [var first, var second] } choice && choice.Options.Any(Texts.IsAbsolute)
        ? ChoiceValue.Join(Texts.UnderBase(root, first), Texts.UnderBase(root, second), choice.Decider)
        : url is TextValue { Pieces: [{ Hole: { } start }, { Text: ['/', ..] }, ..] } && (root is UnknownValue { Name: "baseURL" } || start.Options.Any(Texts.IsAbsolute)) ? url
        : Texts.UnderBase(root, url);

    /// <summary>A response whose body we do not follow. We then do not see its status looked at either.</summary>
    private static UnknownValue WithoutData(Symbolic sent)
    {
        PromiseLibrary.Handle(sent);
        return new UnknownValue();
    }
}
