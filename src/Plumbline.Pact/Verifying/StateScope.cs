using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>The provider's states for one interaction: sets them up, gathers the values that they give, and tears them down.</summary>
internal sealed class StateScope(ProviderCallbacks callbacks, StateChangeOptions? endpoint, ProviderConnection provider, Verdict verdict)
{
    private static readonly ProviderState NoState = new("");

    private readonly OrderedDictionary<string, Value> _values = [];
    private readonly List<ProviderState> _posted = [];
    private readonly Stack<(string State, Func<Task> Run)> _tearDowns = [];

    /// <summary>The states' parameters, and over them what their set-up gave, as an object.</summary>
    public Value Values => Value.ObjectOf(_values.Select(entry => (entry.Key, entry.Value)));

    public void Provide(string name, Value value) => _values[name] = value;

    public void OnTearDown(string state, Func<Task> tearDown) => _tearDowns.Push((state, tearDown));

    /// <summary>False when a set-up failed, so that the interaction would prove nothing.</summary>
    public async Task<bool> SetUpAsync(IReadOnlyList<ProviderState> states, CancellationToken cancellation)
    {
        foreach (var (name, value) in states.SelectMany(state => state.Parameters.Members))
        {
            Provide(name, value);
        }

        foreach (var setUp in callbacks.BeforeEach.TakeWhile(_ => !verdict.HasFailed))
        {
            await CallAsync(NoState.Name, "setting up", () => setUp(new StateContext(NoState, this, cancellation)), cancellation).ConfigureAwait(false);
        }

        // As with the reference verifier, the endpoint hears of an interaction without states too, and can reset the provider then.
        foreach (var state in (states.Count == 0 && endpoint is not null ? [NoState] : states).TakeWhile(_ => !verdict.HasFailed))
        {
            if (state != NoState && (callbacks.States.GetValueOrDefault(state.Name) ?? callbacks.OtherStates) is { } setUp)
            {
                await CallAsync(state.Name, "setting up", () => setUp(new StateContext(state, this, cancellation)), cancellation).ConfigureAwait(false);
            }
            else if (endpoint is not null)
            {
                _posted.Add(state);
                await PostAsync(state, isSetUp: true, cancellation).ConfigureAwait(false);
            }
            else if (state.Name != "")
            {
                verdict.Add(new Finding(VerifyRules.StateUnhandled, Severity.Warning, $"nothing sets up the state {JsonText.Quote(state.Name)}")
                {
                    Hint = callbacks.States.Count == 0 ? "give a state-change URL (--state-change-url) or, from code, a callback"
                        : $"there is no callback of that name{Suggestion.For(state.Name, callbacks.States.Keys)}",
                    Cause = state.Name,
                });
            }
        }

        return !verdict.HasFailed;
    }

    /// <summary>Takes no token, since it must also run after a cancellation.</summary>
    public async Task TearDownAsync()
    {
        foreach (var state in endpoint is { TearDown: true } ? _posted : [])
        {
            await CallAsync(state.Name, "tearing down", () => PostAsync(state, isSetUp: false, CancellationToken.None), CancellationToken.None).ConfigureAwait(false);
        }

        while (_tearDowns.TryPop(out var tearDown))
        {
            await CallAsync(tearDown.State, "tearing down", tearDown.Run, CancellationToken.None).ConfigureAwait(false);
        }
    }

    private async Task CallAsync(string state, string doing, Func<Task> callback, CancellationToken cancellation)
    {
        try
        {
            await callback().ConfigureAwait(false);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            Fail(state, doing, Verdict.Describe(error), null);
        }
    }

    private async Task PostAsync(ProviderState state, bool isSetUp, CancellationToken cancellation)
    {
        var exchange = await provider.PostAsync(endpoint!.Url, request => Fill(request, state, isSetUp ? "setup" : "teardown"), cancellation).ConfigureAwait(false);
        if (exchange.Fault is { } fault)
        {
            Fail(state.Name, isSetUp ? "setting up" : "tearing down", fault, exchange.Show());
            return;
        }

        foreach (var (name, value) in WireJson.Read(exchange.Response.Bytes).Members)
        {
            Provide(name, value);
        }
    }

    private void Fill(ApiRequest request, ProviderState state, string action)
    {
        if (!endpoint!.AsQuery)
        {
            var given = state.Parameters.Exists ? state.Parameters : WireJson.Object();
            request.WithJson(WireJson.Object(("state", Value.Of(state.Name)), ("params", given), ("action", Value.Of(action))));
            return;
        }

        // A parameter that is itself named state or action must not pass for the state.
        var parameters = state.Parameters.Members.Select(member => (member.Name, member.Value.AsString() ?? member.Value.ToString()));
        foreach (var (name, text) in parameters.Append(("state", state.Name)).Append(("action", action)))
        {
            Pairs.SetQuery(request, name, text);
        }
    }

    private void Fail(string state, string doing, string why, Reproduction? proof)
    {
        var what = $"{doing} {(state == "" ? "the provider" : $"the state {JsonText.Quote(state)}")} failed";
        verdict.Add(new Finding(VerifyRules.StateFailed, Severity.Error, $"{what}: {why}") { Reproduction = proof, Identity = what, Cause = $"{what}: {why}" });
    }
}
