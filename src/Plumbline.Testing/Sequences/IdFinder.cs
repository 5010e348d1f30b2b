using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Finds the id of a resource in the exchange that made or listed it.</summary>
internal static class IdFinder
{
    private const int DeepestWrapper = 2;

    // The rank of an id for a variable such as {ref}, which may well stand for something else.
    private const int Guess = 4;

    private static readonly string[] Wrappers =
        ["data", "result", "results", "item", "items", "record", "records", "resource", "payload", "value", "content", "body", "response"];

    public static Source? InCreation(Trail exchange, Resource resource, Maker maker)
    {
        var plan = exchange.Sent.Plan;
        var chosen = plan.Generated.Where(pair => resource.Variables.Contains(pair.Parameter))
            .Select(pair => new Source(exchange.Index, SourceKind.Request, "", pair.Part));
        var location = exchange.Response.Header("Location")?.Split('?', '#')[0].TrimEnd('/').Split('/') is [.., var word, _] && Names.Singular(word) == resource.Noun
            ? new Source(exchange.Index, SourceKind.Location) : null;
        var inBody = Candidates(exchange.Body, "", resource, 0).OrderBy(found => found.Rank)
            .Select(found => (found.Rank, Source: new Source(exchange.Index, SourceKind.Body, found.Pointer))).ToList();

        // The body's spelling is preferred where it agrees with Location, since a script reads it more easily.
        IEnumerable<Source?> sure =
        [
            .. chosen, Link.SourceOf(maker.Expression, exchange),
            .. inBody.Where(found => found.Rank < Guess || location is not null).Select(found => found.Source)
                .Where(source => location is null || source.ValueIn(exchange).AsText() == location.ValueIn(exchange).AsText()), location,
        ];
        IEnumerable<Source?> unsure =
        [
            .. Candidates(exchange.Sent.Body, "", resource, 0).Where(found => found.Rank < Guess).OrderBy(found => found.Rank)
            .Select(found => new Source(exchange.Index, SourceKind.Request, found.Pointer, plan.BodyPart)),
            .. inBody.Select(found => found.Source),
            new Source(exchange.Index, SourceKind.Location), exchange.Body.Kind < ValueKind.Array ? new Source(exchange.Index, SourceKind.Body) : null,
        ];
        return sure.FirstOrDefault(source => Suits(source, exchange, resource)) is { } found ? found with { IsNew = maker.IsSure || location is not null }
            : unsure.FirstOrDefault(source => Suits(source, exchange, resource));
    }

    public static Source? InList(Trail exchange, Resource resource) => ItemsOf(exchange.Body).Take(1)
        .SelectMany(item => item.Value.Kind < ValueKind.Array ? [(0, item.Pointer)] : Candidates(item.Value, item.Pointer, resource, DeepestWrapper)
            .OrderBy(found => found.Rank).ToList())
        .Select(found => new Source(exchange.Index, SourceKind.Body, found.Item2)).FirstOrDefault(source => Suits(source, exchange, resource));

    /// <summary>The items of a body that is a list, or that wraps one.</summary>
    public static IEnumerable<(string Pointer, Value Value)> ItemsOf(Value body) =>
        ListIn(body) is var (pointer, list) ? list.Items.Select((item, position) => ($"{pointer}/{position}", item)) : [];

    public static (string Pointer, Value List)? ListIn(Value body, string pointer = "", int depth = 0) => body.Kind == ValueKind.Array ? (pointer, body)
        : depth == DeepestWrapper ? null
        : body.Members.OrderBy(member => (!Wrappers.Contains(member.Name), member.Value.Kind))
            .Select(member => ListIn(member.Value, JsonPointer.Append(pointer, member.Name), depth + 1)).FirstOrDefault(found => found is not null);

    /// <summary>The body, and the objects in it that only wrap a resource.</summary>
    public static IEnumerable<(string Pointer, Value Value)> Unwrapped(Value body, string noun, string pointer = "", int depth = 0) =>
        (depth == DeepestWrapper ? [] : body.Members.Where(member => member.Value.Kind == ValueKind.Object
                && (body.Count == 1 || Wrappers.Contains(Names.Plain(member.Name)) || Names.Plain(member.Name) == noun))
            .SelectMany(member => Unwrapped(member.Value, noun, JsonPointer.Append(pointer, member.Name), depth + 1))).Prepend((pointer, body));

    private static IEnumerable<(int Rank, string Pointer)> Candidates(Value body, string pointer, Resource resource, int depth) =>
        from owner in Unwrapped(body, resource.Noun, pointer, depth)
        from member in owner.Value.Members
        let rank = resource.Variables.Min(variable => RankOf(Names.Plain(member.Name), variable.Name, resource.Noun))
        where rank is not null && member.Value.Kind is ValueKind.String or ValueKind.Number
        select (rank.Value, JsonPointer.Append(owner.Pointer, member.Name));

    private static int? RankOf(string field, string variable, string noun) => Names.Plain(variable) switch
    {
        var name when field == name => 0,
        var name when field == noun + name || noun + field == name => 1,
        _ when Names.IsIdVariable(variable) && (field is "id" or "uuid" or "guid" or "uid" || field == noun + "id") => 2,
        var name when name == noun && field is "slug" or "name" or "key" => 3,
        _ when field is "id" or "uuid" or "pk" || field == noun + "id" => Guess,
        _ => null,
    };

    private static bool Suits(Source? source, Trail exchange, Resource resource) => source?.ValueIn(exchange).AsText() is { Length: > 0 } text
        && resource.Variables.Exists(variable => variable.Shape.Accepts(Readings.Inner(variable.Shape, text)));
}
