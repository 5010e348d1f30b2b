using System.Net;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>
/// Checks the traffic of an <see cref="HttpClient"/> against a contract, and passes it on unchanged. A body of unknown
/// length is checked as it is read, so a stream is never held back.
/// </summary>
public sealed class ContractHandler : DelegatingHandler
{
    private const string Job = "held against a client's traffic";

    private readonly Lock _lock = new();
    private long _exchanges;

    /// <summary>For a factory or a test host that supplies the inner handler. Left without one, it uses the network.</summary>
    public ContractHandler(Contract contract) => Contract = contract.RequireHttp(Job);

    /// <summary>Checks what goes to and comes from another handler.</summary>
    public ContractHandler(Contract contract, HttpMessageHandler innerHandler)
        : base(innerHandler) => Contract = contract.RequireHttp(Job);

    /// <summary>Set this option to true on a request that is wrong on purpose. Its response is still checked.</summary>
    public static HttpRequestOptionsKey<bool> SkipRequestCheck { get; } = new("Plumbline.SkipRequestCheck");

    /// <summary>Whether an error throws a <see cref="ContractViolationException"/>, as it does by default, or only joins the <see cref="Report"/>.</summary>
    public bool ThrowOnViolation { get; init; } = true;

    /// <summary>Whether requests are checked as well as responses, as they are by default.</summary>
    public bool CheckRequests { get; init; } = true;

    /// <summary>Picks the requests that are calls to this API. By default all are.</summary>
    public Func<HttpRequestMessage, bool>? Filter { get; init; }

    /// <summary>Takes each finding after grading. It may be called from several threads at once.</summary>
    public Action<Finding>? OnFinding { get; init; }

    /// <summary>Strictness, and how findings are graded.</summary>
    public ValidationOptions Options { get; init; } = new();

    /// <summary>The most that is kept of one body, or of one item of a stream. A larger one passes unchecked, with a note.</summary>
    public int MaxBodyBytes { get; init; } = 16 * 1024 * 1024;

    /// <summary>Everything found so far. Its summary counts the exchanges as <c>documents</c>.</summary>
    public Report Report
    {
        get
        {
            lock (_lock)
            {
                Collected.SetSummary("documents", _exchanges);
                return Collected.Build();
            }
        }
    }

    internal Contract Contract { get; }

    private ReportBuilder Collected => field ??= new ReportBuilder(Options.Report) { Title = "Validation" };

    /// <summary>Hands on what an exchange has found since it last did.</summary>
    /// <exception cref="ContractViolationException">There is an error, and errors are thrown.</exception>
    internal void Publish(IReadOnlyList<Finding> findings)
    {
        var graded = new ReportBuilder(Options.Report);
        lock (_lock)
        {
            foreach (var finding in findings)
            {
                Collected.Add(finding);
                graded.Add(finding);
            }
        }

        var report = graded.Build();
        foreach (var finding in report.Findings)
        {
            OnFinding?.Invoke(finding);
        }

        if (ThrowOnViolation && report.Fails())
        {
            throw new ContractViolationException(report);
        }
    }

    /// <summary>The cookies that the last handler will add, which a request does not show.</summary>
    internal CookieContainer? FindCookieJar()
    {
        var last = InnerHandler;
        while (last is DelegatingHandler next)
        {
            last = next.InnerHandler;
        }

        return last switch
        {
            SocketsHttpHandler { UseCookies: true } sockets => sockets.CookieContainer,
            HttpClientHandler { UseCookies: true } client => client.CookieContainer,
            _ => null,
        };
    }

    /// <inheritdoc/>
    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
        Begin(request)?.RunAsync(() => base.SendAsync(request, cancellationToken), isAsync: true, cancellationToken) ?? base.SendAsync(request, cancellationToken);

    /// <inheritdoc/>
    protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
        Begin(request)?.RunAsync(() => Task.FromResult(base.Send(request, cancellationToken)), isAsync: false, cancellationToken).GetAwaiter().GetResult()
        ?? base.Send(request, cancellationToken);

    private LiveExchange? Begin(HttpRequestMessage request)
    {
        var target = Filter?.Invoke(request) == false ? null : LiveMessages.TargetOf(request);
        lock (_lock)
        {
            InnerHandler ??= new SocketsHttpHandler();
            _exchanges += target is null ? 0 : 1;
        }

        return target is null ? null : new LiveExchange(this, request, target);
    }
}
