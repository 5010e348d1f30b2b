namespace Plumbline.Pact;

/// <summary>A client of the Pact Broker. Each call throws <see cref="PlumblineException"/> when the broker cannot be reached or refuses.</summary>
/// <param name="options">Where the broker is, and the credentials.</param>
/// <param name="client">The way to the broker, which is used as it is and not disposed. By default, a client of our own.</param>
public sealed class PactBroker(BrokerOptions options, HttpClient? client = null)
{
    /// <summary>The rule ids of <see cref="CanIDeployAsync"/>.</summary>
    public static IReadOnlyList<string> Rules { get; } = [MatrixReport.Failed, MatrixReport.Unknown];

    /// <summary>Publishes pacts for a version of their consumer. Nothing is sent until all of them have been read.</summary>
    /// <param name="pacts">Files, folders of them, or patterns such as <c>pacts/web-*.json</c>.</param>
    /// <param name="version">The consumer's version.</param>
    /// <param name="merge">Whether to add to what this version has already published.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The broker's notices.</returns>
    public Task<IReadOnlyList<string>> PublishAsync(
        IEnumerable<string> pacts, ApplicationVersion version, bool merge = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(pacts);
        ArgumentNullException.ThrowIfNull(version);
        return InSessionAsync(session => new Publication(session, version, merge).SendAsync(PactUpload.Read(pacts, cancellationToken)), cancellationToken);
    }

    /// <summary>Asks whether versions work together. The report has a case for each pair, and fails unless the answer is yes.</summary>
    /// <param name="question">The versions, and where they are to go.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Task<Report> CanIDeployAsync(DeploymentQuestion question, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(question);
        return InSessionAsync(async session => MatrixReport.Of(await MatrixQuery.AskAsync(session, question).ConfigureAwait(false), question.Report), cancellationToken);
    }

    /// <summary>Records that a version now runs in an environment, in place of the one before it.</summary>
    /// <param name="pacticipant">The application.</param>
    /// <param name="version">Its version.</param>
    /// <param name="environment">One of the broker's environments.</param>
    /// <param name="applicationInstance">Tells apart several lasting instances in one environment.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Task RecordDeploymentAsync(
        string pacticipant, string version, string environment, string? applicationInstance = null, CancellationToken cancellationToken = default)
    {
        // Older brokers know the instance as the target.
        var body = WireJson.Object(("applicationInstance", WireJson.Text(applicationInstance)), ("target", WireJson.Text(applicationInstance)));
        return InSessionAsync(session => RecordAsync(session, "pb:record-deployment", (pacticipant, version, environment), body), cancellationToken);
    }

    /// <summary>Records that a version is in use beside those before it, as the versions of a mobile app are.</summary>
    /// <param name="pacticipant">The application.</param>
    /// <param name="version">Its version.</param>
    /// <param name="environment">One of the broker's environments.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Task RecordReleaseAsync(string pacticipant, string version, string environment, CancellationToken cancellationToken = default) =>
        InSessionAsync(session => RecordAsync(session, "pb:record-release", (pacticipant, version, environment), WireJson.Object()), cancellationToken);

    internal BrokerSession Open(CancellationToken cancellation) => new(options, client, cancellation);

    private static async Task<Value> RecordAsync(BrokerSession session, string relation, (string Pacticipant, string Version, string Environment) what, Value body)
    {
        var link = await session.LinkAsync("pb:pacticipant-version", ("pacticipant", what.Pacticipant), ("version", what.Version)).ConfigureAwait(false);
        var version = await session.GetAsync(link, $"the broker has no version {JsonText.Quote(what.Version)} of {JsonText.Quote(what.Pacticipant)}").ConfigureAwait(false);
        var environments = version["_links"][relation].Items.Where(item => item["name"].Kind == ValueKind.String).ToList();
        var names = environments.ConvertAll(item => item["name"].GetString());
        var href = environments.Find(item => item["name"].GetString() == what.Environment)["href"].AsString() ?? throw session.Error(
            $"the broker has no environment {JsonText.Quote(what.Environment)}; "
            + (names.Count > 0 ? $"it has {string.Join(", ", names)}" : "it offers none to these credentials, or is older than version 2.80"));
        return await session.SendAsync("POST", href, body).ConfigureAwait(false);
    }

    private async Task<T> InSessionAsync<T>(Func<BrokerSession, Task<T>> job, CancellationToken cancellation)
    {
        var session = Open(cancellation);
        await using var closing = session.ConfigureAwait(false);
        return await job(session).ConfigureAwait(false);
    }
}
