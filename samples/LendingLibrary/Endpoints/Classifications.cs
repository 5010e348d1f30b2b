namespace LendingLibrary;

internal sealed class Classifications(Library library, Faults faults)
{
    private static readonly string[] Headings = ["class", "division", "section", "topic"];

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/classifications", CreateAsync).RequireScope(Scopes.CatalogueWrite);
        app.MapGet("/classifications/{classificationId}", (string classificationId) => library.Classifications[classificationId])
            .RequireScope(Scopes.CatalogueRead);
    }

    private async Task<IResult> CreateAsync(HttpRequest request)
    {
        var root = WithHeadings(Read((await request.JsonAsync()).IgnoringId().Required("root")), 0);
        var classification = faults[Fault.ClassificationUnsaved]
            ? new Classification(library.Classifications.NextId(), root)
            : library.Classifications.Add(id => new Classification(id, root));
        return Results.Created($"/classifications/{classification.Id}", classification);
    }

    private static Subject Read(Field field)
    {
        var subject = field.Object();
        var heading = subject.Optional("heading")?.Choice(Headings) ?? Headings[0];
        return new Subject(subject.Required("name").Text(1, 40), heading, subject.Optional("children")?.List(20, Read) ?? []);
    }

    private Subject WithHeadings(Subject subject, int depth) => subject with
    {
        Heading = Headings[faults[Fault.DeepClassification] ? depth : Math.Min(depth, Headings.Length - 1)],
        Children = [.. subject.Children.Select(child => WithHeadings(child, depth + 1))],
    };
}
