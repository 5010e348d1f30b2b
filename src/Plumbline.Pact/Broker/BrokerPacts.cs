using System.Globalization;

namespace Plumbline.Pact;

/// <summary>Asks a broker which pacts a provider must verify, and fetches them.</summary>
internal sealed class BrokerPacts(BrokerSession session, BrokerSource source)
{
    public async Task<List<LoadedPact>> FetchAsync(string provider)
    {
        var link = await session.LinkAsync("pb:provider-pacts-for-verification", ("provider", provider)).ConfigureAwait(false);
        var question = WireJson.Object(
            ("consumerVersionSelectors", WireJson.List(source.Selectors.Select(selector => selector.ToJson()))),
            ("providerVersionBranch", WireJson.Text(source.ProviderVersion?.Branch)),
            ("providerVersionTags", WireJson.Texts(source.ProviderVersion?.Tags ?? [])),
            ("includePendingStatus", Value.Of(source.EnablePending || source.IncludeWipSince is not null)),
            ("includeWipPactsSince", WireJson.Text(source.IncludeWipSince?.ToString("yyyy-MM-dd'T'HH:mm:ssK", CultureInfo.InvariantCulture))));

        // A provider that no consumer has named yet is unknown to the broker.
        var answer = await session.TrySendAsync("POST", link, question).ConfigureAwait(false);
        var pacts = new List<LoadedPact>();
        foreach (var entry in answer["_embedded"]["pacts"].Items)
        {
            var address = BrokerSession.Link(entry, "self") ?? throw session.Error($"the broker at {session.BaseUrl} lists a pact without its link");
            var (content, properties) = (await session.GetAsync(address).ConfigureAwait(false), entry["verificationProperties"]);
            var origin = entry["_links"]["self"]["name"].AsString() ?? content.Document.Name;
            pacts.Add(new LoadedPact(Read(content, provider), origin) { IsFromBroker = true, Properties = properties });
        }

        return pacts;
    }

    // One consumer's faulty pact, which may be pending, must not keep the others from being verified.
    private static PactFile Read(Value content, string provider)
    {
        try
        {
            return PactReader.Read(content, isForVerifying: true) with { Provider = provider };
        }
        catch (PlumblineException fault)
        {
            var whole = new UnsupportedInteraction("the pact as a whole", fault.Message);
            return new PactFile(content["consumer"]["name"].AsString() ?? "", provider, default, [whole]) { Source = content };
        }
    }
}
