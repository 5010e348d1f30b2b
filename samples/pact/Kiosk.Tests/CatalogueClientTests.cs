using System.Net;
using Plumbline.Pact;

namespace Kiosk.Tests;

public sealed class CatalogueClientTests
{
    private static readonly Template Token = Match.Regex(@"Bearer \S+", "Bearer example");

    // Only what the kiosk reads. The library may send more.
    private static readonly object Book = new { id = Match.Integer(7), title = Match.Like("Dune"), authors = Match.EachLike("Frank Herbert") };

    // xunit makes an instance for each test, so each test has its own builder.
    private readonly PactBuilder _pact = new("kiosk", "lending-library", new PactOptions
    {
        Folder = Environment.GetEnvironmentVariable("KIOSK_PACT_FOLDER") ?? "samples/pact/pacts",
    });

    [Fact]
    public Task FindsABook()
    {
        _pact.UponReceiving("a request for a book")
            .Given("a book exists", new { year = 1965 })
            .WithRequest(HttpMethod.Get, Generate.FromProviderState("/books/${id}", Match.Regex(@"/books/\d+", "/books/7")))
            .WithHeader("Authorization", Token)
            .WillRespond()
            .WithJsonBody(Book);

        return VerifyAsync(async client => Assert.Equal("Dune", (await client.FindAsync(7))?.Title));
    }

    [Fact]
    public Task FindsNoBook()
    {
        _pact.UponReceiving("a request for a book that is not there")
            .WithRequest(HttpMethod.Get, "/books/404")
            .WithHeader("Authorization", Token)
            .WillRespond()
            .WithStatus(HttpStatusCode.NotFound);

        return VerifyAsync(async client => Assert.Null(await client.FindAsync(404)));
    }

    [Fact]
    public Task ListsTheBooksOfAYear()
    {
        _pact.UponReceiving("a request for the books of a year")
            .Given("a book exists", new { year = 1965 })
            .WithRequest(HttpMethod.Get, "/books")
            .WithQuery("year", 1965)
            .WithHeader("Authorization", Token)
            .WillRespond()
            .WithJsonBody(new { items = Match.EachLike(Book) });

        return VerifyAsync(async client => Assert.Equal(["Frank Herbert"], Assert.Single(await client.FromYearAsync(1965)).Authors));
    }

    [Fact]
    public Task DonatesABookOverARealSocket()
    {
        _pact.UponReceiving("a donated book")
            .WithRequest(HttpMethod.Post, "/books")
            .WithHeader("Authorization", Token)
            .WithJsonBody(new { title = Match.Like("Emma"), authors = Match.EachLike("Jane Austen") })
            .WillRespond()
            .WithStatus(HttpStatusCode.Created)
            .WithHeader("Location", Match.Regex(@"/books/\d+", "/books/8"));

        return _pact.VerifyAsync(async mock =>
        {
            using var http = new HttpClient { BaseAddress = mock.Address };
            Assert.Equal("/books/8", (await new CatalogueClient(http, "secret").DonateAsync("Emma", "Jane Austen"))?.ToString());
        }, TestContext.Current.CancellationToken);
    }

    private Task VerifyAsync(Func<CatalogueClient, Task> test) =>
        _pact.VerifyAsync(mock => test(new CatalogueClient(mock.CreateClient(), "secret")), TestContext.Current.CancellationToken);
}
