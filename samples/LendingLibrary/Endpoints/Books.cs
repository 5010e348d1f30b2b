using System.Text;
using System.Text.RegularExpressions;

namespace LendingLibrary;

internal sealed partial class Books(Library library, Faults faults)
{
    public void Map(IEndpointRouteBuilder app)
    {
        app.MapGet("/books", List).RequireScope(Scopes.CatalogueRead);
        app.MapPost("/books", CreateAsync).RequireScope(Scopes.CatalogueWrite);
        app.MapGet("/books/{bookId}", (string bookId) => library.Books[bookId]).RequireScope(Scopes.CatalogueRead);
        app.MapPatch("/books/{bookId}", ChangeAsync).RequireScope(Scopes.CatalogueWrite);
        app.MapDelete("/books/{bookId}", Delete).RequireScope(Scopes.CatalogueWrite);
        app.MapPost("/books/{bookId}/cover", UploadCoverAsync).RequireScope(Scopes.CatalogueWrite);
    }

    [GeneratedRegex(@"^[0-9]{13}\z")]
    private static partial Regex Isbn();

    [GeneratedRegex("[0-9]{13}")]
    private static partial Regex UnanchoredIsbn();

    private static string? Subtitle(Field? field) => field is null or { IsNull: true } ? null : field.Text(0, 120);

    private IResult List(HttpRequest request)
    {
        var query = Fields.FromText(request.Query);
        var limit = query.Optional("limit")?.Integer(0, 100) ?? 20;
        var offset = query.Optional("offset")?.Integer(0, int.MaxValue) ?? 0;
        var year = query.Optional("year")?.Integer(1450, 2100);

        var books = Array.FindAll(library.Books.All(), book => year is null || book.Year == year);
        var pages = limit == 0 && !faults[Fault.ZeroLimit] ? 0 : (books.Length + limit - 1) / limit;
        return Results.Ok(new { items = books.OrderBy(book => book.SortKey, StringComparer.Ordinal).Skip(offset).Take(limit), total = books.Length, pages });
    }

    private async Task<IResult> CreateAsync(HttpRequest request)
    {
        var body = (await request.JsonAsync()).IgnoringId();
        var title = body.Required("title").Text(1, 120);
        var subtitle = Subtitle(body.Optional("subtitle"));
        var isbn = body.Optional("isbn")?.Matching(faults[Fault.IsbnUnanchored] ? UnanchoredIsbn() : Isbn(), "13 digits");
        var year = body.Optional("year")?.Integer(1450, 2100);
        var authors = body.Optional("authors")?.List(10, author => author.Text(1, 80));

        var sortKey = (faults[Fault.NoAuthors] ? authors?[0] : authors?.FirstOrDefault()) ?? title;
        var book = library.Books.Add(id => new Book(id, title, subtitle, isbn, year, authors ?? []) { SortKey = sortKey });
        return Results.Created($"/books/{book.Id}", book);
    }

    private async Task<Book> ChangeAsync(string bookId, HttpRequest request)
    {
        var body = await request.JsonAsync("application/merge-patch+json");
        var title = body.Optional("title")?.Text(1, 120);
        var subtitle = Subtitle(body.Optional("subtitle"));
        var year = (faults[Fault.YearAsText] ? body.Optional("year")?.Untyped : body.Optional("year"))?.Integer(1450, 2100);

        return library.Books.Update(bookId, book => book with
        {
            Title = title ?? book.Title,
            Subtitle = body.Optional("subtitle") is null ? book.Subtitle : faults[Fault.NullSubtitle] ? string.Intern(subtitle!) : subtitle,
            Year = year ?? book.Year,
        });
    }

    private IResult Delete(string bookId)
    {
        library.Books.Remove(bookId);
        return Results.NoContent();
    }

    private async Task<IResult> UploadCoverAsync(string bookId, HttpRequest request)
    {
        var parts = await request.PartsAsync();
        var image = parts.GetValueOrDefault("image") ?? throw new ProblemException(400, "image is required.");
        var caption = parts.TryGetValue("caption", out var text) ? Field.FromText("caption", Encoding.UTF8.GetString(text)).Text(0, 80) : null;

        var book = library.Books.Update(bookId, book => book with { Cover = new Cover(KindOf(image), image.Length, caption) });
        return Results.Ok(book.Cover);
    }

    private string KindOf(byte[] image) => (faults[Fault.EmptyCover] ? image[0] : image.FirstOrDefault()) switch
    {
        0x89 => "png",
        0xFF => "jpeg",
        _ => "other",
    };
}
