using System.Collections.Immutable;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A sequence under way. It knows the resources that it has made, and makes whatever the next request needs.</summary>
internal sealed class Journey(Session session, ResourceMap map)
{
    private const int DeepestNeed = 5;
    private const int MostFailuresToMake = 4;

    private ImmutableDictionary<Resource, Source> _known = [];
    private ImmutableHashSet<Resource> _underWay = [];

    /// <summary>Null before the first request.</summary>
    public Trail? Trail { get; set; }

    /// <summary>A journey that goes on from here, and leaves this one as it is.</summary>
    public Journey Fork() => new(session, map) { Trail = Trail, _known = _known };

    public bool Has(Resource resource) => _known.ContainsKey(resource);

    /// <summary>Makes one more, and goes on with the present one.</summary>
    public async ValueTask<Source?> MakeAnotherAsync(Resource resource)
    {
        var present = _known;
        _known = _known.Remove(resource);
        var made = await ObtainAsync(resource).ConfigureAwait(false);
        _known = _known.SetItems(present);
        return made;
    }

    public void SwitchTo(Resource resource, Source source) => _known = _known.SetItem(resource, source);

    public Source SourceOf(Resource resource) => _known[resource];

    /// <summary>Sends the draft with live ids, after making what it needs. Null when it cannot be written.</summary>
    public async ValueTask<Trail?> SendAsync(OperationPlan plan, Draft draft, IEnumerable<Binding>? fixedBindings = null)
    {
        if (plan.CaseOf(draft) is not { } testCase)
        {
            return null;
        }

        List<Binding> given = [.. fixedBindings ?? []];
        var bindings = await BindAsync(plan, draft, given).ConfigureAwait(false);
        if (await session.TestAsync(Trail, new Step(testCase, [.. given, .. bindings])).ConfigureAwait(false) is not { } sent)
        {
            return null;
        }

        Trail = sent;

        // What was made under a made-up parent is not under the parent that we know.
        var isUnderKnown = map.NeedsOf(plan).All(need => !need.IsInPath || !Has(need.Resource) || NeedsValue(need, draft) || draft.NewIds.Contains(need.Site.Spot));
        foreach (var resource in sent.Response.Status is >= 200 and < 400 && isUnderKnown ? map.MadeBy(plan) : [])
        {
            // A PUT to a resource that exists has made nothing.
            if (!(Has(resource) && map.SubjectOf(plan) == resource)
                && IdFinder.InCreation(sent, resource, resource.Makers.Find(maker => maker.Plan == plan)!) is { } source)
            {
                _known = _known.RemoveRange(_known.Keys.Where(inner => inner.Key.StartsWith(resource.Key + "/", StringComparison.Ordinal))).SetItem(resource, source);
            }
        }

        return sent;
    }

    /// <summary>Makes what the draft names, and gives the bindings to it.</summary>
    public async ValueTask<List<Binding>> BindAsync(OperationPlan plan, Draft draft, List<Binding>? given = null)
    {
        var bindings = new List<Binding>();
        foreach (var need in map.NeedsOf(plan).Where(need => NeedsValue(need, draft) && given?.Exists(binding => binding.Target.Holds(need.Site.Spot)) != true))
        {
            var isUpsert = need.IsInPath && map.SubjectOf(plan) == need.Resource && need.Resource.Makers is [var first, ..] && first.Plan == plan && !Has(need.Resource);
            var source = isUpsert ? null
                : need.IsAnother ? await MakeAnotherAsync(need.Resource).ConfigureAwait(false)
                : await ObtainAsync(need.Resource).ConfigureAwait(false);
            bindings.AddRange(source is null ? [] : [new Binding(need.Site.Spot, source)]);
        }

        return bindings;
    }

    /// <summary>The id of the present one, of a new one, or else of one that the API already had. Null when there is no way to one.</summary>
    public async ValueTask<Source?> ObtainAsync(Resource resource)
    {
        if (Has(resource) || _underWay.Contains(resource) || _underWay.Count == DeepestNeed)
        {
            return _known.GetValueOrDefault(resource);
        }

        _underWay = _underWay.Add(resource);
        foreach (var maker in resource.Makers.TakeWhile(_ => !Has(resource)))
        {
            await TryAsync(resource, maker.Plan, draft => resource.WithNewId(maker.Plan, draft)).ConfigureAwait(false);
        }

        foreach (var list in resource.Lists.TakeWhile(_ => !Has(resource)))
        {
            await TryAsync(resource, list, draft => draft).ConfigureAwait(false);
        }

        _underWay = _underWay.Remove(resource);
        return _known.GetValueOrDefault(resource);
    }

    public static bool NeedsValue(Need need, Draft draft) =>
        (need.Site.Media is null || need.Site.Media == draft.Media) && draft[need.Site.Spot].Exists && !Array.Exists(draft.Focus, need.Site.Spot.Holds)
        && !draft.NewIds.Contains(need.Site.Spot);

    private async ValueTask TryAsync(Resource resource, OperationPlan plan, Func<Draft, Draft> prepare)
    {
        var outcome = session.Outcomes[plan];
        foreach (var draft in plan.Openings.Prepend(plan.Base).Distinct()
            .TakeWhile(_ => !Has(resource) && outcome.FailuresToSupply < MostFailuresToMake * plan.Openings.Count))
        {
            var (before, known) = (Trail, _known);
            var sent = await SendAsync(plan, prepare(draft)).ConfigureAwait(false);
            if (sent is { Method: "GET", Response.IsSuccess: true } && IdFinder.InList(sent, resource) is { } listed)
            {
                _known = _known.SetItem(resource, listed);
            }

            outcome.FailuresToSupply = Has(resource) ? 0 : outcome.FailuresToSupply + 1;
            plan.Base = Has(resource) ? draft : plan.Base;
            (Trail, _known) = Has(resource) ? (Trail, _known) : (before, known);
        }
    }
}
