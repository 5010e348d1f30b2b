using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace Plumbline.Pact.Tests.Consuming;

public sealed class MockProviderTests : ConsumerFixture
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_request_that_meets_the_rules_gets_the_example(bool overSocket)
    {
        var pact = NewPact();
        pact.UponReceiving("a new review").Given("a book", new { id = 7 })
            .WithRequest(HttpMethod.Post, Match.Regex(@"^/books/\d+/reviews$", "/books/7/reviews"))
            .WithQuery("note", "a b&ü").WithQuery("tag", Match.EachLike(Match.Regex("^[a-z]+$")))
            .WithHeader("X-Desk", Match.Integer(3))
            .WithJsonBody(new { rating = Match.Integer(4) })
            .WillRespond().WithStatus(HttpStatusCode.Created)
            .WithHeader("Set-Cookie", "a=1").WithHeader("Set-Cookie", "b=2")
            .WithJsonBody(new { price = Match.Decimal(2.0), tags = Match.EachLike("new", min: 2) });

        await pact.VerifyAsync(async mock =>
        {
            using var client = ClientOf(mock, overSocket);
            client.DefaultRequestHeaders.Add("x-desk", "12");
            using var response = await client.PostAsJsonAsync("/books/99/reviews?tag=x&note=a+b%26%C3%BC&tag=yz", new { rating = 1 });

            Assert.Equal(HttpStatusCode.Created, response.StatusCode);
            Assert.Equal(["a=1", "b=2"], response.Headers.GetValues("Set-Cookie"));
            Assert.Equal("application/json", response.Content.Headers.ContentType.MediaType);
            Assert.Equal("""{"price":2.0,"tags":["new","new"]}""", await response.Content.ReadAsStringAsync());
        });

        Assert.Equal(["a new review"], DescriptionsIn(pact.FilePath));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_wrong_request_is_shown_beside_its_nearest_match_though_the_client_threw(bool overSocket)
    {
        var pact = NewPact();
        pact.UponReceiving("a list").WithRequest(HttpMethod.Get, "/members").WillRespond();
        pact.UponReceiving("a new book").Given("no books").WithRequest(HttpMethod.Post, "/books").WithJsonBody(new { title = "Dune" }).WillRespond();

        var failure = await Assert.ThrowsAsync<PactMismatchException>(() => pact.VerifyAsync(async mock =>
        {
            using var client = ClientOf(mock, overSocket);
            await client.GetAsync("/members");
            (await client.PostAsJsonAsync("/books", new { title = "Emma" })).EnsureSuccessStatusCode();
        }));

        Assert.StartsWith("""
            The mock of library did not get the requests that the test describes.

            Unexpected: POST /books
              nearest: "a new book" given "no books" (POST /books)
              body /title
                expected: "Dune"
                actual:   "Emma"

            Missing: "a new book" given "no books" (POST /books)

            The test threw HttpRequestException
            """, failure.Message);
        Assert.IsType<HttpRequestException>(failure.InnerException);
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Root));
    }

    [Fact]
    public async Task An_extra_request_fails_a_test_that_ignores_the_answer()
    {
        var pact = NewPact();
        pact.UponReceiving("members").WithRequest(HttpMethod.Get, "/members/1").WillRespond();
        pact.UponReceiving("books").WithRequest(HttpMethod.Get, "/books/1").WillRespond();

        var failure = await Assert.ThrowsAsync<PactMismatchException>(() =>
            pact.VerifyAsync(mock => Task.WhenAll(((string[])["/members/1", "/books/1", "/members/2", "/members/2"]).Select(mock.CreateClient().GetAsync))));

        Assert.Contains("Unexpected, 2 times: GET /members/2\n  nearest: \"members\"", failure.Message);
        Assert.DoesNotContain("Missing", failure.Message);
        Assert.False(File.Exists(pact.FilePath));
    }

    [Fact]
    public void A_missing_request_fails_and_is_not_carried_into_the_next_verification()
    {
        var pact = NewPact();
        pact.UponReceiving("never sent").WithRequest(HttpMethod.Get, "/a").WillRespond();
        Assert.EndsWith("Missing: \"never sent\" (GET /a)", Assert.Throws<PactMismatchException>(() => pact.Verify(_ => { })).Message);

        pact.UponReceiving("sent").WithRequest(HttpMethod.Get, "/b").WillRespond();
        pact.Verify(mock => mock.CreateClient().Send(new HttpRequestMessage(HttpMethod.Get, "/b")));

        Assert.Equal(["sent"], DescriptionsIn(pact.FilePath));
    }

    [Fact]
    public async Task A_failure_of_the_tests_own_comes_through_and_nothing_is_written()
    {
        var pact = NewPact();
        pact.UponReceiving("a list").WithRequest(HttpMethod.Get, "/").WillRespond();

        await Assert.ThrowsAsync<FormatException>(() => pact.VerifyAsync(async mock => _ = Guid.Parse(await mock.CreateClient().GetStringAsync("/"))));

        Assert.False(File.Exists(pact.FilePath));
    }

    [Fact]
    public async Task A_secret_that_was_sent_is_masked()
    {
        var pact = NewPact();
        pact.UponReceiving("a list").WithRequest(HttpMethod.Get, "/").WithHeader("Authorization", "Bearer example").WillRespond();

        var failure = await Assert.ThrowsAsync<PactMismatchException>(() => pact.VerifyAsync(mock =>
            mock.CreateClient().SendAsync(new HttpRequestMessage(HttpMethod.Get, "/?api_key=hush") { Headers = { { "Authorization", "Bearer hush" } } })));

        Assert.Contains("header Authorization", failure.Message);
        Assert.DoesNotContain("hush", failure.Message);
    }

    [Fact]
    public async Task The_fullest_match_answers_and_equal_ones_answer_in_turn()
    {
        var pact = NewPact();
        pact.UponReceiving("no token").WithRequest(HttpMethod.Get, "/job").WillRespond().WithStatus(401);
        pact.UponReceiving("a job").Given("it runs").WithRequest(HttpMethod.Get, "/job").WithHeader("X-Token", "t").WillRespond().WithStatus(202);
        pact.UponReceiving("a job").Given("it is done").WithRequest(HttpMethod.Get, "/job").WithHeader("X-Token", "t").WillRespond();

        await pact.VerifyAsync(async mock =>
        {
            using var client = mock.CreateClient();
            async Task<int> StatusAsync() => (int)(await client.GetAsync("/job")).StatusCode;
            client.DefaultRequestHeaders.Add("X-Token", "t");
            Assert.Equal((202, 200, 200), (await StatusAsync(), await StatusAsync(), await StatusAsync()));
            client.DefaultRequestHeaders.Clear();
            Assert.Equal(401, await StatusAsync());
        });
    }

    [Fact]
    public async Task Concurrent_requests_each_get_their_own_answer()
    {
        var pact = NewPact();
        int[] ids = [.. Enumerable.Range(0, 40)];
        Array.ForEach(ids, id => pact.UponReceiving($"book {id}").WithRequest(HttpMethod.Get, $"/books/{id}").WillRespond().WithJsonBody(id));

        await pact.VerifyAsync(async mock => Assert.Equal(ids, await Task.WhenAll(ids.Select(id => Task.Run(async () =>
        {
            using var client = ClientOf(mock, overSocket: id % 2 == 0);
            return await client.GetFromJsonAsync<int>($"/books/{id}");
        })))));

        Assert.Equal(ids.Length, DescriptionsIn(pact.FilePath).Length);
    }

    [Fact]
    public async Task Generators_make_the_response_and_leave_the_file_alone()
    {
        var pact = NewPact();
        pact.UponReceiving("links").WithRequest(HttpMethod.Get, "/").WillRespond().WithJsonBody(new
        {
            id = Generate.Uuid(),
            owner = Generate.FromProviderState("${owner}", 7),
            next = Generate.MockServerUrl("http://library.example/books/2", @".*(/books/\d+)$"),
            links = Match.ArrayContaining(new { href = Generate.MockServerUrl("http://library.example/a", ".*(/a)$") }),
        });

        await pact.VerifyAsync(async mock =>
        {
            using var client = ClientOf(mock, overSocket: true);
            var body = await client.GetFromJsonAsync<JsonElement>("/");
            Assert.NotEqual(Guid.Parse(StockExamples.Uuid), body.GetProperty("id").GetGuid());
            Assert.Equal(7, body.GetProperty("owner").GetInt32());
            Assert.Equal($"{mock.Address}books/2", body.GetProperty("next").GetString());
            Assert.Equal($"{mock.Address}a", body.GetProperty("links")[0].GetProperty("href").GetString());
        });

        Assert.Contains(StockExamples.Uuid, File.ReadAllText(pact.FilePath));
    }

    [Fact]
    public async Task The_mock_ends_with_its_test()
    {
        var (pact, client) = (NewPact(), default(HttpClient));
        pact.UponReceiving("a list").WithRequest(HttpMethod.Get, "/").WillRespond();

        await pact.VerifyAsync(mock => (client = mock.CreateClient()).GetAsync("/"));

        await Assert.ThrowsAsync<ObjectDisposedException>(() => client.GetAsync("/"));
    }

    [Fact]
    public void A_message_is_written_only_when_its_handler_takes_the_example()
    {
        var pact = NewPact(PactSpecification.V3);
        MessageBuilder Described(string name) => pact.ExpectsToReceive(name).WithMetadata("topic", Match.Like("loans")).WithJsonContent(new { Id = Match.Integer(7) });

        Assert.Throws<FormatException>(() => Described("refused").Verify(message => _ = Guid.Parse(message.Text)));
        Described("taken").Verify(message =>
        {
            Assert.Equal(new Loan(7), message.ReadJson<Loan>());
            Assert.Equal(Value.Parse("""{"topic":"loans","contentType":"application/json"}"""), message.Metadata);
        });

        Assert.Equal(["taken"], DescriptionsIn(pact.FilePath));
    }

    private static HttpClient ClientOf(MockProvider mock, bool overSocket) => overSocket ? new HttpClient { BaseAddress = mock.Address } : mock.CreateClient();

    private sealed record Loan(int Id);
}
