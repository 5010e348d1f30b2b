namespace LendingLibrary;

internal sealed class Reviews(Library library, Faults faults)
{
    private static readonly string[] Verdicts = ["poor", "fair", "good", "very good", "excellent"];

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/books/{bookId}/reviews", CreateAsync).RequireScope(Scopes.CatalogueWrite);
        app.MapGet("/books/{bookId}/reviews/{reviewId}", Read).RequireScope(Scopes.CatalogueRead);
    }

    private async Task<IResult> CreateAsync(string bookId, HttpRequest request)
    {
        var book = library.Books[bookId];
        var body = await request.JsonAsync();
        var rating = body.Required("rating").Integer(1, 5);
        var text = body.Optional("text")?.Text(0, faults[Fault.ReviewLengthUnchecked] ? int.MaxValue : 200);

        var verdict = Verdicts[faults[Fault.TopRating] ? rating : rating - 1];
        var review = library.Reviews.Add(id => new Review(id, bookId, rating, text, verdict));
        return Results.Created($"/books/{book.Id}/reviews/{review.Id}", review);
    }

    private Review Read(string bookId, string reviewId)
    {
        var review = library.Reviews[reviewId];
        return review.BookId == bookId && (faults[Fault.OrphanReview] || library.Books.Find(bookId) is not null) ? review : throw library.Reviews.Missing();
    }
}
