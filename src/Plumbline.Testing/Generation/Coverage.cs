using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>The requests that are the same on every run. Each differs from the plan's base in one thing, or in one combination.</summary>
internal sealed class Coverage(OperationPlan plan)
{
    private const int MostOdd = 400;

    private static readonly string[] Methods = ["GET", "POST", "PUT", "PATCH", "DELETE", "TRACE"];

    public IEnumerable<Draft> Drafts() => Structure().Concat(Combinations.Of(plan)).Concat(Relations.Of(plan)).Concat(Odd()).Concat(Broken()).Concat(Probes());

    /// <summary>Valid requests at each edge, and with each optional part present and absent.</summary>
    public IEnumerable<Draft> Structure()
    {
        yield return plan.Base;
        yield return Starters.Fullest(plan, plan.Base);
        foreach (var trials in plan.Trials)
        {
            yield return trials.Site.Include(plan.Base);
            foreach (var trial in trials.Site.IsOptional ? trials.Inside.Append(default) : trials.Inside)
            {
                yield return trials.Site.Place(plan.Base, trial);
            }
        }
    }

    public IEnumerable<Draft> Odd()
    {
        var sites = plan.Trials.Where(trials => trials.Site.Media is null || trials.Site.Media == plan.Base.Media).ToList();
        var stride = Math.Max(1, (sites.Sum(trials => trials.Odd.Count) + MostOdd - 1) / MostOdd);
        var alone = sites.SelectMany((trials, offset) => trials.Odd.Where((_, position) => (position + offset) % stride == 0)
            .Select(trial => trials.Site.Place(plan.Base, trial)));

        // Where there are too many sites to give each every value, they also get them all at once.
        var together = stride == 1 ? [] : Awkward.Texts.Concat(Awkward.Numbers).Select(trial => sites
            .Where(trials => trials.Site is { Branch: null, In: null or ParameterLocation.Query } && trials.Odd.Contains(trial))
            .Aggregate(plan.Base, (draft, trials) => trials.Site.Place(draft, trial)));
        return alone.Concat(together);
    }

    private IEnumerable<Draft> Broken() =>
        plan.Trials.SelectMany(trials => (trials.Site.IsOptional ? trials.Outside : trials.Outside.Append(default)).Select(trial => trials.Site.Place(plan.Base, trial)));

    private IEnumerable<Draft> Probes()
    {
        var (operation, draft) = (plan.Operation, plan.Base);
        var answers = operation.Responses.Where(response => response.IsSuccess).SelectMany(response => response.Content)
            .Select(entry => entry.MediaType).Where(type => !type.IsRange).Distinct().ToList();
        IEnumerable<Probe> probes =
        [
            .. answers.Count > 1 ? answers.Select(type => new Probe(ProbeKind.Accept, type.ToString())) : [],
            .. draft.Body.Exists && draft.Media!.MediaType.Syntax == BodySyntax.Json
                && !draft.Media.Shape.IsBinary() ? [new Probe(ProbeKind.RawBody, "{\"")] : Array.Empty<Probe>(),
            .. draft.Body.Exists && draft.Media!.MediaType is { IsRange: false } ? [new(ProbeKind.ContentType, "application/x-unknown"),
                new(ProbeKind.ContentType)] : Array.Empty<Probe>(),
        ];
        var repeated = plan.Sites.Where(site => site is { In: ParameterLocation.Query, Parent: null, IsScalar: true })
            .Select(site => site.Include(draft) with { Probe = new Probe(ProbeKind.RepeatedQuery) }).Take(10);
        return probes.Select(probe => draft with { Probe = probe }).Concat(repeated)
            .Concat(UnsupportedMethods().Select(method => draft.With(new Spot(plan.BodyPart), default) with { Probe = new Probe(ProbeKind.Method, method) }));
    }

    /// <summary>For the first chosen operation of a path, the methods that no route there has and that the filter would let through.</summary>
    public IEnumerable<string> UnsupportedMethods()
    {
        var filter = plan.Options.Filter ?? (_ => true);
        var path = plan.CaseOf(plan.Base)!.Request.Path;
        var isFirst = plan.Contract.Operations.First(other => other.Path == plan.Operation.Path && filter(OperationPlan.Describe(other))) == plan.Operation;
        return !isFirst || plan.Contract.LostPaths.Contains(plan.Operation.Path) ? [] : Methods.Where(method => plan.Contract.Router.Match(method, path).Operation is null
            && filter(OperationPlan.Describe(plan.Operation) with { Method = method }));
    }
}
