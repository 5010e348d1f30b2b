using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.Testing;
using Plumbline.Pact;

namespace LendingLibrary.Tests;

public sealed class PactTests(WebApplicationFactory<Program> library) : IClassFixture<WebApplicationFactory<Program>>
{
    [Fact]
    public async Task HonoursItsConsumersPacts()
    {
        var authorization = $"Bearer {await LogInAsync()}";
        using var client = library.CreateClient();

        await new PactVerifier(new VerifyOptions { Pacts = [Path.Combine(AppContext.BaseDirectory, "pacts")] })
            .WithState("a book exists", state => AddBookAsync(state, authorization))
            .WithRequestFilter(request => request.Headers["Authorization"] = authorization)
            .AssertAsync(client, TestContext.Current.CancellationToken);
    }

    private async Task AddBookAsync(StateContext state, string authorization)
    {
        var staff = library.CreateClient();
        staff.DefaultRequestHeaders.Add("Authorization", authorization);
        var book = new { title = "Stoner", authors = (string[])["John Williams"], year = JsonNode.Parse(state.Parameters["year"].ToString()) };
        using var created = await staff.PostAsJsonAsync("books", book, state.CancellationToken);
        var id = (long)(await created.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>(state.CancellationToken))!["id"]!;

        // The pact asks for /books/${id}.
        state.Provide("id", id);
        state.OnTearDown(() => staff.DeleteAsync($"books/{id}"));
    }

    private async Task<string?> LogInAsync()
    {
        using var form = new FormUrlEncodedContent([new("grant_type", "client_credentials"), new("client_id", "catalogue-sync"), new("client_secret", "sample-client-secret")]);
        using var response = await library.CreateClient().PostAsync("oauth/token", form);
        return (string?)(await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["access_token"];
    }
}
