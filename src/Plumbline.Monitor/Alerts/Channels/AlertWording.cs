using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>An alert in words. Whatever came from an API is on one line, with its control characters spelled out.</summary>
internal static class AlertWording
{
    private const int LongestName = 100;
    private const int LongestLine = 400;
    private const int MostNamed = 3;

    public static string Name(AlertState state) => state switch
    {
        AlertState.Opened => "opened",
        AlertState.Reminder => "reminder",
        _ => "recovered",
    };

    /// <summary>One line with nothing from an API in it, since subjects, previews and chat tools each read markup in their own way.</summary>
    public static string Summary(Alert alert)
    {
        var lead = alert.State switch { AlertState.Opened => "Failing", AlertState.Reminder => "Still failing", _ => "Recovered" };
        if (alert is { Count: 1, Items: [var only] })
        {
            return $"{lead}: {Line(only.Check, 2 * LongestName)}";
        }

        var services = alert.Items.Select(item => item.Service).Distinct().ToList();
        var named = string.Join(", ", services.Take(MostNamed).Select(service => Line(service, LongestName)));
        var isAll = services.Count <= MostNamed && alert.Items.Count == alert.Count;
        return $"{lead}: {Wording.Counted(alert.Count, "check")}{(isAll ? " of " : ", among them those of ")}{named}";
    }

    /// <summary>A paragraph for each incident that fits, then one that counts the rest.</summary>
    /// <param name="alert">The alert.</param>
    /// <param name="mostFindings">For each incident.</param>
    /// <param name="fits">Is asked about each paragraph in turn, until it says no.</param>
    public static List<string> Paragraphs(Alert alert, int mostFindings, Func<string, bool> fits)
    {
        var paragraphs = alert.Items.Select(item => string.Join('\n', Lines(item, mostFindings))).TakeWhile(fits).ToList();
        if (alert.Count - paragraphs.Count is > 0 and var rest)
        {
            paragraphs.Add($"{Wording.Counted(rest, "more check")} left out. The monitor's history has them all.");
        }

        return paragraphs;
    }

    private static IEnumerable<string> Lines(AlertItem item, int mostFindings)
    {
        yield return Line(item.Check, 2 * LongestName);
        yield return $"  {Line(item.Target, LongestLine)}";
        yield return item.ClosedAt is { } closed ? $"  failed from {Time(item.OpenedAt)} to {Time(closed)}" : $"  failing since {Time(item.OpenedAt)}";
        foreach (var finding in item.WorstFirst.Take(mostFindings))
        {
            yield return $"  {(item.ClosedAt is null ? "" : "was: ")}{Line($"{finding["severity"].AsText()}[{finding["rule"].AsText()}] {finding["message"].AsText()}", LongestLine)}";
        }

        if (item.TotalFindings - Math.Min(item.Findings.Count, mostFindings) is > 0 and var rest)
        {
            yield return $"  and {Wording.Counted(rest, "more finding")}";
        }
    }

    private static string Line(string text, int length) => Wording.Cut(VisibleText.Of(Wording.Cut(text, length)), length);

    private static string Time(DateTimeOffset moment) => moment.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);
}
