using System.Text.Json.Nodes;

namespace Plumbline.Pact;

/// <summary>A provider state that is to be set up for one interaction.</summary>
public sealed class StateContext
{
    private readonly StateScope _scope;

    internal StateContext(ProviderState state, StateScope scope, CancellationToken cancellation) =>
        (Name, Parameters, _scope, CancellationToken) = (state.Name, state.Parameters, scope, cancellation);

    /// <summary>What the consumer wrote after "given".</summary>
    public string Name { get; }

    /// <summary>The state's parameters: an object, or undefined.</summary>
    public Value Parameters { get; }

    /// <summary>Cancelled when the run is.</summary>
    public CancellationToken CancellationToken { get; }

    /// <summary>Gives a value, such as a new record's id, for the places where the pact has <c>${name}</c>.</summary>
    public void Provide(string name, JsonNode? value) => _scope.Provide(name, value);

    /// <summary>Has this run after the interaction, even when that or the rest of the set-up fails or is cancelled. The last one given runs first.</summary>
    public void OnTearDown(Func<Task> tearDown)
    {
        ArgumentNullException.ThrowIfNull(tearDown);
        _scope.OnTearDown(Name, tearDown);
    }

    /// <inheritdoc cref="OnTearDown(Func{Task})"/>
    public void OnTearDown(Action tearDown)
    {
        ArgumentNullException.ThrowIfNull(tearDown);
        OnTearDown(() =>
        {
            tearDown();
            return Task.CompletedTask;
        });
    }
}
