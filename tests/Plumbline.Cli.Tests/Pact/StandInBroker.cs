using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

/// <summary>As much of a Pact Broker as its clients use, written from its documentation. The makers' own clients are tested against it too.</summary>
internal sealed partial class StandInBroker : IDisposable
{
    private static readonly string[] Environments = ["test", "production"];

    private readonly string _prefix;
    private readonly List<AppVersion> _versions = [];
    private readonly List<StoredPact> _pacts = [];

    public StandInBroker(string prefix = "")
    {
        _prefix = prefix;
        Server = new ScriptedServer(request =>
        {
            lock (_versions)
            {
                return Intercept?.Invoke(request) ?? Answer(request);
            }
        });
    }

    public ScriptedServer Server { get; }

    public string Url => Server.Url + _prefix;

    /// <summary>The address that it writes links under, which behind a proxy is not its real one.</summary>
    public string LinkBase { get => field ?? Url; set; }

    /// <summary>The Authorization header that it insists on, if any.</summary>
    public string Authorization { get; init; }

    /// <summary>Whether it predates pb:publish-contracts.</summary>
    public bool IsOld { get; init; }

    public Func<Seen, Reply> Intercept { get; set; }

    public void Add(string pact, string version, string branch = "main") => Store(JsonNode.Parse(pact), version, merge: false).Version.Branch = branch;

    public void Verify(string consumer, string consumerVersion, string providerVersion, bool success)
    {
        var pact = _pacts.Single(pact => pact.Version.Name == consumer && pact.Version.Number == consumerVersion);
        pact.Results[VersionOf(pact.Provider, providerVersion)] = success;
    }

    public void Dispose() => Server.Dispose();

    private static Reply Hal(object body, int status = 200) => new(status, JsonSerializer.Serialize(body), "application/hal+json;charset=utf-8");

    private static string Escape(string text) => Uri.EscapeDataString(text);

    private static Dictionary<string, object> Links(params (string Relation, object Link)[] links) => links.ToDictionary(link => link.Relation, link => link.Link);

    private object Link(string path, string name = null) => new { href = LinkBase + path, name = name ?? "", title = name ?? "", templated = path.Contains('{') };

    private Reply Answer(Seen request) => (request.Method, request.Segments[_prefix.Count(letter => letter == '/')..]) switch
    {
        _ when Authorization is not null && request.Headers.GetValueOrDefault("Authorization") != Authorization => new Reply(401),
        _ when !request.Path.StartsWith(_prefix, StringComparison.Ordinal) => new Reply(404),
        ("GET", []) => Index(),
        ("POST", ["contracts", "publish"]) => PublishContracts(request.Json),
        ("PUT" or "PATCH", ["pacts", "provider", _, "consumer", _, "version", var number]) => Hal(Document(Store(request.Json, number, request.Method == "PATCH")), 201),
        ("GET", ["pacts", "provider", var provider, "for-verification"]) => Hal(new { _links = Links(("self", Link($"/pacts/provider/{Escape(provider)}/for-verification"))) }),
        ("POST", ["pacts", "provider", var provider, "for-verification"]) => ForVerification(provider, request.Json),
        ("GET", ["pacts", "provider", _, "consumer", _, "pact-version", var id]) => Hal(Document(_pacts.Single(pact => pact.Id == id))),
        ("POST", ["pacts", "provider", _, "consumer", _, "pact-version", var id, "verification-results"]) => AddResult(_pacts.Single(pact => pact.Id == id), request.Json),
        ("GET", ["pacticipants", var name]) => Pacticipant(name),
        ("GET", ["pacticipants", var name, "versions", var number]) => Find(name, number) is { } version ? Describe(version) : Hal(new { error = "not found" }, 404),
        ("PUT", ["pacticipants", var name, "versions", var number]) => Change(name, number, version => version.Branch = (string)request.Json["branch"]),
        ("PUT", ["pacticipants", var name, "versions", var number, "tags", var tag]) => Change(name, number, version => version.Tags.Add(tag)),
        ("PUT", ["pacticipants", var name, "branches", var branch, "versions", var number]) => Change(name, number, version => version.Branch = branch),
        ("POST", ["pacticipants", var name, "versions", var number, var kind, "environment", var id]) => Record(Find(name, number), kind, id["id-".Length..]),
        ("GET", ["environments"]) => Hal(new
        {
            _embedded = new { environments = Environments.Select(name => new { uuid = $"id-{name}", name }) },
            _links = Links(("pb:environments", Environments.Select(name => Link($"/environments/id-{name}", name)))),
        }),
        ("GET", ["matrix"]) => Matrix(request.Query),
        _ => Hal(new { error = "not found" }, 404),
    };

    private Reply Index() => Hal(new
    {
        _links = Links(
        [
            ("self", Link("")),
            ("pb:publish-pact", Link("/pacts/provider/{provider}/consumer/{consumer}/version/{consumerApplicationVersion}")),
            ("pb:pacticipant", Link("/pacticipants/{pacticipant}")),
            ("pb:pacticipant-version", Link("/pacticipants/{pacticipant}/versions/{version}")),
            ("pb:pacticipant-version-tag", Link("/pacticipants/{pacticipant}/versions/{version}/tags/{tag}")),
            ("pb:provider-pacts-for-verification", Link("/pacts/provider/{provider}/for-verification")),
            ("pb:environments", Link("/environments")),
            .. IsOld ? [] : new[] { ("pb:publish-contracts", Link("/contracts/publish")) },
        ]),
    });

    private Reply PublishContracts(JsonNode body)
    {
        var (name, number) = ((string)body["pacticipantName"], (string)body["pacticipantVersionNumber"]);
        var notices = new List<object>();
        foreach (var contract in body["contracts"].AsArray())
        {
            var content = JsonNode.Parse(Encoding.UTF8.GetString(Convert.FromBase64String((string)contract["content"])));
            var (provider, merge) = ((string)contract["providerName"], (string)contract["onConflict"] == "merge");
            if (!merge && _pacts.Find(pact => pact.Version == Find(name, number) && pact.Provider == provider) is { } old && !JsonNode.DeepEquals(old.Content, content))
            {
                var text = $"Cannot change the content of the pact for {name} version {number} and provider {provider}.";
                return Hal(new { notices = new[] { new { type = "error", text } }, errors = new { contracts = new[] { text } } }, 409);
            }

            Store(content, number, merge);
            notices.Add(new { type = "success", text = $"Pact successfully published for {name} version {number} and provider {provider}." });
        }

        var version = VersionOf(name, number);
        version.Branch = (string)body["branch"];
        version.Tags.UnionWith(body["tags"]?.AsArray().Select(tag => (string)tag) ?? []);
        var self = Links(("self", Link($"/pacticipants/{Escape(name)}", name)));
        return Hal(new
        {
            notices,
            logs = Array.Empty<object>(),
            _embedded = new { pacticipant = new { name, _links = self }, version = new { number, _links = self } },
            _links = Links(
                ("pb:pacticipant", self["self"]), ("pb:pacticipant-version", self["self"]), ("pb:pacticipant-version-tags", Array.Empty<object>()), ("pb:contracts", Array.Empty<object>())),
        });
    }

    private StoredPact Store(JsonNode content, string number, bool merge)
    {
        var (version, provider) = (VersionOf((string)content["consumer"]["name"], number), (string)content["provider"]["name"]);
        if (merge && _pacts.Find(pact => pact.Version == version && pact.Provider == provider) is { } old)
        {
            old.Content["interactions"].AsArray().ToList().ForEach(interaction => content["interactions"].AsArray().Add(interaction.DeepClone()));
        }

        _pacts.RemoveAll(pact => pact.Version == version && pact.Provider == provider);
        _pacts.Add(new StoredPact($"sha{_versions.IndexOf(version)}-{_pacts.Count}", version, provider, content));
        return _pacts[^1];
    }

    private JsonNode Document(StoredPact pact)
    {
        var document = pact.Content.DeepClone();
        foreach (var (at, interaction) in (document["interactions"] ?? document["messages"]).AsArray().Index())
        {
            interaction["_id"] = $"interaction-{at}";
        }

        document["_links"] = JsonSerializer.SerializeToNode(Links(
            ("self", Link(pact.Path)), ("pb:provider", Link($"/pacticipants/{Escape(pact.Provider)}")), ("pb:publish-verification-results", Link($"{pact.Path}/verification-results"))));
        return document;
    }

    private Reply AddResult(StoredPact pact, JsonNode result)
    {
        pact.Results[VersionOf(pact.Provider, (string)result["providerApplicationVersion"])] = (bool)result["success"];
        return Hal(result, 201);
    }

    private Reply Pacticipant(string name) => Hal(new
    {
        name,
        _links = Links(
            ("pb:version-tag", Link($"/pacticipants/{Escape(name)}/versions/{{version}}/tags/{{tag}}")),
            ("pb:branch-version", Link($"/pacticipants/{Escape(name)}/branches/{{branch}}/versions/{{version}}"))),
    });

    private Reply Describe(AppVersion version)
    {
        var path = $"/pacticipants/{Escape(version.Name)}/versions/{Escape(version.Number)}";
        object Choices(string kind) => Environments.Select(name => Link($"{path}/{kind}-versions/environment/id-{name}", name));
        return Hal(new { number = version.Number, _links = Links(("self", Link(path)), ("pb:record-deployment", Choices("deployed")), ("pb:record-release", Choices("released"))) });
    }

    private Reply Change(string name, string number, Action<AppVersion> change)
    {
        change(VersionOf(name, number));
        return Describe(VersionOf(name, number));
    }

    private Reply Record(AppVersion version, string kind, string environment)
    {
        _versions.FindAll(other => other.Name == version.Name && kind == "deployed-versions").ForEach(other => other.Environments.Remove(environment));
        version.Environments.Add(environment);
        return Hal(new { uuid = "recorded", currentlyDeployed = true }, 201);
    }

    private AppVersion Find(string name, string number) => _versions.Find(version => version.Name == name && version.Number == number);

    private AppVersion VersionOf(string name, string number)
    {
        _versions.AddRange(Find(name, number) is null ? [new AppVersion(name, number)] : []);
        return Find(name, number);
    }

    private sealed class AppVersion(string name, string number)
    {
        public string Name => name;

        public string Number => number;

        public string Branch { get; set; }

        public HashSet<string> Tags { get; } = [];

        public HashSet<string> Environments { get; } = [];
    }

    private sealed record StoredPact(string Id, AppVersion Version, string Provider, JsonNode Content)
    {
        public Dictionary<AppVersion, bool> Results { get; } = [];

        public string Path => $"/pacts/provider/{Escape(Provider)}/consumer/{Escape(Version.Name)}/pact-version/{Id}";
    }
}
