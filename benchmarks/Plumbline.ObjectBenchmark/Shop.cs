namespace Plumbline.ObjectBenchmark;

internal enum Status
{
    Placed,
    Paid,
    Shipped,
}

internal sealed record Address(string Street, string City, string Postcode);

internal sealed record Customer(int Number, string Name, string Email, Address Address);

internal sealed record Line(string Sku, string Title, int Quantity, decimal Price);

internal sealed record Order(Guid Id, DateTime Placed, Status Status, Customer Customer, List<Line> Lines, decimal Total, string? Note);

internal sealed record Shop(string Name, List<Order> Orders)
{
    public const int Edits = 20;

    /// <summary>Each call makes its own objects and strings, as loading twice from a database would.</summary>
    public static Shop Create(int orders) => new("Bookshop", [.. Enumerable.Range(0, orders).Select(CreateOrder)]);

    public Shop Edited()
    {
        for (var edit = 0; edit < Edits; edit++)
        {
            var position = edit * Orders.Count / Edits;
            var order = Orders[position];
            if (edit % 2 == 0)
            {
                order.Lines[0] = order.Lines[0] with { Quantity = 99 };
            }
            else
            {
                Orders[position] = order with { Customer = order.Customer with { Email = "moved@example.com" } };
            }
        }

        return this;
    }

    private static Order CreateOrder(int number)
    {
        var random = new Random(number);
        var lines = Enumerable.Range(0, random.Next(1, 8))
            .Select(_ => new Line($"SKU-{random.Next(100_000)}", $"Collected works, volume {random.Next(40)}", random.Next(1, 5), random.Next(100, 9000) / 100m))
            .ToList();
        var address = new Address($"{random.Next(200)} High Street", $"Town {random.Next(500)}", $"{random.Next(10_000, 99_999)}");
        var customer = new Customer(number, $"Customer {number}", $"customer{number}@example.com", address);
        var placed = DateTime.UnixEpoch.AddYears(55).AddMinutes(number);
        return new(new Guid(number, 1, 2, new byte[8]), placed, (Status)random.Next(3), customer, lines, lines.Sum(line => line.Quantity * line.Price), number % 4 == 0 ? $"Gift for {number}" : null);
    }
}
