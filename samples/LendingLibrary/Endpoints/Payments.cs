using System.Text.Json;
using System.Text.RegularExpressions;

namespace LendingLibrary;

internal sealed partial class Payments(Library library, Faults faults)
{
    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/payments", CreateAsync).RequireScope(Scopes.DeskWrite);
        app.MapGet("/payments/{paymentId}", Read).RequireScope(Scopes.DeskRead);
    }

    [GeneratedRegex(@"^[0-9]{4}\z")]
    private static partial Regex LastDigits();

    private async Task<IResult> CreateAsync(HttpRequest request)
    {
        var desk = request.Headers.TryGetValue("X-Desk", out var header) ? Field.FromText("X-Desk", header).Integer(1, 20)
            : faults[Fault.DeskOptional] ? 1
            : throw new ProblemException(400, "The X-Desk header is required.");
        var body = await request.JsonAsync();
        var method = body.Required("method").Choice("cash", "card", "voucher");
        var amount = body.Required("amount");
        var exactCents = amount.Number(1, 1_000_000_000) * 100;
        var reference = method switch
        {
            "card" => body.Required("lastDigits").Matching(LastDigits(), "4 digits"),
            "voucher" => body.Required("code").Text(4, 12),
            _ => null,
        };

        var cents = faults[Fault.CentsOverflow] ? Convert.ToInt32(exactCents) : Convert.ToInt64(exactCents);
        var account = method switch
        {
            "cash" => "till",
            "card" => $"card-{reference}",
            "voucher" when !faults[Fault.VoucherPayment] => $"voucher-{reference}",
            _ => throw new NotSupportedException($"No account for {method}."),
        };
        var payment = library.Payments.Add(id => new Payment(id, method, amount.Json, cents, account, desk));
        return Results.Created($"/payments/{payment.Id}", payment);
    }

    private IResult Read(string paymentId) => library.Payments.Find(paymentId) switch
    {
        // What an MVC action does when it returns null, for an id that passes its route constraint.
        null when faults[Fault.MissingPaymentStatus] && paymentId.All(char.IsAsciiDigit) && long.TryParse(paymentId, out var id) && id > 0 => Results.NoContent(),
        null => throw library.Payments.Missing(),
        var payment when faults[Fault.AmountAsText] => Results.Ok(payment with { Amount = JsonSerializer.SerializeToElement(payment.Amount.ToString()) }),
        var payment => Results.Ok(payment),
    };
}
