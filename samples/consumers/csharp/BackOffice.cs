using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;

namespace Shop;

/// <summary>Its mistakes need a person's decision, so the program does not call it.</summary>
public sealed class BackOffice(HttpClient http)
{
    // Only looks like a call: await http.GetAsync("invoices/7");
    public const string Help = "Try http.GetAsync(\"invoices/7\")";

    private static readonly HttpClient Weather = new() { BaseAddress = new Uri("https://weather.example.org/") };

    public async Task PrintLabelAsync(int productId)
    {
        var product = await GetAsync<JsonElement>($"products/{productId}");
        Console.WriteLine(product.GetProperty("sku").GetString()); // expect: no-such-field
        Console.WriteLine(product.GetProperty("description").GetString()!.ToUpperInvariant()); // expect: unguarded-field
        if (product.TryGetProperty("barcode", out var barcode)) // expect: no-such-optional-field
        {
            Console.WriteLine(barcode);
        }
    }

    public async Task<decimal> SumOpenOrdersAsync()
    {
        var orders = await GetAsync<List<Order>>("orders?status=open");
        return orders.Sum(order => order.Total);
    }

    public Task<JsonElement> WishlistAsync(int customerId) => GetAsync<JsonElement>($"users/{customerId}/wishlist"); // expect: no-such-path

    public Task<JsonElement> SearchAsync(string words) => GetAsync<JsonElement>($"search?q={Uri.EscapeDataString(words)}"); // expect: required-not-sent

    public async Task<bool> DeleteOrderAsync(int orderId)
    {
        using var request = new HttpRequestMessage(HttpMethod.Delete, $"orders/{orderId}"); // expect: no-such-method
        using var response = await http.SendAsync(request);
        return response.StatusCode == HttpStatusCode.NoContent;
    }

    public async Task ReviewAsync(int productId, string text)
    {
        using var content = new StringContent(JsonSerializer.Serialize(new { productId, text }), Encoding.UTF8, "application/json");
        using var response = await http.PostAsync("reviews", content); // expect: required-not-sent
        response.EnsureSuccessStatusCode();
    }

    public static async Task<double> TemperatureAsync(string city)
    {
        var forecast = await Weather.GetFromJsonAsync<JsonElement>($"forecast/{city}");
        return forecast.GetProperty("celsius").GetDouble();
    }

    private async Task<T> GetAsync<T>(string path)
    {
        using var response = await http.GetAsync(path);
        response.EnsureSuccessStatusCode();
        return (await response.Content.ReadFromJsonAsync<T>())!;
    }

    private sealed record Order(
        int Id,
        string Status,
        decimal Total); // expect: type-conflict
}
