using System.Text.RegularExpressions;

namespace Plumbline.Pact;

/// <summary>Reads all of a run's pacts before anything is sent to the provider, and applies the filters.</summary>
internal sealed class PactLoader(VerifyOptions options, BrokerSession? broker, CancellationToken cancellation)
{
    private readonly Regex? _description = Pattern(options.DescriptionPattern, "descriptions");
    private readonly Regex? _state = Pattern(options.StatePattern, "states");

    public async Task<List<LoadedPact>> LoadAsync()
    {
        var asksBroker = options.Broker is { } source && (options.Pacts.Count == 0 || source.Selectors.Count > 0);
        var fault = options switch
        {
            { Pacts.Count: 0, Broker: null } => "there is no pact to verify; name a file, a folder, a URL or a broker",
            { Broker: { PublishResults: true } publishing } when string.IsNullOrWhiteSpace(publishing.ProviderVersion?.Number) =>
                "publishing results needs the provider's version",
            _ => asksBroker && string.IsNullOrWhiteSpace(options.Provider) ? "asking a broker for pacts needs the provider's name (--provider-name)" : null,
        };
        List<LoadedPact> found = fault is null ? [] : throw new PlumblineException(fault);
        foreach (var spec in PactPaths.Expand(options.Pacts, options.AllowNoPacts))
        {
            found.Add(broker is not null && UrlOrigin.IsUrl(spec) && broker.Holds(spec)
                ? new(PactReader.Read(await broker.GetAsync(spec).ConfigureAwait(false), isForVerifying: true), UrlMask.Apply(spec)) { IsFromBroker = true }
                : Read(Input.From(spec)));
        }

        found.AddRange(asksBroker ? await new BrokerPacts(broker!, options.Broker!).FetchAsync(options.Provider!).ConfigureAwait(false) : []);
        return Choose(found, asksBroker);
    }

    private static Regex? Pattern(string? pattern, string subject)
    {
        try
        {
            return pattern is null ? null : new Regex(pattern, RegexOptions.CultureInvariant);
        }
        catch (RegexParseException error)
        {
            throw new PlumblineException($"the filter on {subject} is not a regular expression: {error.Message}", inner: error);
        }
    }

    private static string Names(IEnumerable<string> names) => string.Join(", ", names.Distinct().Select(JsonText.Quote));

    private LoadedPact Read(Input input) => new(PactReader.Read(input.Read(new ReadOptions { Format = DocumentFormat.Json }, cancellation).Root, isForVerifying: true), input.Name);

    private List<LoadedPact> Choose(List<LoadedPact> found, bool askedBroker)
    {
        // A broker may match names in any letter case.
        var ours = found.FindAll(pact => options.Provider is null || pact.File.Provider.Equals(options.Provider, StringComparison.OrdinalIgnoreCase));
        var wanted = ours.FindAll(pact => options.Consumers.Count == 0 || options.Consumers.Contains(pact.File.Consumer, StringComparer.OrdinalIgnoreCase));
        var chosen = _description is null && _state is null ? wanted
            : wanted.ConvertAll(pact => pact with { File = pact.File with { Interactions = [.. pact.File.Interactions.Where(IsChosen)] } })
                .FindAll(pact => pact.File.Interactions.Count > 0);
        var stranger = options.Consumers.FirstOrDefault(name => !ours.Exists(pact => pact.File.Consumer.Equals(name, StringComparison.OrdinalIgnoreCase)));
        var fault = options.AllowNoPacts ? null
            : found.Count == 0 && askedBroker ? $"the broker has no pact for the provider {JsonText.Quote(options.Provider!)} that the selectors choose"
            : ours.Count == 0 ? $"no pact has the provider {JsonText.Quote(options.Provider!)}; they have {Names(found.Select(pact => pact.File.Provider))}"
            : stranger is not null ? $"no pact has the consumer {JsonText.Quote(stranger)}; they have {Names(ours.Select(pact => pact.File.Consumer))}"
            : chosen.Count == 0 ? "the filters leave no interaction to verify"
            : chosen.TrueForAll(pact => pact.File.Interactions.Count == 0) ? $"{chosen[0].Origin}: the pact has no interaction to verify"
            : null;
        return fault is null ? chosen : throw new PlumblineException(fault);
    }

    private bool IsChosen(Interaction interaction) => _description?.IsMatch(interaction.Description) != false
        && (_state is null || interaction.States.Select(state => state.Name).DefaultIfEmpty("").Any(_state.IsMatch));
}
