namespace Plumbline.Consumers;

// An interceptor is tried once on a stand-in, to see what it changes. What it only looks at is no call's own need.
internal sealed partial class AxiosClient
{
    private readonly List<Func<Interpreter, Symbolic, Invocation, Symbolic>> _onReply = [];
    private readonly HashSet<Place> _registered = [];
    private bool _changesUrl;
    private bool _addsToQuery;
    private bool _hidesQuery;
    private bool _hidesBody;

    public bool HandlesErrors { get; private set; }

    /// <summary>True where the code sees a reply only after its keys may have been renamed.</summary>
    public bool HidesReplies { get; private set; }

    /// <summary>The client, once something renames keys both ways.</summary>
    public AxiosClient Transformed()
    {
        HidesReplies = _hidesQuery = _hidesBody = true;
        return this;
    }

    private void InterceptRequests(Interpreter interpreter, Symbolic function)
    {
        var (url, root, data, query) = (new UnknownValue(), new UnknownValue(), new UnknownValue(), interpreter.NewObject());
        var config = ScriptLibrary.ObjectWith(interpreter, ("url", url), ("baseURL", root), ("data", data), ("params", query));
        var result = new Settings(interpreter.Apply(function, config) is var returned && returned.Options.Any(option => option is ObjectValue) ? returned : config);
        _changesUrl |= result.Given("url") != url || result.Given("baseURL") != root;
        _hidesBody |= result.Given("data") != data || data.Members is not null;
        _addsToQuery |= result.Given("params") != query || query.IsOpen || query.Fields.Count > 0 || result.Given("url") != url;
        _hidesQuery |= result.Given("params")?.Options.Any(option => option is not ObjectValue { IsOpen: false }) ?? true;
    }

    private void InterceptReplies(Interpreter interpreter, Symbolic function)
    {
        var data = new UnknownValue();
        var response = ScriptLibrary.ObjectWith(interpreter, ("data", data));
        var result = ChoiceValue.WithoutNull(interpreter.Apply(function, response));
        if (response["data"] != data || (result != response && _hasSent))
        {
            HidesReplies = true;
        }
        else if (result == data)
        {
            _onReply.Add((later, reply, call) => later.Declare(later.Member(reply, "data", call.Place), call.TypeArguments is [_, var type, ..] ? type : null));
        }
        else if (result != response)
        {
            _onReply.Add((later, reply, _) => later.Apply(function, reply));
        }
    }

    /// <summary><c>interceptors</c>, or with a side, its <c>request</c> or <c>response</c>.</summary>
    private sealed class Interceptors(AxiosClient client, string? side) : LibraryValue
    {
        public override Symbolic? Member(Interpreter interpreter, string name, Place place) => new Interceptors(client, name);

        public override Symbolic? Call(Invocation call)
        {
            if (call.Name != "use" || !client._registered.Add(call.Place))
            {
                return new UnknownValue();
            }

            client.HandlesErrors |= side == "response" && call[1] is not (null or ConstantValue);
            if (call[0] is { } function and not ConstantValue)
            {
                (side == "response" ? client.InterceptReplies : (Action<Interpreter, Symbolic>)client.InterceptRequests)(call.Interpreter, function);
            }

            return new UnknownValue();
        }
    }
}
