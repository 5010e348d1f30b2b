using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;

namespace Kiosk;

public sealed record Book(long Id, string Title, string[] Authors);

/// <summary>The consumer: how a kiosk in the lobby talks to the lending library.</summary>
public sealed class CatalogueClient
{
    private readonly HttpClient _http;

    public CatalogueClient(HttpClient http, string token)
    {
        _http = http;
        _http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
    }

    public async Task<Book?> FindAsync(long id)
    {
        using var response = await _http.GetAsync($"books/{id}");
        return response.StatusCode == HttpStatusCode.NotFound ? null : await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<Book>();
    }

    public async Task<Book[]> FromYearAsync(int year) => (await _http.GetFromJsonAsync<Page>($"books?year={year}"))!.Items;

    public async Task<Uri?> DonateAsync(string title, string author)
    {
        using var response = await _http.PostAsJsonAsync("books", new { title, authors = new[] { author } });
        return response.EnsureSuccessStatusCode().Headers.Location;
    }

    private sealed record Page(Book[] Items);
}
