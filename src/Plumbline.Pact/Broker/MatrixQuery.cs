using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>Puts a question to the broker's matrix of verification results.</summary>
internal static class MatrixQuery
{
    public static async Task<Value> AskAsync(BrokerSession session, DeploymentQuestion question)
    {
        Check(question);
        var query = Parameters(question).Where(pair => pair.Text is not null).Select(pair => Pairs.Encode(pair.Name, pair.Text!));

        // The index has no link to the matrix.
        var link = $"{session.BaseUrl}/matrix?{string.Join('&', query)}";
        for (var retries = 0; ; retries++)
        {
            var answer = await session.GetAsync(link, BrokerSession.WrongAddress).ConfigureAwait(false);
            var summary = answer["summary"];
            if (!summary["deployable"].Exists)
            {
                throw session.Error($"{session.BaseUrl}/matrix: the answer has no verdict, so it is not a Pact Broker's");
            }

            // The verdict is null while any result is missing, even when another has failed, and then waiting is of no use.
            var hasFailed = answer["matrix"].Items.Any(row => row["verificationResult"]["success"].IsFalse && !row["ignored"].IsTrue);
            if (summary["deployable"].Kind == ValueKind.Boolean || hasFailed || retries >= question.RetriesWhileUnknown)
            {
                return answer;
            }

            await session.WaitAsync(question.RetryInterval).ConfigureAwait(false);
        }
    }

    // The broker drops an empty parameter, and would answer a wider question than the one meant.
    private static void Check(DeploymentQuestion question)
    {
        var fault = question switch
        {
            { Versions.Count: 0 } => "no pacticipant is named",
            { ToEnvironment: not null, ToTag: not null } => "give an environment or a tag to deploy to, not both",
            _ when Parameters(question).FirstOrDefault(pair => pair.Text?.Trim() == "").Name is { } name => $"the {name.Split('[')[^1].TrimEnd(']')} is empty",
            _ when question.Versions.FirstOrDefault(one => one.Version is not null && (one.MainBranch || (one.Branch ?? one.Tag) is not null)) is { } both =>
                $"{both.Pacticipant} is chosen both by its version and by a branch or a tag",
            _ => null,
        };
        if (fault is not null)
        {
            throw new PlumblineException(fault);
        }
    }

    private static IEnumerable<(string Name, string? Text)> Parameters(DeploymentQuestion question) =>
    [
        .. question.Versions.SelectMany(selector => Parameters("q", selector, isLatest: selector.Version is null)),

        // An environment may hold several versions of an application, and with cvp the newest would hide the others' failures.
        ("latestby", question is { Versions.Count: 1, ToEnvironment: null } ? "cvp" : "cvpv"),
        ("environment", question.ToEnvironment),
        ("latest", question is { ToTag: not null } or { ToEnvironment: null, Versions.Count: 1 } ? "true" : null),
        ("tag", question.ToTag),
        .. question.Ignore.SelectMany(selector => Parameters("ignore", selector, isLatest: false)),
    ];

    // The name comes first: the broker starts a new selector wherever a key repeats.
    private static IEnumerable<(string Name, string? Text)> Parameters(string list, VersionSelector selector, bool isLatest) =>
    [
        ($"{list}[][pacticipant]", selector.Pacticipant),
        ($"{list}[][version]", selector.Version),
        ($"{list}[][latest]", isLatest ? "true" : null),
        ($"{list}[][tag]", selector.Tag),
        ($"{list}[][branch]", selector.Branch),
        ($"{list}[][mainBranch]", selector.MainBranch ? "true" : null),
    ];
}
