using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

internal sealed partial class StandInBroker
{
    // Rack starts a new object of the list wherever a key repeats.
    private static List<Dictionary<string, string>> Selectors((string Name, string Value)[] query, string list)
    {
        var selectors = new List<Dictionary<string, string>>();
        foreach (var (name, value) in query.Where(pair => pair.Name.StartsWith($"{list}[][", StringComparison.Ordinal)))
        {
            var key = name[(list.Length + 3)..^1];
            selectors.AddRange(selectors.Count == 0 || selectors[^1].ContainsKey(key) ? [[]] : []);
            selectors[^1][key] = value;
        }

        return selectors;
    }

    private static bool Fits(AppVersion version, Dictionary<string, string> selector) => selector.All(condition => condition.Key switch
    {
        "pacticipant" or "consumer" => version.Name == condition.Value,
        "version" => version.Number == condition.Value,
        "branch" => version.Branch == condition.Value,
        "mainBranch" => version.Branch == "main",
        "tag" => version.Tags.Contains(condition.Value),
        "environment" => version.Environments.Contains(condition.Value),
        "deployed" or "released" or "deployedOrReleased" => version.Environments.Count > 0,
        _ => true,
    });

    private Reply ForVerification(string provider, JsonNode query)
    {
        var all = _pacts.FindAll(pact => pact.Provider == provider);
        if (all.Count == 0)
        {
            return Hal(new { error = $"No provider with name '{provider}' found" }, 404);
        }

        var selectors = query["consumerVersionSelectors"]?.AsArray().Select(item => item.AsObject().ToDictionary(pair => pair.Key, pair => pair.Value.ToString())) ?? [];
        var chosen = selectors.DefaultIfEmpty([]).SelectMany(selector => all.Where(pact => Fits(pact.Version, selector)).GroupBy(pact => pact.Version.Name, (_, same) => same.Last())).ToList();
        var wip = query["includeWipPactsSince"] is null ? [] : all.Except(chosen).Where(pact => !pact.Results.ContainsValue(true)).ToList();
        var pacts = chosen.Concat(wip).Distinct().Select(pact => new
        {
            shortDescription = "latest",
            verificationProperties = new
            {
                pending = wip.Contains(pact) || ((bool?)query["includePendingStatus"] == true && !pact.Results.ContainsValue(true)),
                wip = wip.Contains(pact),
                notices = new[]
                {
                    new { when = "before_verification", text = $"Chosen for {pact.Version.Name} {pact.Version.Number}." },
                    new { when = "after_verification:success_false_published_false", text = "It failed, and that was not published." },
                    new { when = "after_verification:success_true_published_true", text = "It passed, and that was published." },
                },
            },
            _links = Links(("self", Link(pact.Path, $"Pact between {pact.Version.Name} ({pact.Version.Number}) and {provider}"))),
        });
        return Hal(new { _embedded = new { pacts }, _links = Links(("self", Link($"/pacts/provider/{Escape(provider)}/for-verification"))) });
    }

    private Reply Matrix((string Name, string Value)[] query)
    {
        var (asked, ignored) = (Selectors(query, "q"), Selectors(query, "ignore"));
        var destination = query.Where(pair => pair.Name is "environment" or "tag").ToDictionary();
        if (asked.Find(selector => !_versions.Exists(version => version.Name == selector["pacticipant"])) is { } stranger)
        {
            return Hal(new { errors = new[] { $"Pacticipant {stranger["pacticipant"]} not found" } }, 400);
        }

        var named = asked.ConvertAll(selector => _versions.FindLast(version => Fits(version, selector)));
        if (named.Contains(null))
        {
            return Verdict(false, "No pacts or verifications have been published for this version", []);
        }

        var looksAround = destination.Count > 0 || query.Contains(("latest", "true"));
        AppVersion Chosen(string name) => named.Find(version => version.Name == name) ?? _versions.FindLast(version => looksAround && version.Name == name && Fits(version, destination));
        var rows = _pacts.Select(pact => (Pact: pact, Provider: Chosen(pact.Provider)))
            .Where(row => row.Pact.Version == Chosen(row.Pact.Version.Name) && (named.Contains(row.Provider) || (named.Contains(row.Pact.Version) && looksAround)))
            .Select(row => (row.Pact, row.Provider, Success: row.Provider is not null && row.Pact.Results.TryGetValue(row.Provider, out var success) ? success : (bool?)null,
                IsIgnored: ignored.Exists(selector => Fits(row.Pact.Version, selector) || Fits(row.Provider ?? new(row.Pact.Provider, ""), selector))))
            .ToList();
        var counted = rows.Where(row => !row.IsIgnored).Select(row => row.Success).ToList();
        bool? deployable = counted.Contains(null) ? null : !counted.Contains(false);
        return Verdict(deployable, deployable == true ? "All required verification results are published and successful" : "A result is missing or failed", rows.Select(row => new
        {
            consumer = new { name = row.Pact.Version.Name, version = new { number = row.Pact.Version.Number } },
            provider = new { name = row.Pact.Provider, version = row.Success is null ? null : new { number = row.Provider.Number } },
            pact = new { _links = Links(("self", Link(row.Pact.Path))) },
            verificationResult = row.Success is null ? null : new { success = row.Success, _links = Links(("self", Link($"{row.Pact.Path}/verification-results/1"))) },
            ignored = row.IsIgnored,
        }));

        static Reply Verdict(bool? deployable, string reason, IEnumerable<object> matrix) =>
            Hal(new { summary = new { deployable, reason }, notices = new[] { new { type = deployable == true ? "success" : "error", text = reason } }, matrix });
    }
}
