namespace Plumbline.Consumers;

/// <summary>The ways into requests, httpx and aiohttp: their functions, their clients, and a client that is handed in without a type.</summary>
internal sealed class PythonHttp : Library
{
    // The one class that has a method of each name; null where several do.
    private readonly Dictionary<string, ClassValue?> _owners = [];
    private int _classesSeen;

    public override Language Language => Language.Python;

    public override IReadOnlyList<string> Words => ["import requests", "from requests", ", requests", "requests.Session", "httpx", "aiohttp", ".json()", "raise_for_status"];

    public override Symbolic? Call(Invocation call)
    {
        if (call.Receiver is UnknownValue { Name: { } name } unknown)
        {
            return unknown.Type is null or { Name: "any" } && OwnClient(name, call) is { } own
                ? call.Interpreter.CallMethod(call.Interpreter.TypicalInstance(own), call)
                : Guessed(name, call)?.Call(call);
        }

        return LibraryOf(call.FullName) is not { } library ? null
            : IsClient(call.Name) ? new PythonClient(call.Interpreter, library).Configure(call)
            : call.Name == "Request" ? new PythonRequest(call)
            : call.FullName == $"{library}.{call.Name}" || call.FullName == $"requests.api.{call.Name}" ? new PythonClient(call.Interpreter, library) { IsShared = false }.Call(call)
            : null;
    }

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) =>
        LibraryOf(type.FullName) is { } library && IsClient(type.Name) ? PythonClient.MadeElsewhere(interpreter, library, name) : null;

    private static bool IsClient(string name) => name is "session" or "Client" or "AsyncClient" or "TestClient" || name.EndsWith("Session", StringComparison.Ordinal);

    private static string? LibraryOf(string? fullName) => fullName?[..Math.Max(0, fullName.IndexOf('.', StringComparison.Ordinal))] switch
    {
        "requests" or "requests_oauthlib" or "requests_cache" or "requests_toolbelt" => PythonClient.Requests,
        "httpx" => PythonClient.Httpx,
        "fastapi" or "starlette" when fullName.EndsWith(".TestClient", StringComparison.Ordinal) => PythonClient.Httpx,
        "aiohttp" => PythonClient.Aiohttp,
        _ => null,
    };

    /// <summary>The one class of the consumer's that has this method and sends requests, where the names leave little doubt.</summary>
    private ClassValue? OwnClient(string name, Invocation call)
    {
        var isVerb = call.Name is "get" or "post" or "put" or "patch" or "delete" or "request" or "stream" or "send";
        var isNamedSo = name.EndsWith("api", StringComparison.OrdinalIgnoreCase) || (!isVerb && name.EndsWith("client", StringComparison.OrdinalIgnoreCase));
        if (call.Name is "" or ['_', ..] or "raise_for_status" || (!isNamedSo && !call.Name.Contains('_', StringComparison.Ordinal)))
        {
            return null;
        }

        for (; _classesSeen < call.Interpreter.Classes.Count; _classesSeen++)
        {
            foreach (var member in call.Interpreter.Classes[_classesSeen].Members)
            {
                if (member.Syntax is FunctionSyntax { Name: { } method } && member.Scope.Module.File.Language == Language)
                {
                    _owners[method] = _owners.ContainsKey(method) ? null : member.Owner;
                }
            }
        }

        return _owners.GetValueOrDefault(call.Name) is { } only && only != call.Interpreter.Frame.Function?.Owner && (only.Scope.Module.Sends || call.Interpreter.Sources.UsesLibrary(only.Scope.Module.File)) ? only : null;
    }

    /// <summary>An unknown value is taken for a client where both its name and its argument say so, unlike <c>session.get("user")</c>.</summary>
    private static PythonClient? Guessed(string name, Invocation call)
    {
        bool IsCalled(string word) => name.EndsWith(word, StringComparison.OrdinalIgnoreCase);
        var url = call[call.Name is "request" or "stream" ? 1 : 0, "url"];
        if (!(IsCalled("session") || IsCalled("client") || IsCalled("http")) || url is null || !url.Options.All(IsUrl))
        {
            return null;
        }

        // It may be a wrapper, which checks the status itself.
        var client = PythonClient.MadeElsewhere(call.Interpreter, PythonClient.Untyped, name);
        client.HandlesErrors = !IsCalled("session");
        return client;
    }

    private static bool IsUrl(Symbolic value) => value is TextValue text && (Texts.IsAbsolute(text) || text.Pieces.FirstOrDefault(piece => piece.Text is not null)?.Text is ['/', ..]);
}
