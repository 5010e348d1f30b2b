using System.Text.RegularExpressions;

namespace LendingLibrary;

internal sealed class Search(Library library, Faults faults)
{
    private static readonly Dictionary<string, RegexOptions> FuzzyOptions = new()
    {
        ["title"] = RegexOptions.IgnoreCase,
        ["author"] = RegexOptions.IgnoreCase,
    };

    public void Map(IEndpointRouteBuilder app) => app.MapGet("/search", Find);

    private IResult Find(HttpRequest request)
    {
        var query = Fields.FromText(request.Query);
        var text = query.Required("q").Text(1, 60);
        var field = query.Optional("field")?.Choice("title", "author", "isbn") ?? "title";
        var isFuzzy = query.Optional("fuzzy")?.Boolean() ?? false;

        var options = !isFuzzy ? RegexOptions.None : faults[Fault.FuzzyIsbn] ? FuzzyOptions[field] : FuzzyOptions.GetValueOrDefault(field);
        var pattern = new Regex(faults[Fault.SearchSyntax] ? text : Regex.Escape(text), options, TimeSpan.FromSeconds(5));
        return Results.Ok(library.Books.All().Where(book => field switch
        {
            "title" => pattern.IsMatch(book.Title),
            "author" => book.Authors.Any(pattern.IsMatch),
            _ => book.Isbn is not null && pattern.IsMatch(book.Isbn),
        }).Take(20).ToArray());
    }
}
