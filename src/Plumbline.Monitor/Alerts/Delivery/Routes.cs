namespace Plumbline.Monitor;

/// <summary>The channels that this monitor has now, and the checks that use each. Checks go by their keys in the database.</summary>
internal sealed class Routes(IReadOnlyList<CheckInfo> checks)
{
    private readonly ILookup<string, string> _channelsOf = checks
        .SelectMany(check => check.Alerting.Channels, (check, channel) => (Check: StoredText.Key(check.Id), Channel: channel.Id))
        .Distinct()
        .ToLookup(route => route.Check, route => route.Channel);

    public IReadOnlyList<CheckInfo> Checks => checks;

    public Dictionary<string, AlertChannel> Channels { get; } =
        checks.SelectMany(check => check.Alerting.Channels).OfType<AlertChannel>().DistinctBy(channel => channel.Id).ToDictionary(channel => channel.Id);

    public IEnumerable<string> ChannelsOf(string check) => _channelsOf[check];
}
