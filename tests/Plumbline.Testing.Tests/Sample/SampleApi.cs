using LendingLibrary;
using Plumbline.Contracts;

namespace Plumbline.Testing.Tests.Sample;

/// <summary>The lending library in samples/, with its own contract and plumb.yaml.</summary>
internal static class SampleApi
{
    /// <summary>Two, times PLUMBLINE_SOAK.</summary>
    public static int[] Seeds { get; } =
        [.. Enumerable.Range(1, 2 * (int.TryParse(Environment.GetEnvironmentVariable("PLUMBLINE_SOAK"), out var factor) ? factor : 1))];

    public static string PathOf(string file) => Repository.PathOf($"samples/LendingLibrary/{file}");

    public static ApiTester Tester(int seed) => new(Contract.Load(Input.From(PathOf("openapi.yaml"))), new TestOptions
    {
        Seed = seed,
        Connection = new ConnectionOptions { Auth = AuthOptions.From(Settings.Load(PathOf("plumb.yaml"))) },
    });

    /// <summary>A whole run with default settings, against a new, empty server on loopback.</summary>
    public static async Task<Report> RunAsync(string faults, int seed)
    {
        await using var app = LibraryApi.Build(["--port=0", $"--faults={faults}", "--Logging:LogLevel:Default=None"]);
        await app.StartAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = new Uri(app.Urls.Single()) };
        return await Tester(seed).RunAsync(client);
    }

    public static ParsedRequest[] RequestsOf(Finding finding) =>
        [.. finding.Reproduction?.Requests.Select(request => new ParsedRequest(request.Method, request.Url, request.Body, request.Status)) ?? []];

    public static string Describe(Finding finding) =>
        $"{finding.Severity} {finding.Rule} {finding.Operation}: {finding.Message}{string.Concat(RequestsOf(finding).Select(request => $"\n    {request}"))}";
}
