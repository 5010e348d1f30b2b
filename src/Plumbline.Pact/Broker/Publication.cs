namespace Plumbline.Pact;

/// <summary>Publishes pacts: in one request for each consumer or, to an older broker, one by one.</summary>
internal sealed class Publication(BrokerSession session, ApplicationVersion version, bool merge)
{
    private readonly List<string> _notices = [];

    public async Task<IReadOnlyList<string>> SendAsync(List<PactUpload> pacts)
    {
        if (pacts.Count == 0 || string.IsNullOrWhiteSpace(version.Number))
        {
            throw new PlumblineException(pacts.Count == 0 ? "there is no pact to publish" : "the consumer's version is empty");
        }

        var index = await session.IndexAsync().ConfigureAwait(false);
        foreach (var consumer in pacts.GroupBy(pact => pact.Consumer))
        {
            await (BrokerSession.Link(index, "pb:publish-contracts") is { } link ? SendTogetherAsync(link, consumer) : SendOneByOneAsync(consumer)).ConfigureAwait(false);
        }

        return [.. _notices.SelectMany(notice => notice.Split('\n')).Select(line => VisibleText.Of(session.Mask(line.TrimEnd())))];
    }

    private async Task SendTogetherAsync(string link, IGrouping<string, PactUpload> pacts)
    {
        var contracts = pacts.Select(pact => WireJson.Object(
            ("consumerName", Value.Of(pact.Consumer)),
            ("providerName", Value.Of(pact.Provider)),
            ("specification", Value.Of("pact")),
            ("contentType", Value.Of("application/json")),
            ("content", Value.Of(Convert.ToBase64String(Utf8Text.Encode(JsonText.Write(pact.Content))))),
            ("onConflict", Value.Of(merge ? "merge" : "overwrite"))));
        var body = WireJson.Object(
            ("pacticipantName", Value.Of(pacts.Key)),
            ("pacticipantVersionNumber", Value.Of(version.Number)),
            ("branch", WireJson.Text(version.Branch)),
            ("tags", WireJson.Texts(version.Tags)),
            ("buildUrl", WireJson.Text(version.BuildUrl)),
            ("contracts", Value.ArrayOf(contracts)));
        var answer = await session.SendAsync("POST", link, body).ConfigureAwait(false);
        var notices = answer[answer["notices"].Exists ? "notices" : "logs"].Items
            .Select(notice => notice["text"].AsString() ?? notice["message"].AsString()).OfType<string>().ToList();
        _notices.AddRange(notices.Count > 0 ? notices : pacts.Select(Published));
    }

    // The branch and tags come first, since publishing sets off webhooks that read them.
    private async Task SendOneByOneAsync(IGrouping<string, PactUpload> pacts)
    {
        (string, string)[] names = [("pacticipant", pacts.Key), ("version", version.Number)];
        if (version.Branch is not null || version.BuildUrl is not null)
        {
            var link = await session.LinkAsync("pb:pacticipant-version", names).ConfigureAwait(false);
            var details = WireJson.Object(("branch", WireJson.Text(version.Branch)), ("buildUrl", WireJson.Text(version.BuildUrl)));
            await session.SendAsync("PUT", link, details).ConfigureAwait(false);
        }

        foreach (var tag in version.Tags)
        {
            var link = await session.LinkAsync("pb:pacticipant-version-tag", [.. names, ("tag", tag)]).ConfigureAwait(false);
            await session.SendAsync("PUT", link, WireJson.Object()).ConfigureAwait(false);
        }

        foreach (var pact in pacts)
        {
            var link = await session.LinkAsync("pb:publish-pact", ("provider", pact.Provider), ("consumer", pact.Consumer), ("consumerApplicationVersion", version.Number))
                .ConfigureAwait(false);
            await session.SendAsync(merge ? "PATCH" : "PUT", link, pact.Content).ConfigureAwait(false);
            _notices.Add(Published(pact));
        }
    }

    private string Published(PactUpload pact) => $"Published the pact between {pact.Consumer} {version.Number} and {pact.Provider}.";
}
