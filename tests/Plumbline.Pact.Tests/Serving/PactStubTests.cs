using System.Net;
using System.Net.Http.Json;

namespace Plumbline.Pact.Tests.Serving;

public sealed class PactStubTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public PactStubTests() => _folder.Write("pact.json", """
        { "consumer": {"name": "kiosk"}, "provider": {"name": "library"}, "metadata": {"pactSpecification": {"version": "3.0.0"}}, "interactions": [
          { "description": "a book", "providerStates": [{"name": "not a book"}], "request": {"method": "GET", "path": "/books/1"}, "response": {"status": 410} },
          { "description": "a book", "providerStates": [{"name": "a book"}],
            "request": {"method": "GET", "path": "/books/1", "headers": {"Authorization": "Bearer example"}},
            "response": {"status": 200, "headers": {"Content-Length": "999", "Content-Encoding": "gzip"}, "body": {"id": 1},
              "generators": {"body": {"$.id": {"type": "RandomInt", "min": 50, "max": 50}}}} },
          { "description": "a book", "providerStates": [{"name": "a book"}], "request": {"method": "GET", "path": "/books/1"}, "response": {"status": 401} },
          { "description": "a new book", "request": {"method": "POST", "path": "/books", "body": {"title": "Dune"}}, "response": {"status": 201} },
          { "description": "a bad header", "request": {"method": "GET", "path": "/bad"}, "response": {"status": 200, "headers": {"X-A": "a\r\nX-B: b"}} } ] }
        """);

    [Theory]
    [InlineData(null, null, "Bearer example", 200)]
    [InlineData("a book", null, "Bearer example", 200)]
    [InlineData("a book", null, null, 401)]
    [InlineData("^not", null, "Bearer example", 410)]
    [InlineData("a book", "not a book", null, 410)]
    [InlineData(null, "no such state (", null, 404)]
    public async Task The_state_and_the_headers_choose_the_interaction(string? state, string? header, string? token, int status)
    {
        await using var stub = PactStub.Load([_folder.Root], new PactStubOptions { ProviderState = state });
        using var client = stub.CreateClient();
        client.DefaultRequestHeaders.TryAddWithoutValidation("X-Provider-State", header);
        client.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", token);

        Assert.Equal(status, (int)(await client.GetAsync("/books/1")).StatusCode);
    }

    [Theory]
    [InlineData(true, HttpStatusCode.Created)]
    [InlineData(false, HttpStatusCode.NotFound)]
    public async Task A_chosen_state_leaves_out_interactions_without_one_unless_asked(bool includeStateless, HttpStatusCode status)
    {
        await using var stub = PactStub.Load([_folder.Root], new PactStubOptions { ProviderState = "a book", IncludeStateless = includeStateless });

        Assert.Equal(status, (await stub.CreateClient().PostAsJsonAsync("/books", new { title = "Dune" })).StatusCode);
    }

    [Fact]
    public async Task A_response_is_generated_and_framed_afresh()
    {
        await using var stub = PactStub.Load([_folder.Root]);
        using var client = new HttpClient(new SocketsHttpHandler { AutomaticDecompression = DecompressionMethods.All }) { BaseAddress = await stub.StartAsync() };
        client.DefaultRequestHeaders.Add("Authorization", "Bearer example");

        Assert.Equal("""{"id":50}""", await client.GetStringAsync("/books/1"));
        using var bad = await client.GetAsync("/bad");
        Assert.Equal(HttpStatusCode.InternalServerError, bad.StatusCode);
        Assert.Contains("a character that HTTP forbids", await bad.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task No_match_is_a_404_with_the_nearest()
    {
        await using var stub = PactStub.Load([_folder.Root]);

        using var response = await stub.CreateClient().PostAsJsonAsync("/books", new { title = "Emma" });

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        Assert.Equal(Value.Parse("""
            { "title": "No interaction matches POST /books", "status": 404, "nearest": "\"a new book\" (POST /books)",
              "mismatches": [{"place": "body /title", "expected": "\"Dune\"", "actual": "\"Emma\""}] }
            """), Value.Parse(await response.Content.ReadAsStringAsync()));
    }

    [Fact]
    public async Task A_page_from_any_origin_may_call()
    {
        await using var stub = PactStub.Load([_folder.Root]);
        using var client = stub.CreateClient();
        client.DefaultRequestHeaders.Add("Origin", "http://localhost:5173");

        using var preflight = await client.SendAsync(new HttpRequestMessage(HttpMethod.Options, "/books") { Headers = { { "Access-Control-Request-Method", "POST" } } });
        using var missing = await client.GetAsync("/nothing");

        Assert.Equal(["POST"], preflight.Headers.GetValues("Access-Control-Allow-Methods"));
        Assert.All([preflight, missing], response => Assert.Equal(["http://localhost:5173"], response.Headers.GetValues("Access-Control-Allow-Origin")));
    }

    public void Dispose() => _folder.Dispose();
}
