using System.Net.Http.Json;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.Testing;

namespace Plumbline.Pact.Tests;

/// <summary>Users of a Pact library that wraps native code report that it fails on Alpine, and cannot verify an in-memory host.</summary>
public sealed class InMemoryProviderTests(WebApplicationFactory<Program> factory) : IClassFixture<WebApplicationFactory<Program>>, IDisposable
{
    private const string Pact = """
        {"consumer": {"name": "kiosk"}, "provider": {"name": "library"}, "metadata": {"pactSpecification": {"version": "3.0.0"}}, "interactions": [
          {"description": "a book", "providerStates": [{"name": "a book exists", "params": {"title": "Clay"}}],
           "request": {"method": "GET", "path": "/books/0", "headers": {"Authorization": "Bearer stale"},
                       "generators": {"path": {"type": "ProviderState", "expression": "/books/${id}"}}},
           "response": {"status": 200, "body": {"title": "Clay"}}},
          {"description": "the hours", "request": {"method": "GET", "path": "/opening-hours", "query": {"a b": ["%|"]}},
           "response": {"status": 200, "headers": {"Content-Type": "application/json"}}}]}
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_in_memory_host_is_verified_through_its_client()
    {
        var report = await VerifyAsync(factory);

        Assert.Equal([CaseOutcome.Passed, CaseOutcome.Passed], report.Cases.Select(result => result.Outcome));
        Assert.Empty(report.Findings);
    }

    [Fact]
    public async Task A_broken_host_fails_the_test_with_the_report_as_its_message()
    {
        await using var faulty = factory.WithWebHostBuilder(host => host.UseSetting("faults", "hours-as-text"));

        var error = await Assert.ThrowsAsync<PactVerificationException>(() => VerifyAsync(faulty));

        Assert.Equal([CaseOutcome.Passed, CaseOutcome.Failed], error.Report.Cases.Select(result => result.Outcome));
        Assert.All(["error[pact-header]", "kiosk.json:7:", "curl ", "Bearer ***", "< 200"], text => Assert.Contains(text, error.Message));
    }

    [Fact]
    public void The_library_and_all_that_it_uses_are_managed_code()
    {
        var manifest = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Plumbline.Pact.Tests.deps.json")));
        var libraries = manifest["targets"].AsObject().First().Value.AsObject().ToDictionary(entry => entry.Key.Split('/')[0], entry => entry.Value);
        IEnumerable<string> Closure(string name) => [name, .. (libraries[name]["dependencies"]?.AsObject() ?? []).SelectMany(used => Closure(used.Key))];

        var closure = Closure("Plumbline.Pact").Distinct().ToList();

        Assert.Contains("YamlDotNet", closure);
        Assert.All(closure, name => Assert.True(libraries[name]["native"] is null && libraries[name]["runtimeTargets"] is null, $"{name} has files for one platform"));
        Assert.Empty(closure.SelectMany(name => libraries[name]["runtime"]?.AsObject() ?? []).SelectMany(file => NativeCalls(Path.GetFileName(file.Key))));
    }

    private static List<string> NativeCalls(string assembly)
    {
        using var image = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, assembly)));
        var metadata = image.GetMetadataReader();
        return [.. metadata.MethodDefinitions.Select(metadata.GetMethodDefinition).Where(method => method.Attributes.HasFlag(MethodAttributes.PinvokeImpl))
            .Select(method => $"{assembly}: {metadata.GetString(method.Name)}")];
    }

    private async Task<Report> VerifyAsync(WebApplicationFactory<Program> host)
    {
        using var client = host.CreateDefaultClient();
        using var staff = host.CreateDefaultClient();
        using var login = await staff.PostAsync("/oauth/token", new FormUrlEncodedContent(
            [new("grant_type", "client_credentials"), new("client_id", "catalogue-sync"), new("client_secret", "sample-client-secret")]));
        staff.DefaultRequestHeaders.Authorization = new("Bearer", (string)(await login.Content.ReadFromJsonAsync<JsonNode>())["access_token"]);

        return await new PactVerifier(new() { Pacts = [_folder.Write("kiosk.json", Pact)] })
            .WithState("a book exists", async state =>
            {
                using var created = await staff.PostAsJsonAsync("/books", new { title = state.Parameters["title"].GetString(), isbn = "9780000000002", authors = new[] { "Ann Example" } });
                state.Provide("id", (await created.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())["id"]);
            })
            .WithRequestFilter(request => request.Headers["Authorization"] = staff.DefaultRequestHeaders.Authorization.ToString())
            .AssertAsync(client);
    }
}
