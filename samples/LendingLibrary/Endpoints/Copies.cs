namespace LendingLibrary;

internal sealed class Copies(Library library, Faults faults)
{
    private static readonly string[] Conditions = ["new", "good", "worn"];

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/books/{bookId}/copies", CreateAsync).RequireScope(Scopes.CatalogueWrite);
        app.MapGet("/books/{bookId}/copies/{copyId}", Read).RequireScope(Scopes.CatalogueRead);
        app.MapPatch("/books/{bookId}/copies/{copyId}", ChangeAsync).RequireScope(Scopes.CatalogueWrite);
    }

    private async Task<IResult> CreateAsync(string bookId, HttpRequest request)
    {
        var book = library.Books[bookId];
        var body = (await request.JsonAsync()).IgnoringId();
        var condition = faults[Fault.ConditionUnchecked] ? body.Required("condition").Text(0, 100) : body.Required("condition").Choice(Conditions);
        var lendable = body.Optional("lendable")?.Boolean() ?? true;

        var copy = library.Copies.Add(id => new Copy(id, book.Id, Conditions.Contains(condition) ? condition : "good", lendable));
        return faults[Fault.NoLocation] ? Results.Json(copy, statusCode: 201) : Results.Created($"/books/{book.Id}/copies/{copy.Id}", copy);
    }

    private Copy Read(string bookId, string copyId) =>
        library.Copies[copyId] is var copy && copy.BookId == library.Books[bookId].Id ? copy : throw library.Copies.Missing();

    private async Task<IResult> ChangeAsync(string bookId, string copyId, HttpRequest request)
    {
        Read(bookId, copyId);
        var body = await request.JsonAsync();
        var condition = body.Optional("condition")?.Choice(Conditions);
        var lendable = body.Optional("lendable")?.Boolean();

        library.Copies.Update(copyId, copy => copy with
        {
            Condition = condition ?? copy.Condition,
            Lendable = faults[Fault.FalseUpdateLost] ? lendable.GetValueOrDefault() || copy.Lendable : lendable ?? copy.Lendable,
        });
        return Results.NoContent();
    }
}
