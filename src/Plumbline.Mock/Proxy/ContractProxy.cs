using System.Text;
using Plumbline.Contracts;
using Plumbline.Rules;

namespace Plumbline.Mock;

/// <summary>Passes traffic to one upstream unchanged, and holds it against a contract in both directions.</summary>
public sealed class ContractProxy : IAsyncDisposable
{
    private readonly Listener _listener;
    private readonly ProxyRun _run;

    private ContractProxy(Listener listener, ProxyRun run) => (_listener, _run) = (listener, run);

    /// <summary>The rule ids that the proxy adds to those of the contract.</summary>
    public static IReadOnlyList<string> Rules { get; } = [Upstream.FailedRule, UnknownOperations.Rule];

    /// <summary>Where it listens.</summary>
    public Uri Address => _listener.Address;

    /// <summary>Each distinct violation so far with its count, and the operations and statuses that have not been seen.</summary>
    public Report Report => _run.Ledger.ToReport();

    /// <summary>Starts to listen.</summary>
    /// <param name="contract">What the traffic should be.</param>
    /// <param name="upstream">The API's http(s) address. Each request's path is added to this one's.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Gives up starting.</param>
    /// <exception cref="PlumblineException">The upstream is not such an address, or the port cannot be listened on.</exception>
    public static async Task<ContractProxy> StartAsync(Contract contract, Uri upstream, ProxyOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(contract);
        ArgumentNullException.ThrowIfNull(upstream);
        options ??= new ProxyOptions();
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(options.Timeout, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxBodyBytes);
        var run = new ProxyRun(contract.RequireHttp("held against a proxy's traffic"), new Upstream(upstream), options);
        try
        {
            run.Upstream.RefuseLoop(options.Host, options.Port);
            var operations = contract.Operations.Concat(contract.Webhooks).Select(op => new RuleTarget(op.Name, op.OperationId, null));
            UnknownOperations.In(options.Rules ?? RuleSet.Empty, [.. operations]).ForEach(finding => run.Ledger.Add(finding));
            return new(await Listener.StartAsync(options.Host, options.Port, run.HandleAsync, Encoding.Latin1, cancellationToken).ConfigureAwait(false), run);
        }
        catch
        {
            run.Upstream.Dispose();
            throw;
        }
    }

    /// <summary>Stops, and ends the recording. The <see cref="Report"/> can still be read.</summary>
    public async ValueTask DisposeAsync()
    {
        await _listener.DisposeAsync().ConfigureAwait(false);
        await _run.DisposeAsync().ConfigureAwait(false);
    }
}
