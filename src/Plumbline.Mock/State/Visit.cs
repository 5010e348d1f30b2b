using System.Globalization;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>One valid request to a stateful mock, which holds the store's lock. Null leaves the reply to the contract's examples.</summary>
internal sealed class Visit(Store store, ReplyMaker maker, Refusals refusals, RequestMessage request, RouteMatch match, Preferences wishes, Manner manner)
{
    private const int MostIdsTried = 1000;

    private readonly Operation _operation = match.Operation!;
    private readonly List<(string Name, Value Value)> _parents = [];
    private (ResourceKind Kind, Value Resource)? _owner;

    private bool IsRead => _operation.Method is "GET" or "HEAD";

    public Reply NotFound() =>
        refusals.Error(_operation, _operation.ResponseFor(404) is null && _operation.ResponseFor(410) is not null ? 410 : 404, "There is no such resource", wishes);

    /// <summary>Whether a resource that the path leads through exists.</summary>
    public bool Passes(ResourceKind kind, string collection, string id)
    {
        _owner = (kind, store.Find(collection, id));
        _parents.AddRange(new[] { kind.Variable?.Name, $"{kind.Noun}Id", $"{kind.Noun}_id" }.Where(name => name is not (null or "id"))
            .Select(name => (name!, Value.Of(id))));
        return _owner.Value.Resource.Exists;
    }

    public Reply? OnCollection(ResourceKind kind, string collection) => _operation.Method == "POST" ? Create(kind, collection) : IsRead ? List(kind, collection) : null;

    public Reply? OnItem(ResourceKind kind, string collection, string id)
    {
        var stored = store.Find(collection, id);
        var creates = _operation.Method == "PUT" && (!kind.IsPosted || _operation.ResponseFor(201)?.Status == "201");
        if (!stored.Exists)
        {
            return creates ? Keep(kind, collection, id, Changes.In(request, _operation, kind.Noun), isNew: true) : NotFound();
        }

        if (_operation.Method == "DELETE")
        {
            store.Remove(collection, id);
        }

        return _operation.Method is "PUT" or "PATCH" || (_operation is { Method: "POST", Body: not null } && kind.IsPosted)
            ? Keep(kind, collection, id, Changed(kind, stored), isNew: false)
            : Show(kind, stored);
    }

    public Reply? OnSingleton(ResourceKind kind, string path)
    {
        var stored = store.Find(path, "");
        if (_operation.Method is "PUT" or "PATCH")
        {
            var usual = kind.Shown.Take(1).Select(entry => maker.RecipeOf(entry).Usual(manner)).DefaultIfEmpty(Value.ObjectOf([])).First();
            return Keep(kind, path, "", Changed(kind, stored.Exists ? stored : usual), isNew: false);
        }

        return IsRead && stored.Exists ? Show(kind, stored) : null;
    }

    /// <summary>An action such as <c>/orders/7/ship</c> changes nothing, but answers with its resource if that is what it returns.</summary>
    public Reply? OnAction() => _owner is var (kind, resource) && ReplyMaker.SuccessOf(_operation).Response?.Content is [var entry, ..]
        && kind.Shown.Any(shown => shown.Schema == entry.Schema) ? Show(kind, resource) : null;

    private Value Changed(ResourceKind kind, Value stored)
    {
        var body = Changes.In(request, _operation, kind.Noun);
        var settable = Changes.Writable([_operation], kind.Noun);
        var kept = stored.Members.Where(member => settable.Count > 0 && !settable.Contains(member.Name)).Select(member => (member.Name, member.Value));
        return _operation.Method == "PUT" ? Changes.Over(body, kept) : Changes.Patch(stored, body);
    }

    private Reply? Create(ResourceKind kind, string collection)
    {
        var body = Changes.In(request, _operation, kind.Noun);
        if (body.Kind != ValueKind.Object)
        {
            return null;
        }

        var variable = kind.Variable is { } parameter ? [parameter.Shape] : Array.Empty<Schema.Shape>();
        var chosen = kind.IdNames(body.Members.Select(member => member.Name)).Where(kind.Writable.Contains).Select(name => body[name].AsText())
            .FirstOrDefault(text => text is not (null or "" or "." or "..") && variable.All(shape => shape.Accepts(Readings.Inner(shape, text))));
        if (chosen is not null && store.Find(collection, chosen).Exists && _operation.ResponseFor(409) is not null)
        {
            return refusals.Error(_operation, 409, "There is such a resource already", wishes);
        }

        Schema.Shape[] shapes = [.. variable, .. IdFields(kind).Select(field => field.Recipe.Shape)];
        var id = chosen ?? Enumerable.Range(0, MostIdsTried)
            .SelectMany(_ => ResourceKind.NewIds(store.NextNumber(), shapes).Concat(ResourceKind.NewIds(store.LastNumber, variable)).Take(1))
            .FirstOrDefault(candidate => !store.Find(collection, candidate).Exists);
        return id is null ? null : Keep(kind, collection, id, body, isNew: true);
    }

    /// <summary>The objects that may stand for the resource in a reply.</summary>
    private IEnumerable<Recipe> Forms(ResourceKind kind)
    {
        var tops = kind.Shown.SelectMany(entry => maker.RecipeOf(entry).Branches).ToList();
        return tops.Concat(tops.SelectMany(top => top.Fields)
            .Where(field => field.Name == "data" || Names.Plain(field.Name) == kind.Noun).SelectMany(field => field.Recipe.Branches));
    }

    private IEnumerable<(string Name, Recipe Recipe)> IdFields(ResourceKind kind) =>
        Forms(kind).SelectMany(owner => kind.IdNames(owner.Fields.Select(field => field.Name)).Select(name => (name, owner.Field(name)!)));

    /// <summary>A resource that paths name by another key, such as a slug, still needs an id that no other has.</summary>
    private IEnumerable<(string Name, Value Value)> Serials(ResourceKind kind, Value resource) => Forms(kind)
        .SelectMany(form => form.Fields)
        .Where(field => Names.Plain(field.Name) is var plain && (plain == "id" || plain == kind.Noun + "id")
            && !resource[field.Name].Exists)
        .DistinctBy(field => field.Name).SelectMany(field => ResourceKind.NewIds(store.NextNumber(), [field.Recipe.Shape]).Take(1)
            .Select(id => (field.Name, Readings.Inner(field.Recipe.Shape, id))));

    /// <summary>Stores a resource with its ids, and with what the server would add to it, so that every read shows the same.</summary>
    private Reply Keep(ResourceKind kind, string collection, string id, Value body, bool isNew)
    {
        var names = IdFields(kind).Select(field => field.Name).DefaultIfEmpty(kind.Variable?.Name ?? "id").Distinct();
        var ids = id.Length == 0 ? [] : names.Select(name => (name, kind.Variable is { } variable ? Readings.Inner(variable.Shape, id) : Value.Of(id)));
        var declared = kind.Shown.SelectMany(entry => maker.RecipeOf(entry).Branches).SelectMany(branch => branch.Fields).Select(field => field.Name).ToHashSet();
        var resource = body.Kind != ValueKind.Object ? body
            : Changes.Over(Value.ObjectOf([.. ids, .. _parents.Where(parent => declared.Contains(parent.Name)).DistinctBy(parent => parent.Name)]),
                body.Members.Select(member => (member.Name, member.Value)));
        resource = isNew ? Changes.Over(resource, Serials(kind, resource)) : resource;
        var before = store.Find(collection, id);
        foreach (var recipe in kind.Shown.DistinctBy(entry => entry.Schema).Select(maker.RecipeOf))
        {
            var usual = recipe.Usual(manner with { Seed = manner.Seed + store.LastNumber });

            // A field that replies must have keeps its old value when a PUT leaves it out.
            usual = before.Kind == ValueKind.Object && usual.Kind == ValueKind.Object ? kind.Projection.One(before, usual, recipe) : usual;
            var shown = usual.Kind == ValueKind.Object ? Projection.Inside(kind.Projection.One(resource, usual, recipe), resource, recipe) : default;
            resource = Changes.Over(resource, shown.Members.Select(member => (member.Name, member.Value)));
        }

        store.Put(collection, id, resource);
        var reply = Show(kind, resource, _operation.Responses.FirstOrDefault(response => response.IsSuccess && (response.Status == "201") == isNew));
        return isNew && _operation.Method == "POST" && kind.Variable is not null
            ? WithLocation(reply, $"{match.BasePath}{collection}/{Uri.EscapeDataString(id)}")
            : reply;
    }

    private Reply WithLocation(Reply reply, string path)
    {
        var header = _operation.ResponseFor(reply.Status)?.Headers.FirstOrDefault(header => header.Is("Location", header.In));
        var host = Escaping.Header.Escape(request.Headers["Host"] ?? "") is { Length: > 0 } named ? named : "localhost";
        return Array.Find([path, $"http://{host}{path}"], location => header?.Shape.Accepts(Value.Of(location)) != false) is { } valid && reply.Status < 400
            ? reply.With("Location", valid)
            : reply;
    }

    private Reply Show(ResourceKind kind, Value resource, Response? described = null) =>
        Respond(described, (template, recipe) => template.Kind == resource.Kind ? kind.Projection.One(resource, template, recipe) : template);

    private Reply List(ResourceKind kind, string collection)
    {
        var listing = new Listing(store.All(collection), _operation, request.Target.Query, kind.Writable);
        var total = listing.Total;
        var reply = Respond(null, (template, recipe) => kind.Projection.Many(listing, template, recipe));
        var counter = _operation.ResponseFor(reply.Status)?.Headers.FirstOrDefault(header => Names.WordsOf(header.Name).Contains("total")
            && header.Shape.Accepts(Value.Of(total)));
        return counter is null ? reply : reply.With(counter.Name, total.ToString(CultureInfo.InvariantCulture));
    }

    private Reply Respond(Response? described, Func<Value, Recipe, Value> mend)
    {
        var (response, status) = described is null
            ? ReplyMaker.SuccessOf(_operation)
            : (described, int.Parse(described.Status.Replace('X', '0'), CultureInfo.InvariantCulture));
        return response is null ? new Reply(status) : maker.Make(response, status, wishes, manner, new Content { Mend = mend });
    }
}
