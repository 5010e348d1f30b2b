using System.Collections.Concurrent;
using LendingLibrary;
using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.AspNetCore.Tests;

public sealed class SampleApiTests
{
    [Fact]
    public async Task Generated_tests_get_no_server_error_from_the_correct_api_in_strict_mode()
    {
        await using var app = LibraryApi.Build(["--port=0", "--validation=strict", "--Logging:LogLevel:Default=None"]);
        await app.StartAsync(Shop.Stop);
        var statuses = new StatusRecorder();
        using var client = new HttpClient(statuses) { BaseAddress = new Uri(app.Urls.Single()) };
        var tester = new ApiTester(Contract.Load(Input.From(Repository.PathOf("samples/LendingLibrary/openapi.yaml")), null, Shop.Stop), new TestOptions
        {
            Seed = 1,
            Connection = new ConnectionOptions { Auth = AuthOptions.From(Settings.Load(Repository.PathOf("samples/LendingLibrary/plumb.yaml"))) },
        });

        var report = await tester.RunAsync(client, cancellationToken: Shop.Stop);

        Assert.False(report.Fails(), report.ToString());
        Assert.Superset(new HashSet<int> { 200, 201, 204, 400 }, statuses.Seen.ToHashSet());
        Assert.DoesNotContain(500, statuses.Seen);
    }

    [Fact]
    public async Task A_planted_fault_in_a_response_is_stopped()
    {
        await using var app = LibraryApi.Build(["--port=0", "--validation=strict", "--faults=hours-as-text", "--Logging:LogLevel:Default=None"]);
        await app.StartAsync(Shop.Stop);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        using var response = await client.GetAsync($"{app.Urls.Single()}/opening-hours", Shop.Stop);

        Assert.Equal(["unknown-media-type"], new Reply(500, await response.Content.ReadAsStringAsync(Shop.Stop), []).Violations);
    }

    private sealed class StatusRecorder() : DelegatingHandler(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        public ConcurrentBag<int> Seen { get; } = [];

        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            var response = await base.SendAsync(request, cancellationToken);
            Seen.Add((int)response.StatusCode);
            return response;
        }
    }
}
