using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Shop;

public sealed class ShopClient(HttpClient http)
{
    private const string Orders = "orders";

    public async Task<List<Product>> ListProductsAsync(string category)
    {
        var url = $"products?category={Uri.EscapeDataString(category)}&page_size=5"; // expect: no-such-parameter
        using var response = await http.GetAsync(url);
        response.EnsureSuccessStatusCode();
        var page = await response.Content.ReadFromJsonAsync<ProductPage>();
        return page!.Items;
    }

    public async Task<bool> IsInStockAsync(int productId)
    {
        using var response = await http.GetAsync("products/" + productId); // expect: unhandled-error
        using var document = JsonDocument.Parse(await response.Content.ReadAsStringAsync());
        return document.RootElement.GetProperty("in_stock").GetBoolean(); // expect: no-such-field
    }

    public async Task<string> DescribeCustomerAsync(int customerId)
    {
        using var response = await http.GetAsync($"users/{customerId}"); // expect: deprecated-call
        if (!response.IsSuccessStatusCode)
        {
            throw new InvalidOperationException($"GET users/{customerId} gave {response.StatusCode}");
        }

        var customer = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
        var name = customer["name"]!.GetValue<string>(); // expect: no-such-field
        var zipCode = customer["address"]!["zip_code"]!.GetValue<string>(); // expect: no-such-field
        return $"{name}, {zipCode}";
    }

    public async Task<DateTimeOffset> PlaceOrderAsync(int customerId, int productId)
    {
        var order = new
        {
            customerId,
            product_id = productId, // expect: no-such-parameter
            quantity = 2,
        };
        using var response = await http.PostAsJsonAsync(Orders, order);
        response.EnsureSuccessStatusCode();
        var placed = await response.Content.ReadFromJsonAsync<JsonElement>();
        return placed.GetProperty("created_at").GetDateTimeOffset(); // expect: no-such-field
    }
}
