using Plumbline.Contracts;
using Plumbline.Drift;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>Turns the entries of one file into checks.</summary>
internal sealed class CheckReader(CheckKeys file, FileScope scope)
{
    private const int KeptByDefault = 20;

    private static readonly HashSet<string> Rules =
        [.. CheckRules.All, .. DriftRules.All, .. SchemaWords.Rules, .. Contract.Rules, .. BreakingChanges.Rules, .. FlowRunner.Rules, .. StagedValidation.RuleIds];

    private readonly AlertPolicy _alerting = AlertSettings.Read(file["alerts"], scope.Values, AlertPolicy.Default);
    private readonly ProbeReader _probes = new(scope);

    public List<(string Origin, int Limit)> HostLimits { get; } = [];

    public Check Read(CheckKeys entry, string service, string name)
    {
        var secrets = new CheckSecrets(scope.Secrets, scope.Options.Settings.Secrets);
        var kept = entry["keep_responses"] is { Kind: ValueKind.Boolean } flag ? flag.IsTrue ? KeptByDefault : 0 : scope.Count(entry["keep_responses"], 0, 100_000) ?? 0;
        var grading = new Grading(GradesOf(entry), scope.Options.TimeProvider, new CaseName(service, name), entry.Source);
        var probe = _probes.Read(entry, new ProbeContext(grading, secrets, kept > 0, scope.Options.TimeProvider));
        if (scope.Count(entry["max_per_host"], 1, 10_000) is { } limit && probe.Origin is { } origin)
        {
            HostLimits.Add((origin, limit));
        }

        var alerting = entry.HasOwn("alerts") ? AlertSettings.Read(entry["alerts"], scope.Values, _alerting) : _alerting;
        var info = new CheckInfo(service, name, secrets.MaskTarget(probe.Target, scope.Variables), ScheduleReader.Read(entry, scope))
        {
            Alerting = scope.Options.Channels.Count == 0 ? alerting : alerting with { Channels = [.. alerting.Channels.UnionBy(scope.Options.Channels, channel => channel.Id)] },
            KeptResponses = kept,
        };
        return new Check(info, probe, scope.Hosts, scope.Options)
        {
            Retries = scope.Count(entry["retries"], 0, 10) ?? 0,
            RetryDelay = scope.Duration(entry["retry_delay"], TimeSpan.Zero, TimeSpan.FromMinutes(10)) ?? TimeSpan.FromSeconds(1),
        };
    }

    private Settings GradesOf(CheckKeys entry)
    {
        var settings = scope.Options.Settings;
        foreach (var section in entry.Both("severities"))
        {
            var inherited = settings;
            settings = scope.Once("severities", section, () =>
            {
                var own = new SettingsReader(scope.Folder, scope.Variables, Rules).ReadSeverities(section);
                return new Settings { Severities = own.UnionBy(inherited.Severities, grade => grade.Key).ToDictionary(), Accepted = inherited.Accepted };
            })!;
        }

        return settings;
    }
}
