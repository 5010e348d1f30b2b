using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>One run: each interaction in turn, then the publishing of results, and the report.</summary>
internal sealed class Verification(VerifyOptions options, ProviderCallbacks callbacks, ProviderConnection provider, BrokerSession? broker)
{
    private readonly VerificationReport _report = new(options.Report);
    private readonly InteractionCheck _check = new(options, callbacks, provider);
    private bool _hasVerdicts;
    private string? _whyStopped;

    public async Task<Report> RunAsync(List<LoadedPact> pacts, CancellationToken cancellation)
    {
        // A missing URL or a bad option must show before any state is set up.
        _ = pacts.Exists(pact => pact.File.Interactions.Any(interaction => interaction is HttpInteraction)) ? provider.Api : null;
        var results = new List<(LoadedPact Pact, List<Verdict> Verdicts)>();
        foreach (var (pact, group) in pacts.Zip(CaseNames.Groups(pacts)))
        {
            _report.AddPact(pact);
            var interactions = pact.File.Interactions;
            results.Add((pact, [.. interactions.Zip(CaseNames.Of(interactions), (interaction, name) => new Verdict(interaction, new(group, name), provider.Mask))]));
            foreach (var verdict in results[^1].Verdicts)
            {
                var start = options.Report.TimeProvider.GetTimestamp();
                var isDone = _whyStopped is null && await TryCheckAsync(verdict, cancellation).ConfigureAwait(false);
                _report.AddCase(verdict, isDone, pact.IsPending || verdict.Interaction.Pending, options.Report.TimeProvider.GetElapsedTime(start));
            }
        }

        var publisher = options.Broker is { PublishResults: true, ProviderVersion: { } version } ? new ResultPublisher(broker!, version) : null;
        var whyNot = _whyStopped is not null ? "the run is incomplete" : options.IsFiltered ? "the run is filtered" : null;
        if (publisher is not null && whyNot is not null)
        {
            _report.AddUnpublished($"no result was published, since {whyNot}");
        }

        foreach (var (pact, verdicts) in _whyStopped is null ? results : [])
        {
            var isPublished = publisher is not null && whyNot is null && await TryPublishAsync(publisher, pact, verdicts, cancellation).ConfigureAwait(false);
            _report.AddResult(pact, ResultPublisher.IsSuccess(verdicts), isPublished);
        }

        return _report.Build(pacts, _whyStopped);
    }

    private async Task<bool> TryCheckAsync(Verdict verdict, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            await _check.RunAsync(verdict, cancellation).ConfigureAwait(false);
            return _hasVerdicts = true;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            _whyStopped = "it was interrupted";
        }
        catch (PlumblineException error) when (_hasVerdicts)
        {
            // What was found so far is kept.
            _whyStopped = error is UnreachableException ? "the provider can no longer be reached" : "a login failed";
            _report.AddFailure(error);
        }

        return false;
    }

    private async Task<bool> TryPublishAsync(ResultPublisher publisher, LoadedPact pact, List<Verdict> verdicts, CancellationToken cancellation)
    {
        if (!pact.IsFromBroker)
        {
            _report.AddUnpublished($"the result for {pact.Origin} was not published, since that pact did not come from the broker");
            return false;
        }

        try
        {
            await publisher.PublishAsync(pact.File, verdicts, options.Report.Settings).ConfigureAwait(false);
            return true;
        }
        catch (Exception error) when (error is PlumblineException || cancellation.IsCancellationRequested)
        {
            var cause = error is PlumblineException ? error.Message : "the run was interrupted";
            _report.AddFailure(new PlumblineException($"the result for {pact.Origin} was not published: {cause}"));
            return false;
        }
    }
}
