using System.Text.Json.Serialization;

namespace Shop;

public sealed record ProductPage(List<Product> Items, int Total);

public sealed class Product
{
    public int Id { get; init; }

    public required string Title { get; init; }

    [JsonPropertyName("unit_price")]
    public decimal UnitPrice { get; init; }

    public List<string> Tags { get; init; } = [];

    [JsonIgnore]
    public bool IsSelected { get; set; }
}
