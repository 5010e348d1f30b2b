using System.Text.Json;

namespace LendingLibrary;

/// <summary>What anyone may ask, with no token.</summary>
internal sealed class Visitors(Faults faults, TimeProvider clock)
{
    private static readonly object Hours = new { opens = "09:00", closes = "18:00" };

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapGet("/terms", Terms);
        app.MapPost("/subscriptions", SubscribeAsync);
        _ = faults[Fault.AnyMethod] ? app.Map("/opening-hours", OpeningHours) : app.MapGet("/opening-hours", OpeningHours);
    }

    private static DateOnly Nearest(int day) => DateOnly.FromDayNumber(Math.Clamp(day, 0, DateOnly.MaxValue.DayNumber));

    private IResult OpeningHours() => faults[Fault.HoursAsText] ? Results.Text(JsonSerializer.Serialize(Hours)) : Results.Ok(Hours);

    private IResult Terms(HttpRequest request)
    {
        var query = Fields.FromText(request.Query);
        var start = query.Optional("start")?.Day() ?? DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime).DayNumber;
        var born = query.Optional("born")?.Day();

        var dueOn = faults[Fault.LastDate] ? Nearest(start).AddDays(Loans.Days) : Nearest(start + Loans.Days);
        return Results.Ok(new { dueOn, adultOn = born is { } day ? ComingOfAge(Nearest(day)) : (DateOnly?)null });
    }

    private DateOnly ComingOfAge(DateOnly born)
    {
        var year = Math.Min(born.Year + 18, DateOnly.MaxValue.Year);
        return faults[Fault.LeapBirthday] ? new DateOnly(year, born.Month, born.Day) : born.AddYears(year - born.Year);
    }

    private async Task<IResult> SubscribeAsync(HttpRequest request)
    {
        var form = await request.FormAsync();
        _ = faults[Fault.EmailUnchecked] ? form.Required("email").Text(0, 254) : form.Required("email").Email();
        var name = form.Optional("name")?.Text(1, 80) ?? "reader";
        var frequency = form.Optional("frequency")?.Choice("weekly", "monthly") ?? "monthly";

        var words = name.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var firstName = faults[Fault.BlankName] ? words[0] : words.FirstOrDefault("reader");
        return Results.Accepted(value: new { message = $"Thank you, {firstName}. Confirm by email to get our {frequency} letter." });
    }
}
