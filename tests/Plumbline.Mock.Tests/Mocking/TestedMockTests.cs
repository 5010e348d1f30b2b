using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Mock.Tests;

/// <summary>The tester against the mock, over real contracts.</summary>
public sealed class TestedMockTests
{
    private static readonly bool IsSoak = Environment.GetEnvironmentVariable("PLUMBLINE_SOAK") is not null;

    [Fact]
    public async Task Every_phase_passes_against_the_stateful_mock_of_the_sample()
    {
        var contract = Contract.Load(Input.From(Directory.GetFiles(Repository.PathOf("samples/LendingLibrary"), "openapi.yaml", SearchOption.AllDirectories)[0]));
        await using var mock = new MockServer(contract, new MockOptions { Stateful = true });
        var connection = Dummies(contract) with { BaseUrl = await mock.StartAsync(cancellationToken: TestContext.Current.CancellationToken) };

        var report = await new ApiTester(contract, new TestOptions { Seed = 1, ExcludedChecks = ["ignored_auth"], Connection = connection })
            .RunAsync(cancellationToken: TestContext.Current.CancellationToken);

        Assert.False(report.Fails(), report.ToString());
        Assert.Equal("[]", report.Summary["neverSucceeded"].ToString());
    }

    /// <summary>By default each operation gets its examples and two random requests; PLUMBLINE_SOAK adds coverage and the usual hundred.</summary>
    [Fact]
    public async Task Dynamic_replies_keep_every_public_contract()
    {
        var faults = new List<string>();
        var paths = Directory.GetFiles(SharedData.PathOf("corpora/specs"), "*.*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".json" or ".yaml").ToList();
        foreach (var path in paths)
        {
            var contract = Contract.Load(Input.From(path));
            await using var mock = new MockServer(contract, new MockOptions { Dynamic = true, Seed = 1, LogCapacity = 0 });
            using var client = mock.CreateClient();
            var options = new TestOptions
            {
                Seed = 1,
                Mode = TestMode.Positive,
                Phases = Phases.Examples | Phases.Random | (IsSoak ? Phases.Coverage : Phases.None),
                MaxExamples = IsSoak ? 100 : 2,
                Checks = [.. ApiTester.Rules.Where(rule => rule.EndsWith("_conformance", StringComparison.Ordinal))],
                Connection = Dummies(contract),
            };
            var report = await new ApiTester(contract, options).RunAsync(client, cancellationToken: TestContext.Current.CancellationToken);
            faults.AddRange(report.Findings.Where(finding => finding.Severity == Severity.Error)
                .Select(finding => $"{Path.GetFileName(path)} {finding.Operation}: {finding.Message}"));
        }

        Assert.InRange(paths.Count, 100, 200);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static ConnectionOptions Dummies(Contract contract) => new()
    {
        AuthProviders =
        [
            .. contract.SecuritySchemes.Select(scheme => new AuthProvider(scheme.Name, (_, _) => ValueTask.FromResult(DummyFor(scheme)))),
        ],
    };

    private static Credential DummyFor(SecurityScheme scheme)
    {
        var credential = new Credential();
        var place = scheme.In switch { ParameterLocation.Query => credential.Query, ParameterLocation.Cookie => credential.Cookies, _ => credential.Headers };
        place[scheme.ParameterName ?? "Authorization"] = scheme.In is null ? $"{scheme.HttpScheme ?? "Bearer"} ZHVtbXk6ZHVtbXk=" : "dummy-key";
        return credential;
    }
}
