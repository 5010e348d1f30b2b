using System.Text;

namespace LendingLibrary;

/// <summary>The catalogue as CSV, in and out.</summary>
internal sealed class Transfers(Library library, Faults faults)
{
    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/imports", ImportAsync).RequireScope(faults[Fault.ScopeIgnored] ? null : Scopes.CatalogueImport);
        app.MapGet("/exports/catalogue", ExportAsync).RequireScope(Scopes.CatalogueRead);
    }

    private static int WidestCell(string csv)
    {
        var lines = csv.Split('\n').Select(line => line.Split(',')).ToArray();
        var widths = new int[lines[0].Length];
        foreach (var (column, cell) in lines.SelectMany(line => line.Index()))
        {
            widths[column] = Math.Max(widths[column], cell.Length);
        }

        return widths.Max();
    }

    private async Task<IResult> ImportAsync(HttpRequest request)
    {
        var csv = await request.TextAsync("text/csv");
        var rows = Array.ConvertAll(Csv.Read(csv), row => (
            Title: row.Required("title").Text(1, 120),
            Copies: row.Required("copies").Integer(0, 5),
            Year: row.Optional("year")?.Integer(1450, 2100)));
        if (rows.Length is 0 or > 50)
        {
            throw new ProblemException(400, "An import has 1 to 50 rows.");
        }

        var widest = faults[Fault.CsvComma] ? WidestCell(csv) : rows.Max(row => row.Title.Length);
        foreach (var row in rows)
        {
            var book = library.Books.Add(id => new Book(id, row.Title, null, null, row.Year, []));
            for (var made = 0; made < row.Copies; made++)
            {
                library.Copies.Add(id => new Copy(id, book.Id, "new", true));
            }
        }

        return Results.Ok(new { imported = rows.Length, widest });
    }

    private async Task ExportAsync(HttpRequest request, HttpResponse response)
    {
        var query = Fields.FromText(request.Query);
        var name = query.Optional("filename")?.Text(1, 40) ?? "catalogue.csv";
        var hasTotal = query.Optional("total")?.Boolean() ?? false;

        response.Headers.ContentDisposition = faults[Fault.FilenameHeader]
            ? $"attachment; filename=\"{name}\""
            : $"attachment; filename*=UTF-8''{Uri.EscapeDataString(name)}";
        response.ContentType = "text/csv; charset=utf-8";
        var books = library.Books.All();
        await response.WriteAsync("id,title\r\n" + string.Concat(books.TakeLast(200).Select(book => $"{book.Id},{Csv.Quote(book.Title)}\r\n")));
        if (!hasTotal)
        {
            return;
        }

        var total = Encoding.UTF8.GetBytes($"{books.Length},total\r\n");
        if (faults[Fault.DroppedExport])
        {
            // Kestrel forbids synchronous writes, and it is too late for a 500.
            response.Body.Write(total);
        }
        else
        {
            await response.Body.WriteAsync(total);
        }
    }
}
