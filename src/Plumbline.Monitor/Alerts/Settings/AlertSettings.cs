using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>Reads the <c>alerts</c> section of a check file or of an endpoint.</summary>
internal static class AlertSettings
{
    private static readonly string[] Kinds = [WebhookChannel.Kind, SlackChannel.Kind, MailChannel.Kind];
    private static readonly string[] Keys = [.. Kinds, "failures_to_open", "passes_to_close", "remind_every", "group_wait", "quiet"];

    /// <summary>Each key that is given replaces what is inherited under that key. <c>alerts: false</c> tells nobody.</summary>
    /// <exception cref="PlumblineException">It has no excerpt of the file, since the line may hold a URL or a password.</exception>
    public static AlertPolicy Read(Value section, SettingValues values, AlertPolicy inherited)
    {
        try
        {
            return !SettingValues.IsGiven(section) ? inherited
                : section.Kind != ValueKind.Boolean ? Read(new AuthSection(section, values).Allow(Keys), values, inherited)
                : section.GetBoolean() ? inherited : inherited with { Channels = [] };
        }
        catch (PlumblineException fault)
        {
            var cause = string.Join(' ', fault.Cause.Split(' ').Select(word => word.Contains("://", StringComparison.Ordinal) ? Secrets.Mask : word));
            throw new PlumblineException(cause, fault.Location is { } place ? place with { Excerpt = null } : null);
        }
    }

    /// <summary>A list's items, or a lone value as a list of one.</summary>
    public static IEnumerable<Value> OneOrMore(Value value) => value.Kind == ValueKind.Array ? value.Items : SettingValues.IsGiven(value) ? [value] : [];

    public static int? Count(AuthSection section, string key, int most) => section.Word(key) is not { } word
        ? null
        : int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most
            ? count
            : throw SettingValues.Expected($"a whole number from 1 to {most}", section[key]);

    private static AlertPolicy Read(AuthSection section, SettingValues values, AlertPolicy inherited)
    {
        var kept = inherited.Channels.Where(channel => !section.Has(AlertChannel.KindOf(channel.Id)));
        var added = Kinds.SelectMany(kind => OneOrMore(section[kind]).Select(entry => ChannelReader.Read(kind, entry, values))).OfType<IAlertChannel>();
        return new AlertPolicy
        {
            Channels = [.. kept.Concat(added).DistinctBy(channel => channel.Id)],
            FailuresToOpen = Count(section, "failures_to_open", 10_000) ?? inherited.FailuresToOpen,
            PassesToClose = Count(section, "passes_to_close", 10_000) ?? inherited.PassesToClose,
            Reminder = section.Word("remind_every") is "never" or "false" ? null
                : Durations.Read(section["remind_every"], values, TimeSpan.FromSeconds(1), TimeSpan.FromDays(365)) ?? inherited.Reminder,
            GroupWait = Durations.Read(section["group_wait"], values, TimeSpan.Zero, TimeSpan.FromHours(1)) ?? inherited.GroupWait,
            Quiet = section.Has("quiet") ? [.. OneOrMore(section["quiet"]).Select(entry => QuietReader.Read(entry, values))] : inherited.Quiet,
        };
    }
}
