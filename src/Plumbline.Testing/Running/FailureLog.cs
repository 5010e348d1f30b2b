namespace Plumbline.Testing;

/// <summary>A failure at its smallest.</summary>
/// <param name="Failure">The failure.</param>
/// <param name="Trail">The sequence that shows it.</param>
/// <param name="Culprits">The places where its last request differs from the plain one.</param>
/// <param name="Recurs">False when it came once, and not again.</param>
internal sealed record Found(Failure Failure, Trail Trail, IReadOnlyList<Spot> Culprits, bool Recurs)
{
    /// <summary>Whether it names by a made-up id a resource that happened to exist, in a state that its requests do not set up.</summary>
    public bool RestsOnLeftovers { get; init; }

    /// <summary>What tells it from the operation's other findings of its check.</summary>
    public string Identity => Failure.IsOpaque
        ? $"{Failure.Identity} {Trail.Sent.Draft.Probe?.Kind} {string.Join(' ', Culprits.Select(spot => Trail.Sent.Plan.NameOf(spot with { Pointer = Acceptance.WithoutPositions(spot.Pointer) })).Distinct())}"
            + (Culprits.Count > 0 || Trail.Index < 2 ? "" : $" after {Trail.Before!.Operation.Name}")
        : Failure.Identity;
}

/// <summary>Shrinks each new failure, and keeps one of each cause. Thread-safe.</summary>
internal sealed class FailureLog(Session session)
{
    private const int MostShrinks = 16;
    private const int MostWarningShrinks = 6;
    private const int MostSecondLooks = 60;
    private const int MostAttempts = 6;

    private readonly Dictionary<(OperationPlan, string Rule, string Identity, Severity), Ledger> _ledgers = [];
    private readonly List<Found> _found = [];
    private readonly Lock _lock = new();

    public int Count => _found.Count;

    public IReadOnlyList<Found> All
    {
        get
        {
            lock (_lock)
            {
                var explained = _ledgers.Values.Where(ledger => ledger.Found.Count > 0).Select(ledger => ledger.Unexplained).ToHashSet();
                return [.. _found.Where(found => !explained.Contains(found))];
            }
        }
    }

    public async ValueTask AddAsync(Trail trail, Failure failure)
    {
        var (plan, draft) = (trail.Sent.Plan, trail.Step.Case.Draft);
        var suspects = $"{draft.Probe?.Kind} {string.Join(' ', draft.Focus)} {trail.Sent.IsValid} {(draft.Focus.Length > 0 ? null : trail.Before?.Operation.Name)}";
        Ledger ledger;
        List<Found> known;
        lock (_lock)
        {
            ledger = _ledgers.TryGetValue((plan, failure.Rule, failure.Identity, failure.Severity), out var present)
                ? present
                : _ledgers[(plan, failure.Rule, failure.Identity, failure.Severity)] = new();
            var most = !failure.IsOpaque ? ledger.Found.Count == 0 ? MostAttempts : 1
                : failure.Severity == Severity.Error ? MostShrinks
                : MostWarningShrinks;
            if (ledger.Shrinks >= most || (failure.IsOpaque && (!ledger.Suspects.Add(suspects) || ledger.Suspects.Count > MostSecondLooks)))
            {
                return;
            }

            known = [.. ledger.Found];
            ledger.Shrinks += failure.IsOpaque ? 0 : 1;
        }

        var shrinker = new Shrinker(session, trail, failure);
        try
        {
            if (failure.IsOpaque && known.Count > 0 && !await shrinker.OutlastsAsync(known).ConfigureAwait(false))
            {
                return;
            }

            ledger.Shrinks += failure.IsOpaque ? 1 : 0;
            await shrinker.RunAsync().ConfigureAwait(false);
        }
        catch (Exception stop) when (stop is OperationCanceledException or UnreachableException && known.Count == 0)
        {
            // What was found so far must not be lost with the run.
            Keep(ledger, shrinker.Best with { Recurs = shrinker.Best.Recurs || !failure.NeedsConfirming });
            throw;
        }

        Keep(ledger, shrinker.Best);
    }

    /// <summary>Records a failure as it is.</summary>
    public void AddUnshrunk(Trail trail, Failure failure) => Keep(new Ledger(), new Found(failure, trail, Shrinker.Differences(trail.Step.Case), Recurs: true));

    private void Keep(Ledger ledger, Found found)
    {
        lock (_lock)
        {
            var isDoubtful = !found.Recurs && (found.Failure.NeedsConfirming || found.Failure.Rule == CheckNames.PositiveData || ledger.Found.Count > 0);
            if (found.RestsOnLeftovers)
            {
                // It stands in until a sequence shows the same failure whole.
                _found.AddRange(ledger.Unexplained is null ? [ledger.Unexplained = found] : []);
            }
            else if (!isDoubtful && !ledger.Found.Exists(other => other.Identity == found.Identity))
            {
                ledger.Found.Add(found);
                _found.Add(found);
            }
        }
    }

    private sealed class Ledger
    {
        public List<Found> Found { get; } = [];

        /// <summary>What the failing requests were about. Another request about the same is taken to fail for the same reason.</summary>
        public HashSet<string> Suspects { get; } = [];

        public Found? Unexplained { get; set; }

        public int Shrinks { get; set; }
    }
}
