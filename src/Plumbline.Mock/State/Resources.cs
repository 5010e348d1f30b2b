using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Works out which of a contract's paths are resources, and hands each request about one to a <see cref="Visit"/>. Thread-safe.</summary>
internal sealed class Resources
{
    private readonly Store _store;
    private readonly ReplyMaker _maker;
    private readonly Refusals _refusals;

    // By the outline of the collection's path; for a resource that stands alone, of its own.
    private readonly Dictionary<string, ResourceKind> _collections = [];
    private readonly Dictionary<string, ResourceKind> _singletons = [];

    public Resources(Contract contract, Store store, ReplyMaker maker, Refusals refusals)
    {
        (_store, _maker, _refusals) = (store, maker, refusals);
        var byOutline = contract.Operations.ToLookup(operation => Route.Outline(operation.Path));
        foreach (var outline in byOutline.Select(group => group.Key is [.. var parent, '/', '{', '}'] ? parent : group.Key).Distinct())
        {
            List<Operation> onCollection = [.. byOutline[outline]], onItem = [.. byOutline[outline + "/{}"]];
            var noun = Names.Singular(outline[(outline.LastIndexOf('/') + 1)..]);
            bool Has(List<Operation> operations, params string[] methods) => operations.Exists(operation => methods.Contains(operation.Method));
            if (Has(onItem, "PUT") || (Has(onCollection, "POST") && (onItem.Count > 0 || Has(onCollection, "GET"))))
            {
                _collections[outline] = new ResourceKind(noun, onCollection, onItem);
            }
            else if (Has(onCollection, "GET") && Has(onCollection, "PUT", "PATCH") && !outline.EndsWith('}'))
            {
                _singletons[outline] = new ResourceKind(noun, [], onCollection);
            }
        }
    }

    /// <summary>Null for a request that is about no stored resource.</summary>
    public Reply? Answer(RequestMessage request, RouteMatch match, Preferences wishes, Manner manner)
    {
        var operation = match.Operation!;
        var (templates, segments) = (SegmentPattern.Split(operation.Path.Split('?', '#')[0]), SegmentPattern.Split(request.Target.Path[match.BasePath.Length..]));
        var visit = new Visit(_store, _maker, _refusals, request, match, wishes, manner);
        var (outline, path) = ("", "");
        using var alone = _store.Lock.EnterScope();
        for (var i = 0; i < templates.Length; i++)
        {
            var (pattern, id) = (new SegmentPattern(templates[i]), Uri.UnescapeDataString(segments[i]));
            if (pattern.Outline == "{}" && _collections.TryGetValue(outline, out var kind))
            {
                if (i == templates.Length - 1)
                {
                    return visit.OnItem(kind, path, id);
                }

                if (!visit.Passes(kind, path, id))
                {
                    return visit.NotFound();
                }
            }

            (outline, path) = ($"{outline}/{pattern.Outline}", $"{path}/{Uri.EscapeDataString(id)}");
        }

        return _collections.TryGetValue(outline, out var members) ? visit.OnCollection(members, path)
            : _singletons.TryGetValue(outline, out var only) ? visit.OnSingleton(only, path)
            : visit.OnAction();
    }
}
