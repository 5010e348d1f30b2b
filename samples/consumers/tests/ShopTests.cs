using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc.Testing;
using Xunit;

namespace Shop.Tests;

// Tests of the shop's API. A comment marks each line that assumes more than v2.yaml says.
public class ShopTests(WebApplicationFactory<Program> factory) : IClassFixture<WebApplicationFactory<Program>>
{
    private readonly HttpClient _client = factory.CreateClient();

    [Fact]
    public async Task A_product_is_found()
    {
        var response = await _client.GetAsync("/api/products/7");
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Equal("application/json", response.Content.Headers.ContentType?.MediaType);
        var product = await response.Content.ReadFromJsonAsync<Product>();
        Assert.NotNull(product);
        Assert.Equal(7, product.Id); // expect: echoed-value
        Assert.Equal(4.5, product.UnitPrice, 2); // expect: likely-property
        Assert.Equal(4.5, product.UnitPrice); // expect: exact-float
        Assert.NotNull(product.Description); // expect: assumed-optional-field
        Assert.Null(product.Title); // expect: forbidden-value
    }

    [Theory]
    [InlineData(0)]
    [InlineData(999)]
    public async Task A_missing_product_is_refused(int id)
    {
        var response = await _client.GetAsync($"/api/products/{id}");
        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        var error = await response.Content.ReadFromJsonAsync<JsonElement>();
        Assert.True(error.TryGetProperty("code", out _));
        Assert.Equal("There is no such thing.", error.GetProperty("message").GetString()); // expect: exact-error-text
    }

    [Fact]
    public async Task Categories_are_listed()
    {
        var names = await _client.GetFromJsonAsync<string[]>("/api/categories");
        Assert.Contains("tea", names!); // expect: stored-data
        Assert.Equal(["coffee", "cups", "tea"], names); // expect: list-order
    }

    [Fact]
    public async Task An_order_is_placed()
    {
        var response = await _client.PostAsJsonAsync("/api/orders", new { customerId = 1, productId = 7, quantity = 2 });
        Assert.Equal(HttpStatusCode.Created, response.StatusCode);
        using var document = JsonDocument.Parse(await response.Content.ReadAsStringAsync());
        var order = document.RootElement;
        Assert.Equal("open", order.GetProperty("status").GetString());
        Assert.Equal(1, order.GetProperty("id").GetInt32()); // expect: assumed-value
        Assert.Equal("EUR", order.GetProperty("total").GetProperty("currency").GetString()); // expect: assumed-default
        Assert.Equal("placed", order.GetProperty("status").GetString()); // expect: forbidden-value
    }

    [Fact]
    public async Task A_search_needs_words()
    {
        var response = await _client.GetAsync("/api/search?locale=en");
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode); // expect: assumed-status
    }

    private sealed record Product(int Id, string? Title, double UnitPrice, string? Description);
}
