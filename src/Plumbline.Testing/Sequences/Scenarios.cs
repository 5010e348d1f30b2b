using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>The sequences for one family of resources. Families share no path, so their sequences do not disturb each other.</summary>
internal sealed class Scenarios(Session session, ResourceMap map, IReadOnlyList<OperationPlan> family)
{
    private const int MostCreations = 250;
    private const int MostActions = 6;
    private const int LongestWalk = 8;
    private const int ExamplesPerWalk = 10;

    public async Task RunAsync(long seed)
    {
        foreach (var resource in map.All.Where(resource => resource.Users.Exists(family.Contains)))
        {
            await LiveAndDieAsync(resource).ConfigureAwait(false);
            await OutliveSiblingAsync(resource).ConfigureAwait(false);
            await ActInEachOrderAsync(resource).ConfigureAwait(false);
            await ReadEachCreationAsync(resource).ConfigureAwait(false);
            await WalkAsync(resource, RandomDrafts.ChoicesFor(seed, resource.Key)).ConfigureAwait(false);
        }

        foreach (var plan in family.Where(plan => plan.Operation.Method is "PUT" or "PATCH"))
        {
            await UpdateAsync(plan).ConfigureAwait(false);
        }

        foreach (var link in map.Links.Where(link => family.Contains(link.Target)))
        {
            await FollowAsync(link).ConfigureAwait(false);
        }
    }

    private static async Task SendEachAsync(Journey journey, IEnumerable<OperationPlan> plans)
    {
        foreach (var plan in plans)
        {
            await journey.SendAsync(plan, plan.Base).ConfigureAwait(false);
        }
    }

    private IEnumerable<OperationPlan> On(Resource resource, params string[] methods) =>
        resource.Users.Where(plan => map.SubjectOf(plan) == resource && methods.Contains(plan.Operation.Method));

    /// <summary>The operations at paths below a resource that are not about a resource of their own.</summary>
    private IEnumerable<OperationPlan> Below(Resource resource) => resource.Users.Where(plan => map.SubjectOf(plan) != resource && map.PathOf(plan).Last() == resource);

    private async Task<Journey?> WithAsync(Resource resource) =>
        new Journey(session, map) is var journey && await journey.ObtainAsync(resource).ConfigureAwait(false) is not null ? journey : null;

    private async Task LiveAndDieAsync(Resource resource)
    {
        var reads = On(resource, "GET", "HEAD").Concat(resource.Lists).ToList();
        var inside = resource.Users.Where(plan => map.SubjectOf(plan) != resource).OrderBy(plan => plan.Operation.Method == "DELETE").ToList();

        // Alone, with everything nested in it, while others refer to it, and with its parent gone.
        foreach (var users in new[] { [], inside.Where(plan => plan.Operation.Method == "GET"), inside.Where(plan => plan.Operation.Method != "DELETE"), Referrers(resource) }.Where((users, i) => i == 0 || users.Any()))
        {
            if (await WithAsync(resource).ConfigureAwait(false) is not { } journey)
            {
                return;
            }

            var used = users.ToList();
            await SendEachAsync(journey, [.. reads, .. used, .. reads]).ConfigureAwait(false);
            var dependents = used.SelectMany(map.MadeBy).Where(journey.Has).SelectMany(made => On(made, "GET").Concat(made.Lists));
            List<OperationPlan> later = [.. reads, .. dependents.Distinct(), .. On(resource, "PATCH", "DELETE"),
                .. inside.Where(plan => map.PathOf(plan).All(journey.Has)), .. Referrers(resource), .. On(resource, "PUT")];
            await SendEachAsync(journey, On(resource, "DELETE").Any() ? [On(resource, "DELETE").First(), .. later] : []).ConfigureAwait(false);
        }
    }

    private IEnumerable<OperationPlan> Referrers(Resource resource) => map.All.SelectMany(other => other.Makers.Take(1)).Select(maker => maker.Plan)
        .Where(plan => map.NeedsOf(plan).Any(need => need.Resource == resource && !need.IsInPath && plan.Base[need.Site.Spot].Exists)).Take(MostActions);

    private async Task OutliveSiblingAsync(Resource resource)
    {
        if (await WithAsync(resource).ConfigureAwait(false) is not { Trail: { } creation } journey || creation.Method == "GET")
        {
            return;
        }

        // The very same request again, which a unique field must refuse cleanly.
        var first = journey.SourceOf(resource);
        await journey.Fork().SendAsync(creation.Sent.Plan, creation.Step.Case.Draft, Binding.Repeating(creation)).ConfigureAwait(false);
        if (await journey.MakeAnotherAsync(resource).ConfigureAwait(false) is not { } second)
        {
            return;
        }

        await TakeOverAsync(journey.Fork(), resource, creation, second).ConfigureAwait(false);
        await SendEachAsync(journey, [.. On(resource, "GET"), .. resource.Lists, .. On(resource, "DELETE").Take(1)]).ConfigureAwait(false);
        journey.SwitchTo(resource, second);
        await SendEachAsync(journey, [.. On(resource, "GET"), .. resource.Lists]).ConfigureAwait(false);
        await journey.MakeAnotherAsync(resource).ConfigureAwait(false);
        await SendEachAsync(journey, On(resource, "GET")).ConfigureAwait(false);
        journey.SwitchTo(resource, first);
        await SendEachAsync(journey, On(resource, "GET")).ConfigureAwait(false);
    }

    /// <summary>Updates one resource to the texts of another, which a unique field must refuse cleanly too.</summary>
    private async Task TakeOverAsync(Journey journey, Resource resource, Trail creation, Source other)
    {
        journey.SwitchTo(resource, other);
        var made = creation.Sent;
        foreach (var plan in On(resource, "PUT", "PATCH"))
        {
            var shared = plan.Sites.Where(site => site is { Parent.Parent: null, Media: not null } && site.Media == plan.Base.Media
                && made.Body[site.Name] is { Kind: ValueKind.String } text && ShapeQuestions.Accepts(site.Shape, text)).ToList();
            var bindings = shared.Select(site => new Binding(site.Spot, new Source(creation.Index, SourceKind.Request, site.Spot.Pointer, made.Plan.BodyPart)) { IsRepeat = true });
            await journey.SendAsync(plan, shared.Aggregate(plan.Base, (draft, site) => site.Include(draft)), bindings).ConfigureAwait(false);
        }
    }

    /// <summary>Every two changes in turn, and every three actions, each followed by the reads.</summary>
    private async Task ActInEachOrderAsync(Resource resource)
    {
        var actions = Below(resource).Where(plan => plan.Operation.Method is not ("GET" or "HEAD")).Take(MostActions).ToList();
        var changes = actions.Concat(On(resource, "PUT", "PATCH")).ToList();
        var orders = changes.SelectMany(first => changes.Concat(On(resource, "DELETE")).Select(second => (OperationPlan[])[first, second]))
            .Concat(actions.Count > 4 ? [] : from first in actions from second in actions from third in actions where first != second select (OperationPlan[])[first, second, third]);
        foreach (var order in orders)
        {
            if (await WithAsync(resource).ConfigureAwait(false) is { } journey)
            {
                await SendEachAsync(journey, [.. order, .. On(resource, "GET"), .. Below(resource).Where(plan => plan.Operation.Method == "GET")]).ConfigureAwait(false);
            }
        }
    }

    /// <summary>What is stored without complaint may still break the operations that read it.</summary>
    private async Task ReadEachCreationAsync(Resource resource)
    {
        if (resource.Makers is not [{ Plan: var plan }, ..] || session.Outcomes[plan].Successes == 0)
        {
            return;
        }

        var start = new Journey(session, map);
        await start.BindAsync(plan, plan.Base).ConfigureAwait(false);
        var (coverage, seen) = (new Coverage(plan), new SeenRequests());
        var users = On(resource, "GET").Concat(Below(resource).OrderBy(below => below.Operation.Method != "GET").Take(MostActions))
            .Concat(On(resource, "DELETE").Take(1)).ToList();
        var drafts = coverage.Structure().Concat(coverage.Odd()).Where(draft => plan.CaseOf(draft) is { IsValid: true } testCase && seen.Add(testCase));
        foreach (var draft in users.Count == 0 ? [] : drafts.Take(MostCreations))
        {
            var journey = start.Fork();
            await journey.SendAsync(plan, resource.WithNewId(plan, draft)).ConfigureAwait(false);
            await SendEachAsync(journey, journey.Has(resource) ? users : []).ConfigureAwait(false);
        }
    }

    private async Task UpdateAsync(OperationPlan plan)
    {
        // A path such as /items/{id}/stock may have a read of its own, or show in its owner's.
        var outline = Route.Outline(plan.Operation.Path);
        var reads = family.Where(read => read.Operation.Method == "GET" && Route.Outline(read.Operation.Path) == outline).ToList();
        var journey = new Journey(session, map);
        if (map.SubjectOf(plan) is { } subject)
        {
            await journey.ObtainAsync(subject).ConfigureAwait(false);
        }

        await SendEachAsync(journey, reads).ConfigureAwait(false);
        foreach (var draft in reads.Count == 0 ? [] : new Updates(plan).Drafts())
        {
            await journey.SendAsync(plan, draft).ConfigureAwait(false);
            await SendEachAsync(journey, reads).ConfigureAwait(false);
        }
    }

    private async Task FollowAsync(Link link)
    {
        var journey = new Journey(session, map);
        if (await journey.SendAsync(link.Source, link.Source.Base).ConfigureAwait(false) is not { Response.Status: >= 200 and < 400 } exchange)
        {
            return;
        }

        var (draft, bindings) = (link.Target.Base, new List<Binding>());
        foreach (var (spot, expression) in link.Values)
        {
            var source = Link.SourceOf(expression.AsString(), exchange);
            var value = source?.ValueIn(exchange) ?? (expression.AsString()?.Contains('$') == true ? default : expression);
            var site = link.Target.Sites.FirstOrDefault(site => site.Spot == spot);
            draft = !value.Exists || site is null ? draft : source is null ? site.Place(draft, value) : site.Include(draft);
            var isNew = source is not null
                && map.PathOf(link.Target).Any(resource => journey.Has(resource) && journey.SourceOf(resource) is var known && known == source with { IsNew = true });
            bindings.AddRange(value.Exists && source is not null ? [new Binding(spot, source with { IsNew = isNew })] : []);
        }

        await journey.SendAsync(link.Target, draft, bindings).ConfigureAwait(false);
    }

    private async Task WalkAsync(Resource resource, Choices choices)
    {
        var plans = resource.Users.Concat(resource.Lists).Concat(resource.Makers.Select(maker => maker.Plan)).Distinct().ToList();
        var drafts = plans.ToDictionary(plan => plan, plan => new RandomDrafts(plan, choices));
        for (var walks = session.Options.MaxExamples / ExamplesPerWalk; walks > 0 && await WithAsync(resource).ConfigureAwait(false) is { } journey; walks--)
        {
            for (var steps = 2 + choices.Next(LongestWalk); steps > 0; steps--)
            {
                var plan = choices.Pick(plans);
                var draft = choices.Chance(50) && drafts[plan].Next(isBroken: false) is var random && plan.CaseOf(random)?.IsValid == true ? random : plan.Base;
                await journey.SendAsync(plan, draft).ConfigureAwait(false);
            }
        }
    }
}
