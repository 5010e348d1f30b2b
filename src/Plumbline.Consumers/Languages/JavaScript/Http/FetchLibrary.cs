namespace Plumbline.Consumers;

/// <summary><c>fetch</c>, its stand-ins from npm, and the response that ky and got share with it.</summary>
internal sealed class FetchLibrary : ScriptLibrary
{
    private const string Name = "fetch";

    public override IReadOnlyList<string> Words { get; } = [Name, "unfetch"];

    public override Symbolic? Call(Invocation call)
    {
        if (call.Receiver is ReplyValue { Call.Library: Name or "ky" or "got" } reply)
        {
            return call.Name switch
            {
                "json" => call.Interpreter.Parse(reply, type: call.TypeArguments is [var type] ? type : reply.Tag as TypeReference),
                "text" => new BodyValue(reply),
                "clone" => reply,
                _ => null,
            };
        }

        return Called(call) switch
        {
            { } name when IsFetch(name) => Send(call),
            { } name when call.Name is "bind" or "call" && name.Length > 5 && IsFetch(name[..^5]) =>
                call.Name == "bind" ? new ExternalValue(Name) : Send(call with { Arguments = [.. call.Arguments.Skip(1)] }),
            "Request" or "node-fetch.Request" or "undici.Request" when call[0] is { } url => new RequestValue(call.Here, url, Settings.At(call, 1)),
            null when IsInjected(call) => Send(call),
            _ => null,
        };
    }

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => (target, name) switch
    {
        (ReplyValue { Call.Library: Name or "ky" or "got" } reply, "ok") => Interpreter.Succeeded(reply),
        (ReplyValue { Call.Library: Name or "ky" } reply, "status") => Interpreter.StatusOf(reply),
        (ExternalValue module, "default") => module,
        _ => null,
    };

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) =>
        type.FullName is "typeof fetch" or "typeof globalThis.fetch" or "typeof window.fetch" ? new ExternalValue(Name) : null;

    private static bool IsFetch(string name) => name is Name or "node-fetch" or "cross-fetch" or "cross-fetch.fetch" or "undici.fetch" or "isomorphic-fetch"
        or "isomorphic-unfetch" or "unfetch" or "portable-fetch" or "whatwg-fetch.fetch" or "make-fetch-happen" or "expo/fetch.fetch";

    // Caches and models have a fetch too, so one that is handed in counts only with something like a URL.
    private static bool IsInjected(Invocation call) =>
        (call.Name != "" ? call.Receiver is ObjectValue or UnknownValue ? call.Name : null : (call.Receiver as UnknownValue)?.Name?.Split('.')[^1])?.TrimStart('_', '#')
            is Name or "fetchFn" or "fetchImpl" or "fetchApi" or "fetchImplementation" or "customFetch"
        && call[0] is { } url && (url is RequestValue or UrlValue || url.Options.Any(option =>
            option is TextValue text && (Texts.IsAbsolute(text) || (text.Pieces is [{ Hole: not null }, ..] && text.Pieces.Any(piece => piece.Text?.StartsWith('/') == true)))));

    private static Symbolic Send(Invocation call)
    {
        var made = call[0] as RequestValue;
        var (settings, earlier) = (Settings.At(call, 1), made?.Settings ?? default);
        Symbolic? Setting(string name) => settings.Given(name) ?? earlier[name] ?? settings[name];
        var method = Setting("method") ?? TextValue.Of("GET");

        // A page that wraps the browser's fetch may add to every request.
        var isReplaced = call.Interpreter.Sources.Mention(Language.JavaScript, "window.fetch = ", "= window.fetch");
        return call.Interpreter.Send(new Request(Name, made?.Origin ?? call.Here, method, made?.Url ?? call[0] ?? new UnknownValue())
        {
            Query = isReplaced ? [new UnknownValue()] : [],
            Headers = made is null && !isReplaced ? [Setting("headers")] : null,
            Body = method.Literal == "GET" ? null : Setting("body") is var body && body is ObjectValue ? new UnknownValue() : body,
        });
    }

    private sealed class RequestValue(Handover origin, Symbolic url, Settings settings) : LibraryValue
    {
        public Handover Origin { get; } = origin;

        public Symbolic Url { get; } = url;

        public Settings Settings { get; } = settings;
    }
}
