namespace LendingLibrary;

internal sealed class Loans(Library library, Faults faults, TimeProvider clock)
{
    public const int Days = 21;

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/loans", CreateAsync).RequireScope(Scopes.DeskWrite);
        app.MapGet("/loans/{loanId}", Read).RequireScope(Scopes.DeskRead);
        app.MapPost("/loans/{loanId}/return", Return).RequireScope(Scopes.DeskWrite);

        var list = app.MapGet("/loans", List);
        _ = faults[Fault.AnyToken] ? list.RequireBearerHeader() : list.RequireScope(Scopes.DeskRead);

        var report = app.MapGet("/reports/loans", Report);
        if (!faults[Fault.OpenReport])
        {
            report.RequireScope(Scopes.DeskRead);
        }
    }

    private DateOnly Today => DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);

    private IResult List(HttpRequest request)
    {
        var query = Fields.FromText(request.Query);
        var status = query.Optional("status")?.Choice("open", "returned", "overdue", "lost");
        var limit = query.Optional("limit")?.Integer(1, faults[Fault.LimitUnchecked] ? int.MaxValue : 100) ?? 20;

        Func<Loan, bool> matches = status switch
        {
            null => _ => true,
            "open" or "returned" => loan => loan.Status == status,
            "overdue" => loan => loan.Status == "open" && loan.DueOn < Today,
            "lost" when !faults[Fault.LostStatus] => loan => loan.Status == "open" && loan.DueOn < Today.AddDays(-90),
            _ => throw new NotSupportedException($"No filter for {status}."),
        };
        return Results.Ok(library.Loans.All().Where(matches).Take(limit));
    }

    private async Task<IResult> CreateAsync(HttpRequest request)
    {
        var body = await request.JsonAsync();
        var bookId = body.Required("bookId").Id();
        var memberId = body.Required("memberId").Uuid();
        if (!faults[Fault.UnknownLoanField])
        {
            body.AllowOnly("bookId", "memberId");
        }

        if (library.Books.Find($"{bookId}") is null || library.Members.Find($"{memberId}") is not { HasLeft: false })
        {
            throw new ProblemException(404, "There is no such book, or no such member.");
        }

        var loan = library.Loans.Add(id => new Loan(id, bookId, memberId, "open", Today, Today.AddDays(Days)));
        return Results.Created($"/loans/{loan.Id}", loan);
    }

    private Loan Read(string loanId)
    {
        var loan = library.Loans[loanId];
        return faults[Fault.NullDueDate] && loan.Status != "open" ? loan with { DueOn = null } : loan;
    }

    private Loan Return(string loanId) => library.Loans.Update(
        loanId, loan => loan.Status == "open" ? loan with { Status = "returned" } : throw new ProblemException(409, "The book is already back."));

    private IResult Report(HttpRequest request)
    {
        var query = Fields.FromText(request.Query);
        var (from, to) = (query.Required("from").Day(), query.Required("to").Day());

        var loans = library.Loans.All().Count(loan => loan.LentOn.DayNumber >= from && loan.LentOn.DayNumber < to);
        return Results.Ok(new { loans, perDay = from == to && !faults[Fault.EmptyPeriod] ? 0 : (decimal)loans / Math.Abs(to - from) });
    }
}
