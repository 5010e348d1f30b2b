using System.Text.Json;
using System.Text.Json.Serialization;

namespace LendingLibrary;

internal sealed class ReadingLists(Library library, Faults faults)
{
    private static readonly JsonSerializerOptions Compact = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };

    private readonly Lock _archiving = new();

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapPost("/reading-lists", CreateAsync).RequireScope(Scopes.DeskWrite);
        app.MapGet("/reading-lists/{listId}", (string listId) => Results.Json(Current(listId), faults[Fault.FalseOmitted] ? Compact : null))
            .RequireScope(Scopes.DeskRead);
        app.MapDelete("/reading-lists/{listId}", Archive).RequireScope(Scopes.DeskWrite);
    }

    private async Task<IResult> CreateAsync(HttpRequest request)
    {
        var body = await request.JsonAsync();
        var name = body.Required("name").Text(1, 60);
        var titles = body.Optional("titles")?.List(20, title => title.Text(1, 120)) ?? [];
        var tags = body.Optional("tags")?.List(faults[Fault.TagCountUnchecked] ? int.MaxValue : 5, tag => tag.Text(1, 20)) ?? [];
        var shared = body.Optional("shared")?.Boolean() ?? false;

        var distinct = faults[Fault.RepeatedTitle] ? titles.ToDictionary(title => title).Count : titles.ToHashSet().Count;
        var list = library.ReadingLists.Add(id => new ReadingList(id, name, titles, tags, shared, distinct));
        return Results.Created($"/reading-lists/{list.Id}", list);
    }

    private IResult Archive(string listId)
    {
        lock (_archiving)
        {
            library.ArchivedLists.Add(listId, faults[Fault.SecondDelete] ? library.ReadingLists[listId] : Current(listId));
        }

        return Results.NoContent();
    }

    private ReadingList Current(string listId) => library.ArchivedLists.Find(listId) is null ? library.ReadingLists[listId] : throw library.ReadingLists.Missing();
}
