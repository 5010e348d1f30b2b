namespace LendingLibrary;

/// <summary>Lays out spine labels for the printer.</summary>
internal sealed class Labels(Faults faults)
{
    private const int Columns = 32;

    public void Map(IEndpointRouteBuilder app) => app.MapPost("/labels", LayOutAsync).RequireScope(Scopes.CatalogueWrite);

    private async Task<IResult> LayOutAsync(HttpRequest request)
    {
        var body = await request.JsonAsync();
        var text = body.Required("text").Text(1, 40);
        var template = body.Optional("template")?.Text(1, 30) ?? "plain";

        var spare = Columns - text.EnumerateRunes().Count();
        var line = text + new string(' ', faults[Fault.LongLabel] ? spare : Math.Max(spare, 0));
        var file = faults[Fault.NulTemplate] ? Path.GetFileName(Path.GetFullPath($"{template}.zpl", AppContext.BaseDirectory)) : $"{Uri.EscapeDataString(template)}.zpl";
        return Results.Ok(new { line, file });
    }
}
