using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>Replays pacts against their provider, one interaction at a time, and holds each answer against what the consumer expects.</summary>
/// <param name="options">The pacts, and the way to the provider.</param>
public sealed class PactVerifier(VerifyOptions options)
{
    private readonly ProviderCallbacks _callbacks = new();

    /// <summary>The rule ids of a verification's findings.</summary>
    public static IReadOnlyList<string> Rules => VerifyRules.All;

    /// <summary>Sets up the provider state of this name.</summary>
    public PactVerifier WithState(string name, Func<StateContext, Task> setUp) => With(setUp, () => _callbacks.States[name] = setUp);

    /// <inheritdoc cref="WithState(string, Func{StateContext, Task})"/>
    public PactVerifier WithState(string name, Action<StateContext> setUp) => WithState(name, AsTask(setUp));

    /// <summary>Sets up each state that has no callback of its own.</summary>
    public PactVerifier WithOtherStates(Func<StateContext, Task> setUp) => With(setUp, () => _callbacks.OtherStates = setUp);

    /// <inheritdoc cref="WithOtherStates(Func{StateContext, Task})"/>
    public PactVerifier WithOtherStates(Action<StateContext> setUp) => WithOtherStates(AsTask(setUp));

    /// <summary>Runs before each interaction's states, as a state with an empty name. It suits emptying a database.</summary>
    public PactVerifier BeforeEach(Func<StateContext, Task> setUp) => With(setUp, () => _callbacks.BeforeEach.Add(setUp));

    /// <inheritdoc cref="BeforeEach(Func{StateContext, Task})"/>
    public PactVerifier BeforeEach(Action<StateContext> setUp) => BeforeEach(AsTask(setUp));

    /// <summary>Produces the message that has this description, once its states are set up.</summary>
    public PactVerifier WithMessage(string description, Func<CancellationToken, Task<ProducedMessage>> produce) =>
        With(produce, () => _callbacks.Messages[description] = produce);

    /// <inheritdoc cref="WithMessage(string, Func{CancellationToken, Task{ProducedMessage}})"/>
    public PactVerifier WithMessage(string description, Func<ProducedMessage> produce) => With(produce, () => WithMessage(description, _ => Task.FromResult(produce())));

    /// <summary>Changes each of the pacts' requests just before it is sent, such as to give it a fresh token.</summary>
    public PactVerifier WithRequestFilter(Action<ApiRequest> filter) => With(filter, () => _callbacks.RequestFilter += filter);

    /// <summary>Verifies the pacts. The report has a case for each interaction. When cancelled, it tears down, and reports that the run is incomplete.</summary>
    /// <param name="client">The way to the provider, such as an in-memory host's, which is used as it is. By default, a client of our own.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="PlumblineException">A pact cannot be read, there is nothing to verify, or the provider or the broker cannot be reached.</exception>
    public async Task<Report> VerifyAsync(HttpClient? client = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        var broker = options.Broker?.Broker.Open(cancellationToken);
        try
        {
            var pacts = await new PactLoader(options, broker, cancellationToken).LoadAsync().ConfigureAwait(false);
            var provider = new ProviderConnection(options.Connection, client);
            await using var closing = provider.ConfigureAwait(false);
            return await new Verification(options, _callbacks, provider, broker).RunAsync(pacts, cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            if (broker is not null)
            {
                await broker.DisposeAsync().ConfigureAwait(false);
            }
        }
    }

    /// <summary>As <see cref="VerifyAsync"/>, for a test: it throws unless all is well.</summary>
    /// <param name="client">The way to the provider.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="PactVerificationException">There is an error among the findings, or the results could not be published.</exception>
    public async Task<Report> AssertAsync(HttpClient? client = null, CancellationToken cancellationToken = default)
    {
        var report = await VerifyAsync(client, cancellationToken).ConfigureAwait(false);
        return report.Fails(options.Report.Settings.FailOn) || report.Failures.Count > 0 ? throw new PactVerificationException(report) : report;
    }

    private static Func<StateContext, Task> AsTask(Action<StateContext> setUp)
    {
        ArgumentNullException.ThrowIfNull(setUp);
        return state =>
        {
            setUp(state);
            return Task.CompletedTask;
        };
    }

    private PactVerifier With(Delegate callback, Action keep)
    {
        ArgumentNullException.ThrowIfNull(callback);
        keep();
        return this;
    }
}
