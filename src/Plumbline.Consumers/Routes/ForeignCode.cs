namespace Plumbline.Consumers;

/// <summary>
/// The last library of a server's language. It tells what a package makes, such as middleware, from the server's own values that
/// could not be followed, and notes where a router is handed to code that may add to it.
/// </summary>
internal sealed class ForeignCode(Language language) : Library
{
    public override Language Language => language;

    public override Symbolic? Call(Invocation call)
    {
        var made = call.FullName is { } name and not ("require" or "import" or "getattr" or "importlib.import_module" or "__import__") ? new ForeignValue(name) : null;
        var isUnseen = call.Class is null && (made?.MayRoute ?? (call.Receiver is UnknownValue || call.FullName is not null));
        foreach (var group in isUnseen ? call.Arguments.Select(argument => RouteGroup.Of(argument.Value)).OfType<RouteGroup>() : [])
        {
            group.Lose(call, "/");
        }

        return made;
    }
}

/// <summary>What a package made, and whatever is taken from that.</summary>
internal sealed class ForeignValue(string name) : LibraryValue
{
    private static readonly string[] RoutingWords = ["route", "proxy", "register", "controller", "useExpressServer", "openapi.initialize"];

    public string Name { get; } = name;

    /// <summary>True where its name suggests that it serves paths, or adds routes.</summary>
    public bool MayRoute => Array.Exists(RoutingWords, word => Name.Contains(word, StringComparison.OrdinalIgnoreCase));

    public override Symbolic? Call(Invocation call) => this;

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => this;
}
