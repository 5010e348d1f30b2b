namespace Plumbline.Consumers;

/// <summary>axios: the module's own client, those that are injected, their responses and their errors.</summary>
internal sealed class AxiosLibrary : ScriptLibrary
{
    public const string Name = "axios";

    private readonly List<(ReplyValue Reply, AxiosClient Client)> _sent = [];
    private AxiosClient? _shared;
    private bool? _isConfiguredElsewhere;

    public override IReadOnlyList<string> Words { get; } = [Name, "$axios"];

    public List<AxiosClient> Clients { get; } = [];

    /// <summary>Whether some function may set a client up after it was made, perhaps one that we follow only later.</summary>
    public bool IsConfiguredElsewhere(Interpreter interpreter) => _isConfiguredElsewhere ??= interpreter.Sources.Files
        .Any(file => file.Language == Language && (file.Utf8.AsSpan().IndexOf(".defaults."u8) >= 0 || file.Utf8.AsSpan().IndexOf("interceptors.request"u8) >= 0));

    public void NoteSent(ReplyValue reply, AxiosClient client) => _sent.Add((reply, client));

    public override Symbolic? Call(Invocation call) => call.FullName switch
    {
        Name => Shared.Call(call with { Name = "" }),
        "axios.all" => call[0],
        "axios.spread" => new LibraryFunction(spread => call.Interpreter.Apply(call[0], spread[0] is ListValue { IsOpen: false } list ? [.. list.Items] : [])),
        { } name when name == $"axios.{call.Name}" => Shared.Call(call),
        { } name when name.StartsWith("axios-", StringComparison.Ordinal) && call[0] is AxiosClient client => name.StartsWith("axios-case", StringComparison.Ordinal) ? client.Transformed() : client,
        null when call.Receiver is UnknownValue { Name: { } name } unknown && name.Split('.')[^1].TrimStart('$', '_', '#') is Name or "axiosInstance" or "axiosClient" =>
            ((AxiosClient)((unknown.Members ??= []).GetValueOrDefault("") ?? (unknown.Members[""] = Injected(name)))).Call(call),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => (target, name) switch
    {
        (ExternalValue { Name: Name }, "defaults" or "interceptors") => Shared.Member(interpreter, name, place),
        (ReplyValue { Call.Library: Name } reply, "data") => interpreter.Parse(reply, type: reply.Tag as TypeReference),
        (ReplyValue { Call.Library: Name } reply, "status") => Interpreter.StatusOf(reply),
        _ => null,
    };

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) =>
        (type is { Name: "ReturnType", Arguments: [var function] } ? function : type).FullName
            is "axios.AxiosInstance" or "axios.AxiosStatic" or "axios.Axios" or "typeof axios" or "typeof axios.create" or "@nestjs/axios.HttpService" ? Injected(name) : null;

    public override Symbolic? Caught(Interpreter interpreter, IReadOnlyList<ReplyValue> sent) => AxiosError.Of(sent);

    /// <summary>An interceptor counts for all of its client's calls, also those that were followed before it was added.</summary>
    public override void Finish(Interpreter interpreter)
    {
        var (anyHandles, anyHides) = (Clients.Exists(client => client.HandlesErrors), Clients.Exists(client => client.HidesReplies));
        foreach (var (reply, client) in _sent)
        {
            reply.Call.HandlesErrors |= client.HandlesErrors || (client.IsInjected && anyHandles);
            if (client.HidesReplies || (client.IsInjected && anyHides))
            {
                reply.Call.Reads.Clear();
                reply.Call.Uses.Clear();
            }
        }
    }

    private AxiosClient Shared => _shared ??= new AxiosClient(this, new ObjectValue(default));

    private AxiosClient Injected(string? name)
    {
        var defaults = new ObjectValue(default);
        defaults.Fields["baseURL"] = new Slot(default) { Value = new UnknownValue(name ?? Name) };
        return new AxiosClient(this, defaults) { IsInjected = true };
    }
}
