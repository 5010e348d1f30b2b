namespace Plumbline.Pact;

/// <summary>Tells a broker how a version of the provider did on each pact.</summary>
internal sealed class ResultPublisher(BrokerSession session, ApplicationVersion version)
{
    private static readonly string? OurVersion = typeof(PactBroker).Assembly.GetName().Version?.ToString(3);

    private readonly HashSet<string> _described = [];

    /// <summary>What plumb.yaml accepts or re-grades changes nothing here: the consumer would still break.</summary>
    public static bool IsSuccess(List<Verdict> verdicts) => !verdicts.Exists(verdict => verdict.HasFailed);

    public async Task PublishAsync(PactFile pact, List<Verdict> verdicts, Settings settings)
    {
        var link = LinkOf(pact.Source, "pb:publish-verification-results");

        // The branch and tags come first, since a result sets off webhooks that read them.
        if ((version.Branch is not null || version.Tags.Count > 0) && !_described.Contains(pact.Provider))
        {
            await DescribeAsync(await session.GetAsync(LinkOf(pact.Source, "pb:provider")).ConfigureAwait(false)).ConfigureAwait(false);
            _described.Add(pact.Provider);
        }

        var result = WireJson.Object(
            ("success", Value.Of(IsSuccess(verdicts))),
            ("providerApplicationVersion", Value.Of(version.Number)),
            ("buildUrl", WireJson.Text(version.BuildUrl)),
            ("verifiedBy", WireJson.Object(("implementation", Value.Of("Plumbline")), ("version", WireJson.Text(OurVersion)))),
            ("testResults", Value.ArrayOf(verdicts.Select(verdict => ResultOf(verdict, settings.Secrets)))));
        await session.SendAsync("POST", link, result).ConfigureAwait(false);
    }

    private static Value ResultOf(Verdict verdict, SecretValues secrets)
    {
        var errors = verdict.Findings.Where(finding => finding.Severity == Severity.Error).Select(secrets.Mask).ToLookup(finding => finding.Mismatch is not null);
        var mismatches = errors[true].Select(finding => WireJson.Object(
            ("attribute", Value.Of(finding.Rule["pact-".Length..])), ("identifier", WireJson.Text(finding.Pointer)), ("description", Value.Of(finding.Message))));
        return WireJson.Object(
            ("interactionId", verdict.Interaction.Source["_id"]),
            ("interactionDescription", Value.Of(verdict.Interaction.Description)),
            ("success", Value.Of(!verdict.HasFailed)),
            ("mismatches", WireJson.List(mismatches)),
            ("exceptions", WireJson.List(errors[false].Select(finding => WireJson.Object(("message", Value.Of(finding.Message)))))));
    }

    private async Task DescribeAsync(Value provider)
    {
        var branches = version.Branch is { } branch ? new[] { LinkOf(provider, "pb:branch-version", ("branch", branch), ("version", version.Number)) } : [];
        foreach (var link in branches.Concat(version.Tags.Select(tag => LinkOf(provider, "pb:version-tag", ("tag", tag), ("version", version.Number)))))
        {
            await session.SendAsync("PUT", link, WireJson.Object()).ConfigureAwait(false);
        }
    }

    private string LinkOf(Value resource, string relation, params (string Name, string Text)[] variables) =>
        BrokerSession.Link(resource, relation, variables) ?? throw session.Error($"{resource.Document.Name} has no {relation} link; the broker may be too old");
}
