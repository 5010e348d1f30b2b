using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>The provider's own code that a verification calls.</summary>
internal sealed class ProviderCallbacks
{
    public Dictionary<string, Func<StateContext, Task>> States { get; } = [];

    public Dictionary<string, Func<CancellationToken, Task<ProducedMessage>>> Messages { get; } = [];

    public List<Func<StateContext, Task>> BeforeEach { get; } = [];

    public Func<StateContext, Task>? OtherStates { get; set; }

    public Action<ApiRequest>? RequestFilter { get; set; }
}
