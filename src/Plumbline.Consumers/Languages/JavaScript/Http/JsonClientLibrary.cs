namespace Plumbline.Consumers;

/// <summary>ky, got and Angular's HttpClient, which encode JSON themselves and throw on a failure.</summary>
internal sealed class JsonClientLibrary : ScriptLibrary
{
    private const string Angular = "HttpClient";
    private const string AngularType = "@angular/common/http.HttpClient";

    public override IReadOnlyList<string> Words { get; } = ["'ky'", "\"ky\"", "'got'", "\"got\"", "@angular/common/http"];

    public override Symbolic? Call(Invocation call) => call.FullName switch
    {
        "ky" or "got" => new Client(call.FullName, []).Call(call with { Name = "" }),
        { } name when name == $"ky.{call.Name}" || name == $"got.{call.Name}" => new Client(name[..name.IndexOf('.', StringComparison.Ordinal)], []).Call(call),
        "@angular/core.inject" => call[0] is ClassValue type ? call.Interpreter.TypicalInstance(type) : call[0] is ExternalValue { Name: AngularType } ? new Client(Angular, []) : null,
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => (target, name) switch
    {
        (ReplyValue { Call.Library: "got" } reply, "body") => reply.Tag is TypeReference or true ? interpreter.Parse(reply, type: reply.Tag as TypeReference) : new BodyValue(reply),
        (ReplyValue { Call.Library: "got" } reply, "statusCode") => Interpreter.StatusOf(reply),
        _ => null,
    };

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) => type.FullName switch
    {
        AngularType => new Client(Angular, []),
        "ky.KyInstance" => new Client("ky", [new Settings(new UnknownValue())]),
        "got.Got" => new Client("got", [new Settings(new UnknownValue())]),
        _ => null,
    };

    /// <param name="library">Which of the three.</param>
    /// <param name="defaults">The latest first.</param>
    private sealed class Client(string library, Settings[] defaults) : LibraryValue
    {
        public override Symbolic? Call(Invocation call) => (call.Name, library) switch
        {
            ("create" or "extend", not Angular) => new Client(library, [Settings.At(call, 0), .. defaults]),
            ("", not Angular) => Send(call, Settings.At(call, 1)["method"] ?? TextValue.Of("GET"), Settings.At(call, 1)),
            ("get" or "delete" or "head", Angular) => SendForAngular(call, Settings.At(call, 1)["body"], Settings.At(call, 1)),
            ("post" or "put" or "patch", Angular) => SendForAngular(call, call[1], Settings.At(call, 2)),
            ("get" or "delete" or "head" or "post" or "put" or "patch", _) => Send(call, TextValue.Of(call.Name), Settings.At(call, 1)),
            _ => null,
        };

        private Symbolic Send(Invocation call, Symbolic method, Settings own)
        {
            Settings[] all = [own, .. defaults];
            Symbolic? Setting(string name) => all.Select(settings => settings.Given(name)).FirstOrDefault(value => value is not null);
            var hasHooks = Setting("hooks") is not null;
            var root = Setting("prefixUrl") ?? Setting("prefix") ?? Setting("baseUrl") ?? (defaults.Any(settings => settings.IsOpen) ? new UnknownValue("prefixUrl") : null);
            var sent = call.Interpreter.Send(new Request(library, call.Here, method, Texts.UnderBase(root, call[0] is { } url and not ObjectValue ? url : new UnknownValue()))
            {
                Query = [.. all.Select(settings => settings["searchParams"]), hasHooks ? new UnknownValue() : null],
                Body = own.Given("json") ?? own.Given("form") ?? (method.Literal is "get" or "GET" ? null : own["body"]),
                BodyIsForm = own.Given("form") is not null,
                ThrowsOnFailure = Setting("throwHttpErrors") is null,
                HandlesErrors = hasHooks,
            });
            foreach (var reply in sent.Options.OfType<ReplyValue>())
            {
                reply.Tag = call.TypeArguments is [var type] ? type : Setting("responseType")?.Literal == "json";
            }

            return Setting("parseJson") is null && new Settings(Setting("hooks")).Given("afterResponse") is null ? sent : new UnknownValue();
        }

        // An application's interceptors often put the base in front, and handle errors.
        private static Symbolic SendForAngular(Invocation call, Symbolic? body, Settings settings)
        {
            var url = call[0] ?? new UnknownValue();
            var sent = call.Interpreter.Send(new Request(Angular, call.Here, TextValue.Of(call.Name), Texts.Start(url) == "" ? url : Texts.UnderBase(new UnknownValue(Angular), url))
            {
                Query = [settings["params"]],
                Body = call.Name == "get" ? null : body,
                ThrowsOnFailure = true,
                HandlesErrors = true,
            });
            return settings.Given("observe") is null && settings.Given("responseType") is null
                ? call.Interpreter.Parse(sent, type: call.TypeArguments is [var type] ? type : null) : new UnknownValue();
        }
    }
}
