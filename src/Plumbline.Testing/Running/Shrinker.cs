namespace Plumbline.Testing;

/// <summary>Makes a failing sequence as short, and its requests as plain, as they can be while it fails in the same way.</summary>
internal sealed class Shrinker(Session session, Trail start, Failure failure)
{
    private const int MostReplays = 300;
    private const int LargestLikelyId = 10_000;

    private readonly HashSet<string> _tried = [];
    private List<Step> _steps = start.Steps;
    private Trail _trail = start;
    private Failure _failure = failure;
    private bool _recurs;

    public Found Best => new(_failure, _trail, Differences(_steps[^1].Case), _recurs) { RestsOnLeftovers = _recurs && MadeUpIds().Any() };

    /// <summary>The outermost places where a case differs from its operation's plain request.</summary>
    public static List<Spot> Differences(TestCase testCase) =>
        [.. Enumerable.Range(0, testCase.Draft.Parts.Length).SelectMany(part => Differences(testCase.Draft, PlainFor(testCase), new Spot(part)))];

    /// <summary>Whether the failure stays when the causes of known ones are taken out of the request, and so has another.</summary>
    public async ValueTask<bool> OutlastsAsync(IReadOnlyList<Found> known)
    {
        var (last, plain) = (_steps[^1].Case, PlainFor(_steps[^1].Case));
        var own = Differences(last);
        var culprits = known.SelectMany(found => found.Culprits)
            .Where(spot => own.Exists(other => other.Holds(spot) || spot.Holds(other)) && last.Draft[spot] != plain[spot]).ToList();

        // A made-up id may name a resource in the very state that a known sequence sets up.
        var hasOnlyIds = own.Count > 0 && own.TrueForAll(spot => last.Described.Parameters.ElementAtOrDefault(spot.Part)?.In == Contracts.ParameterLocation.Path);
        if (_trail.Response.TimedOut || known.Any(found => found is { Culprits.Count: 0, Trail.Sent.Draft.Probe: null } && (hasOnlyIds || found.Trail.Index == 0)))
        {
            return false;
        }

        return culprits.Count == 0 || await TryAsync(_steps.Count - 1, culprits.Aggregate(last.Draft, (draft, spot) => Reset(draft, spot, plain))).ConfigureAwait(false);
    }

    public async Task RunAsync()
    {
        // Each replay of a request that hangs would cost a whole time-out.
        if (_trail.Response.TimedOut || _failure.Rule == CheckNames.ResponseTime)
        {
            _recurs = true;
            return;
        }

        if ((_failure.NeedsControl && await AnswersAnyIdAsync().ConfigureAwait(false)) || (!_recurs && !await TryAsync(_steps).ConfigureAwait(false)))
        {
            return;
        }

        // A failure that needs no resource at all shows that with an id that nothing has.
        if (MadeUpIds().ToArray() is [_, ..] ids && _steps[^1].Case is var last)
        {
            await TryAsync(_steps.Count - 1, ids.Aggregate(last.Draft, (draft, id) => Reset(draft, id, PlainFor(last))) with { NewIds = ids }).ConfigureAwait(false);
        }

        for (var isShorter = true; isShorter;)
        {
            await DropStepsAsync().ConfigureAwait(false);
            var length = _steps.Count;
            for (var index = _steps.Count - 1; index >= 0; index--)
            {
                await SimplifyAsync(index).ConfigureAwait(false);
            }

            await DropStepsAsync().ConfigureAwait(false);
            isShorter = _steps.Count < length;
        }
    }

    private static Draft PlainFor(TestCase testCase) => testCase.Draft.Media is { } media && media != testCase.Plan.Base.Media
        ? Starters.WithBody(testCase.Plan, testCase.Plan.Base, media) ?? testCase.Plan.Base
        : testCase.Plan.Openings[0];

    private static IEnumerable<Spot> Differences(Draft draft, Draft plain, Spot spot) => (draft[spot], plain[spot]) switch
    {
        var (value, usual) when value == usual => [],
        ({ Kind: ValueKind.Object } value, { Kind: ValueKind.Object } usual) =>
            value.Members.Concat(usual.Members).Select(member => member.Name).Distinct().SelectMany(name => Differences(draft, plain, spot.Below(name))),
        ({ Kind: ValueKind.Array, Count: 1 }, { Kind: ValueKind.Array, Count: 1 }) => Differences(draft, plain, spot.Below("0")),
        _ => [spot],
    };

    private static Draft Reset(Draft draft, Spot spot, Draft plain) =>
        draft.With(spot, plain[spot]) with { Focus = Array.FindAll(draft.Focus, focus => !spot.Holds(focus)) };

    /// <summary>The last request's ids that came from no earlier one, and are ordinary enough to name something.</summary>
    private IEnumerable<Spot> MadeUpIds()
    {
        var (step, draft) = (_steps[^1], _steps[^1].Case.Draft);
        var needs = session.Options.Phases.HasFlag(Phases.Sequences) && draft.Probe?.Kind != ProbeKind.Method ? session.Map.NeedsOf(step.Case.Plan) : [];
        return needs.Where(need => need.IsInPath && need.Resource.Makers.Count > 0 && step.SourceOf(need.Site.Spot) is null && !draft.NewIds.Contains(need.Site.Spot))
            .Where(need => draft[need.Site.Spot] is var id && (id == need.Site.Usual || (id.IsInteger && Fairness.AsDouble(id) is >= 1 and <= LargestLikelyId)))
            .Select(need => need.Site.Spot);
    }

    private async ValueTask<bool> AnswersAnyIdAsync()
    {
        var (testCase, bindings) = _steps[^1];
        var id = session.Map.NeedsOf(testCase.Plan).Last(need => need.IsInPath).Site.Spot;
        var control = new Step(testCase.Plan.CaseOf(testCase.Draft with { NewIds = [id] })!, [.. bindings.Where(binding => binding.Target != id)]);
        return await session.SendAsync(_trail.Before, control).ConfigureAwait(false) is { Response.IsSuccess: true };
    }

    private async Task DropStepsAsync()
    {
        // A long history is mostly idle, so all that the last request does not depend on goes first.
        var needed = new HashSet<int> { _steps.Count - 1 };
        for (var index = _steps.Count - 1; index >= 0; index--)
        {
            needed.UnionWith(needed.Contains(index) ? _steps[index].Bindings.Select(binding => binding.Source.Step) : []);
        }

        await TryWithoutAsync(index => !needed.Contains(index)).ConfigureAwait(false);
        for (var width = _steps.Count > 8 ? 4 : 2; width > 0; width /= 2)
        {
            for (var first = _steps.Count - 1 - width; first >= 0; first = Math.Min(first, _steps.Count - width) - 1)
            {
                await TryWithoutAsync(index => index >= first && index < first + width).ConfigureAwait(false);
            }
        }
    }

    private async ValueTask<bool> TryWithoutAsync(Func<int, bool> isDropped)
    {
        List<int> kept = [.. Enumerable.Range(0, _steps.Count).Where(index => !isDropped(index))];
        var steps = new List<Step>();
        foreach (var step in kept.Select(index => _steps[index]))
        {
            // The id of what is no longer made must not be one that happens to exist.
            var draft = step.Case.Draft;
            Spot[] orphans = [.. step.Bindings.Where(binding => isDropped(binding.Source.Step) && !binding.IsRepeat).SelectMany(binding => binding.TargetsIn(draft))];
            if ((orphans.Length == 0 ? step.Case : step.Case.Plan.CaseOf(draft with { NewIds = [.. draft.NewIds, .. orphans] })) is not { } testCase)
            {
                return false;
            }

            steps.Add(new Step(testCase, [.. step.Bindings.Where(binding => !isDropped(binding.Source.Step))
                .Select(binding => binding with { Source = binding.Source with { Step = kept.IndexOf(binding.Source.Step) } })]));
        }

        return steps.Count < _steps.Count && await TryAsync(steps).ConfigureAwait(false);
    }

    private async Task SimplifyAsync(int index)
    {
        Draft Current() => _steps[index].Case.Draft;
        var (plan, plain) = (_steps[index].Case.Plan, PlainFor(_steps[index].Case));
        var isPlain = Differences(_steps[index].Case).Count > 0
            && await TryAsync(index, plan.Openings[0] with { Probe = Current().Probe, MustShow = Current().MustShow, NewIds = Current().NewIds }).ConfigureAwait(false);
        _ = isPlain || (Current().Probe is { Kind: < ProbeKind.NoCredentials } && await TryAsync(index, Current() with { Probe = null }).ConfigureAwait(false));
        for (Draft? before = null; before != Current() && _tried.Count < MostReplays;)
        {
            before = Current();
            foreach (var spot in Differences(_steps[index].Case))
            {
                await TryAsync(index, Reset(Current(), spot, plain)).ConfigureAwait(false);
            }

            foreach (var spot in Differences(_steps[index].Case).Where(spot => Current()[spot].Exists))
            {
                var echo = Current().Echo is var (from, to) && Current()[from] == Current()[to] && (spot == from || spot == to) ? (spot == from ? to : from) : spot;
                var usual = plan.Sites.FirstOrDefault(site => site.Spot == spot)?.Usual ?? default;
                await new ValueShrinker(Current()[spot], usual, value => TryAsync(index, Current().With(spot, value).With(echo, value))).RunAsync().ConfigureAwait(false);
            }
        }

        // Another branch has no use for what the plain request's branch needs.
        foreach (var owner in Differences(_steps[index].Case).Where(spot => spot.Pointer.Length > 0)
            .Select(spot => spot with { Pointer = spot.Pointer[..spot.Pointer.LastIndexOf('/')] }).Distinct())
        {
            foreach (var member in Current()[owner].Members.Where(member => plain[owner.Below(member.Name)] == member.Value && _steps[index].Case.IsValid))
            {
                await TryAsync(index, Current().With(owner.Below(member.Name), default)).ConfigureAwait(false);
            }
        }

        // Many operations can do without the body that they are usually given.
        _ = plan.Operation.Body?.Required == false && Current().Body.Exists
            && await TryAsync(index, Current().With(new Spot(plan.BodyPart), default)).ConfigureAwait(false);
    }

    /// <summary>A valid request must stay valid, and an invalid one may only lose its flaw or keep it.</summary>
    private async ValueTask<bool> TryAsync(int index, Draft draft)
    {
        var old = _steps[index].Case;
        if (old.Plan.CaseOf(draft) is not { } testCase || (!testCase.IsValid && (testCase.Flaw!.Keyword, testCase.Flaw.Detail) != (old.Flaw?.Keyword, old.Flaw?.Detail)))
        {
            return false;
        }

        List<Step> steps = [.. _steps];
        steps[index] = steps[index] with { Case = testCase };
        return await TryAsync(steps).ConfigureAwait(false);
    }

    private async ValueTask<bool> TryAsync(List<Step> steps)
    {
        if (_tried.Count >= MostReplays || !_tried.Add(string.Join(' ', steps.Select(step => $"{SeenRequests.HashOf(step.Case)}:{step.Case.Draft.NewIds.Length}:{string.Concat(step.Bindings.Select(binding => binding.Source.Step))}")))
            || await session.ReplayAsync(steps).ConfigureAwait(false) is not { } trail || session.Checker.Check(trail).Find(_failure.Is) is not { } again)
        {
            return false;
        }

        (_steps, _trail, _failure, _recurs) = (steps, trail, again, true);
        return true;
    }
}
