using System.Collections.Concurrent;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Works out which operations make, list and use each resource: from links where there are any, else from paths and names.</summary>
internal sealed class ResourceMap
{
    private static readonly string[] MakingWords = ["create", "add", "new", "register", "make", "post", "open", "place", "upload"];

    private readonly OrderedDictionary<string, Resource> _resources = [];
    private readonly Dictionary<OperationPlan, List<(int Part, Resource Resource)>> _inPath = [];
    private readonly ConcurrentDictionary<OperationPlan, IReadOnlyList<Need>> _needs = [];

    public ResourceMap(IReadOnlyList<OperationPlan> plans)
    {
        foreach (var plan in plans)
        {
            _inPath[plan] = [.. VariablesOf(plan)];
        }

        Links = Link.Among(plans);
        foreach (var link in Links)
        {
            foreach (var (spot, expression) in link.Values.Where(value => value.Expression.AsString()?.StartsWith("$response.", StringComparison.Ordinal) == true))
            {
                var resource = _inPath[link.Target].Find(variable => variable.Part == spot.Part).Resource;
                if (resource?.Users.Contains(link.Source) == false && link.Source.Operation.Method != "GET"
                    && !resource.Makers.Exists(maker => maker.Plan == link.Source))
                {
                    resource.Makers.Add(new Maker(link.Source, IsSure: true, expression.GetString()));
                }
            }
        }

        var byOutline = plans.ToLookup(plan => Route.Outline(plan.Operation.Path));
        foreach (var resource in _resources.Values)
        {
            FindMakers(resource, plans, byOutline);
        }
    }

    public IEnumerable<Resource> All => _resources.Values;

    public IReadOnlyList<Link> Links { get; }

    /// <summary>The resource that the operation's path ends in; null when it ends in a word.</summary>
    public Resource? SubjectOf(OperationPlan plan) => _inPath[plan] is [.., var (_, last)] && last.Key == Route.Outline(plan.Operation.Path) ? last : null;

    /// <summary>The resources in the operation's path, the outermost first.</summary>
    public IEnumerable<Resource> PathOf(OperationPlan plan) => _inPath[plan].Select(variable => variable.Resource);

    public IEnumerable<Resource> MadeBy(OperationPlan plan) => All.Where(resource => resource.Makers.Exists(maker => maker.Plan == plan));

    public IReadOnlyList<Need> NeedsOf(OperationPlan plan) => _needs.GetOrAdd(plan, _ =>
    {
        List<Need> needs = [.. _inPath[plan].SelectMany(variable => plan.Sites.Where(site => site.Spot == new Spot(variable.Part))
            .Select(site => new Need(site, variable.Resource)))];
        foreach (var site in plan.Sites.Where(site => site is { In: not ParameterLocation.Path, Usual.Kind: ValueKind.String or ValueKind.Number, Shape.Values: null }))
        {
            if (ReferentOf(site, plan) is { } resource)
            {
                var isNamedAlike = Names.Referent(site.Name) is not { } words || Names.Singular(string.Concat(words)) == resource.Noun;
                needs.Add(new Need(site, resource) { IsAnother = !isNamedAlike && needs.Exists(need => need.Resource == resource) });
            }
        }

        return needs;
    });

    private static bool MakesByName(OperationPlan plan, Resource resource)
    {
        var operation = plan.Operation;
        var last = SegmentPattern.Split(operation.Path.Split('?', '#')[0]).LastOrDefault() ?? "";
        var words = Names.WordsOf(operation.OperationId ?? "").Concat(Names.WordsOf(operation.Path)).ToList();
        return operation.Method == "POST" && !last.Contains('{') && !resource.Users.Contains(plan)
            && (Names.Singular(last) == resource.Noun
                || (MakingWords.Contains(Names.WordsOf(last).FirstOrDefault()) && words.Exists(word => Names.Singular(word) == resource.Noun))
                || (Names.WordsOf(operation.OperationId ?? "") is [var verb, .. var rest]
                    && MakingWords.Contains(verb) && Names.Singular(string.Concat(rest)) == resource.Noun));
    }

    private static void FindMakers(Resource resource, IReadOnlyList<OperationPlan> plans, ILookup<string, OperationPlan> byOutline)
    {
        var collection = byOutline[resource.Key[..resource.Key.LastIndexOf('/')]].ToList();
        IEnumerable<Maker> makers =
        [
            .. collection.Where(plan => plan.Operation.Method == "POST").Select(plan => new Maker(plan, IsSure: true)),
            .. resource.Noun.Length == 0 ? [] : plans.Where(plan => MakesByName(plan, resource)).Take(2).Select(plan => new Maker(plan, IsSure: false)),
        ];
        resource.Makers.AddRange([.. makers.DistinctBy(maker => maker.Plan).Where(maker => !resource.Makers.Exists(known => known.Plan == maker.Plan))]);
        resource.Makers.AddRange(byOutline[resource.Key]
            .Where(plan => plan.Operation.Method == "PUT" && (resource.Makers.Count == 0 || plan.Operation.Responses.Any(response => response.Status == "201")))
            .Select(plan => new Maker(plan, IsSure: true)).ToList());
        resource.Lists.AddRange(collection.Where(plan => plan.Operation.Method == "GET"));
    }

    private IEnumerable<(int Part, Resource Resource)> VariablesOf(OperationPlan plan)
    {
        var segments = SegmentPattern.Split(plan.Operation.Path.Split('?', '#')[0]);
        for (var i = 0; i < segments.Length; i++)
        {
            var (parameter, part) = plan.Generated.FirstOrDefault(pair => pair.Parameter.In == ParameterLocation.Path
                && segments[i].Contains($"{{{pair.Parameter.Name}}}", StringComparison.Ordinal));
            if (parameter is null || parameter.Shape.Values is not null)
            {
                continue;
            }

            var key = Route.Outline(string.Join('/', segments[..(i + 1)]));
            var noun = i > 0 && !segments[i - 1].Contains('{') ? segments[i - 1] : string.Concat(Names.Referent(parameter.Name) ?? []);
            var resource = _resources.TryGetValue(key, out var known) ? known : _resources[key] = new Resource(key, Names.Singular(noun));
            resource.Variables.Add(parameter);
            resource.Users.Add(plan);
            yield return (part, resource);
        }
    }

    /// <summary>The resource that a field such as <c>author_id</c> or <c>sku</c> names: the one in the operation's own path, else the least nested.</summary>
    private Resource? ReferentOf(Site site, OperationPlan plan)
    {
        var words = Names.Referent(site.Name) ?? (Names.IsId(site.Name) && site.Parent is { Parent: not null } owner ? Names.WordsOf(owner.Name) : null);
        bool IsNamed(Resource resource) => words is not null
            ? Enumerable.Range(0, words.Length).Any(skipped => Names.Singular(string.Concat(words[skipped..])) == resource.Noun)
            : Names.Plain(site.Name) is var name && !Names.IsId(site.Name) && resource.Variables.Exists(variable => name == resource.Noun + Names.Plain(variable.Name)
                || (name == Names.Plain(variable.Name) && name is not ("name" or "key" or "code" or "slug" or "number" or "version" or "type")));
        var own = PathOf(plan).ToList();
        var named = All.Where(resource => resource.Makers.Count + resource.Lists.Count > 0 && IsNamed(resource))
            .OrderBy(resource => (!own.Contains(resource), resource.Key.Length)).FirstOrDefault();
        var ofItsKind = words is ["parent" or "from" or "to" or "source" or "target" or "other"] ? own.LastOrDefault() ?? MadeBy(plan).FirstOrDefault() : null;

        // A field that gives a new resource its own id refers to nothing.
        return named is not null && named.Makers.Exists(maker => maker.Plan == plan) && SubjectOf(plan) != named && words is not ["parent", ..]
            ? null
            : named ?? ofItsKind;
    }
}
