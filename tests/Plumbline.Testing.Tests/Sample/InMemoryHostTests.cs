using Microsoft.AspNetCore.Mvc.Testing;

namespace Plumbline.Testing.Tests.Sample;

/// <summary>One case at a time, as a team would test its own API.</summary>
public sealed class InMemoryHostTests(WebApplicationFactory<Program> factory) : IClassFixture<WebApplicationFactory<Program>>
{
    private static readonly ApiTester Tester = SampleApi.Tester(seed: 1);

    public static TheoryData<string> Operations => [.. Tester.Operations];

    [Theory]
    [MemberData(nameof(Operations))]
    public async Task A_drawn_case_gets_past_auth_and_keeps_the_contract(string operation)
    {
        using var client = factory.CreateClient();
        for (var seed = 1; seed <= 5; seed++)
        {
            var testCase = Tester.Draw(operation, seed);

            var response = await testCase.SendAsync(client);

            var report = testCase.Check(response);
            Assert.Equal(operation, testCase.Operation);
            Assert.False(response.Status is 401 or 403, response.Text);
            Assert.False(report.Fails(), string.Join('\n', report.Findings.Select(SampleApi.Describe)));
        }
    }

    [Fact]
    public async Task A_drawn_case_shows_a_fault()
    {
        await using var faulty = factory.WithWebHostBuilder(host => host.UseSetting("faults", "hours-as-text"));
        using var client = faulty.CreateClient();
        var testCase = Tester.Draw("GET /opening-hours", 1);

        var report = testCase.Check(await testCase.SendAsync(client));

        Assert.Equal("content_type_conformance", Assert.Single(report.Findings).Rule);
    }
}
