using static Plumbline.SettingValues;

namespace Plumbline.Monitor;

/// <summary>The keys of a file or of one endpoint, in whatever style they are spelt, over the defaults of its file.</summary>
internal sealed class CheckKeys
{
    /// <summary>What only a request has.</summary>
    public static readonly string[] OfRequest = ["method", "query", "body", "form", "expected_status", "follow_redirects", "contract", "operation"];

    public static readonly string[] OfConnection = ["base_url", "headers", "auth", "tls", "timeout", "max_per_host", "max_response_time"];

    public static readonly string[] OfContent = ["required_fields", "field_types", "schema", "expected_body", "expected_body_file", "diff", "drift", "ignore"];

    public static readonly string[] OfFlow = ["workflow", "inputs", "flow_timeout"];

    private static readonly string[] OfAny = ["name", "description", "interval", "cron", "timezone", "retries", "retry_delay", "keep_responses", "severities", "alerts", "rules"];
    private static readonly string[] Unshared = ["path", "url", "file", "flow", "watch_contract", "body", "form", "operation", "workflow"];
    private static readonly string[] EndpointKeys = [.. Unshared.Union([.. OfRequest, .. OfContent, .. OfConnection, .. OfFlow, .. OfAny])];
    private static readonly string[] FileKeys = ["endpoints", "retention", .. EndpointKeys.Except(Unshared)];
    private static readonly Dictionary<string, string> Synonyms = new() { ["params"] = "query", ["ignorepaths"] = "ignore", ["ignoredpaths"] = "ignore" };
    private static readonly Dictionary<string, string> ByPlainName = EndpointKeys.Union(FileKeys).ToDictionary(Names.Plain);

    private readonly Dictionary<string, Member> _members = [];

    private CheckKeys(Value source, string[] keys, CheckKeys? file)
    {
        (Source, File) = (source, file);

        // A key that starts with x- can hold a YAML anchor.
        foreach (var member in source.Members.Where(member => !member.Name.StartsWith("x-", StringComparison.Ordinal) && member.Name != "$schema"))
        {
            var plain = Names.Plain(member.Name);
            var key = (ByPlainName.GetValueOrDefault(plain) ?? Synonyms.GetValueOrDefault(plain)) switch
            {
                null => throw UnknownKey(member, keys),
                var known when keys.Contains(known) => known,
                var known => throw new PlumblineException($"{known} belongs {(file is null ? "in an entry under endpoints" : "at the top of the file")}", member.Key.Location),
            };
            if (!_members.TryAdd(key, member))
            {
                throw new PlumblineException($"{key} is already on line {_members[key].Key.Location.Line}", member.Key.Location);
            }
        }
    }

    public Value Source { get; }

    /// <summary>Null for a file's own keys.</summary>
    public CheckKeys? File { get; }

    /// <summary>Its own value, even an empty one, or else the file's.</summary>
    public Value this[string key] => Own(key) is { Exists: true } own ? own : File?.Own(key) ?? default(Value);

    public static CheckKeys OfFile(Value root) =>
        root.Kind == ValueKind.Object ? new(root, FileKeys, null) : throw new PlumblineException("expected a check file, with base_url and endpoints", root.Location);

    public CheckKeys Endpoint(Value entry) => entry.Kind == ValueKind.Object ? new(entry, EndpointKeys, this) : throw Expected("an endpoint, such as \"path: /health\"", entry);

    public Value Own(string key) => _members.TryGetValue(key, out var member) ? member.Value : default;

    public bool HasOwn(string key) => IsGiven(Own(key));

    /// <summary>The file's value and then its own, for settings that add up.</summary>
    public IEnumerable<Value> Both(string key) => new[] { File?.Own(key) ?? default(Value), Own(key) }.Where(IsGiven);

    /// <summary>The one that it gives of keys that exclude each other; null for none.</summary>
    public string? OneOf(params string[] keys) => Array.FindAll(keys, HasOwn) switch
    {
        [] => null,
        [var only] => only,
        var several => throw new PlumblineException($"give {several[0]} or {several[1]}, not both", _members[several[1]].Key.Location),
    };

    /// <summary>Refuses keys that would be passed over in silence.</summary>
    public void Refuse(string kind, params string[] keys)
    {
        if (Array.Find(keys, HasOwn) is { } key)
        {
            throw new PlumblineException($"{kind} takes no {key}", _members[key].Key.Location);
        }
    }
}
