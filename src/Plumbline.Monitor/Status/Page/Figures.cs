using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>Spells numbers and times for people.</summary>
internal static class Figures
{
    private const string None = "–";

    public static string Latency(TimeSpan? latency) => latency?.TotalMilliseconds switch
    {
        null => None,
        < 10 and var ms => string.Create(CultureInfo.InvariantCulture, $"{ms:0.##} ms"),
        < 999.5 and var ms => string.Create(CultureInfo.InvariantCulture, $"{ms:0} ms"),
        var ms => string.Create(CultureInfo.InvariantCulture, $"{ms / 1000:0.##} s"),
    };

    /// <summary>Rounded down, so that only a clean record reads 100%.</summary>
    public static string PassRate(RunTotals totals) =>
        totals.Runs == 0 ? None : string.Create(CultureInfo.InvariantCulture, $"{(totals.Runs - totals.Failed) * 10_000 / totals.Runs / 100.0:0.##}%");

    public static string Length(TimeSpan time) => time.TotalSeconds switch
    {
        < 60 => $"{Math.Max(0, (int)time.TotalSeconds)} s",
        < 3600 => $"{time.Minutes} min",
        < 6 * 3600 when time.Minutes > 0 => $"{time.Hours} h {time.Minutes} min",
        < 48 * 3600 => $"{(int)time.TotalHours} h",
        _ => $"{time.Days} days",
    };

    public static string Moment(DateTimeOffset time) => time.UtcDateTime.ToString("d MMM HH:mm:ss", CultureInfo.InvariantCulture);

    public static Html Relative(DateTimeOffset time, DateTimeOffset now) => Html.Of(
        $"""<time datetime="{HistoryJson.Time(time)}" title="{Moment(time)} UTC">{Distance(time - now)}</time>""");

    private static string Distance(TimeSpan ahead) => ahead.TotalSeconds switch
    {
        >= 1 => $"in {Length(ahead)}",
        > 0 => "now",
        > -1 => "just now",
        _ => $"{Length(-ahead)} ago",
    };
}
