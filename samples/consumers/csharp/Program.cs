using Shop;

var shopUrl = Environment.GetEnvironmentVariable("SHOP_URL") ?? "https://shop.example.com/api";
using var http = new HttpClient { BaseAddress = new Uri(shopUrl.TrimEnd('/') + "/") };
var shop = new ShopClient(http);

foreach (var product in await shop.ListProductsAsync("tea"))
{
    Console.WriteLine($"{product.Title} costs {product.UnitPrice}"); // expect: no-such-field
}

Console.WriteLine($"In stock: {await shop.IsInStockAsync(7)}");
Console.WriteLine($"Customer: {await shop.DescribeCustomerAsync(1)}");
Console.WriteLine($"Ordered in {(await shop.PlaceOrderAsync(1, 7)).Year}");
