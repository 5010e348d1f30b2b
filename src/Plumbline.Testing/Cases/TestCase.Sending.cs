using System.Runtime.CompilerServices;

namespace Plumbline.Testing;

public sealed partial class TestCase
{
    // Tokens are cached in a client, so cases with the same options and HttpClient share one.
    private static readonly ConditionalWeakTable<TestOptions, ConditionalWeakTable<object, ApiClient>> Clients = [];

    private ApiClient? _client;

    /// <summary>Sends the request, with the credentials and hooks of the tester's options.</summary>
    /// <param name="client">The way to the API, such as an in-memory host's. By default, a client of our own.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    /// <exception cref="PlumblineException">The API cannot be reached, or a login or a hook fails.</exception>
    public async Task<ApiResponse> SendAsync(HttpClient? client = null, CancellationToken cancellationToken = default)
    {
        _client = Clients.GetOrCreateValue(Plan.Options).GetValue((object?)client ?? Plan.Contract, _ => new ApiClient(
            Plan.Options.Connection with { MayRepeatAnything = true }, Plan.Contract, client));
        return await Session.SendAsync(_client, this, timeout: null, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Runs the checks that need no other request on the response to this case.</summary>
    public Report Check(ApiResponse response)
    {
        ArgumentNullException.ThrowIfNull(response);
        var (report, trail) = (new ReportBuilder(Plan.Options.Report) { Title = "API test" }, new Trail(null, new Step(this), this, response));
        foreach (var failure in new Checker(Plan.Options, map: null).Check(trail))
        {
            var finding = RunReport.FindingOf(new Found(failure, trail, Shrinker.Differences(this), Recurs: true), text => _client?.Mask(text) ?? text);
            report.Add(finding with { Reproduction = _client is null ? null : new Scripts(_client, step => step.Case.Draft).Of(trail) });
        }

        return report.Build();
    }

    /// <summary>The method and target, as in <c>GET /users/7?limit=1</c>.</summary>
    public override string ToString() => $"{Request.Method} {Request.Target}";
}
