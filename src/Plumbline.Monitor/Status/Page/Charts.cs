using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>A trend as SVG. Places across are percentages and heights are pixels, so that text keeps its size at any width.</summary>
internal sealed class Charts(Trend trend, Period period)
{
    private const int LatencyHeight = 150;
    private const int RateHeight = 80;
    private const int MissedHeight = 12;

    // One failure among thousands of runs must still be seen.
    private const int LeastMark = 7;

    private double Width => 100.0 / trend.Series.Count;

    public Html Latency()
    {
        if (trend.Series.Max(part => part.P95) is not { } highest)
        {
            return Html.Of($"""<p id="latency">No response came in this time, so there is no latency to show.</p>""");
        }

        var top = RoundedUp(highest);
        var plot = Axes(LatencyHeight, LatencyHeight, [Figures.Latency(top), Figures.Latency(top / 2), "0"]);
        plot.Add($"{Line("tail", part => part.P95, top)}{Line("median", part => part.P50, top)}");
        return Figure(
            "latency", "Latency", $"Latency over {period.Name}: median {Figures.Latency(trend.Total.P50)}, 95th percentile {Figures.Latency(trend.Total.P95)}",
            Html.Of($"{LineKey("median", "Median")}{LineKey("tail", "95th percentile")}"), plot, LatencyHeight);
    }

    public Html PassRate()
    {
        var height = trend.Total.Missed > 0 ? RateHeight + MissedHeight + 10 : RateHeight;
        var plot = Axes(RateHeight, height, ["100%", "50%", "0%"]).Add($"""
            <pattern id="stripes" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="6" height="6"/><line x1="3" x2="3" y2="6"/></pattern>
            <pattern id="dots" width="4" height="4" patternUnits="userSpaceOnUse"><circle cx="2" cy="2" r="1.2"/></pattern>
            {(trend.Total.Missed > 0 ? Html.Of($"""<text x="-8" y="{height - 2}" text-anchor="end">Missed</text>""") : null)}
            """);
        foreach (var (index, part) in trend.Series.Index())
        {
            var failed = part.Failed == 0 ? 0 : part.Failed == part.Runs ? RateHeight : Math.Clamp(RateHeight * part.Failed / part.Runs, LeastMark, RateHeight - LeastMark);
            plot.Add($"{Bar(index, "failed", 0, failed)}{Bar(index, "passed", failed, part.Runs == 0 ? 0 : RateHeight - failed)}");
            plot.Add($"{Bar(index, "missed", height - MissedHeight, part.Missed == 0 ? 0 : MissedHeight)}{Bar(index, "missed", 0, part is { Runs: 0, Missed: > 0 } ? RateHeight : 0)}");
        }

        return Figure(
            "pass-rate", "Pass rate", $"Pass rate over {period.Name}: {Figures.PassRate(trend.Total)}, with {trend.Total.Failed} failed and {trend.Total.Missed} missed",
            Html.Of($"{BarKey("passed", "Passed")}{BarKey("failed", "Failed")}{BarKey("missed", "Missed")}"), plot, height);
    }

    /// <summary>The same figures, for those who cannot see the charts.</summary>
    public Html Table()
    {
        var rows = trend.Series.Where(part => part.Runs + part.Missed > 0).Reverse().Select(part => Html.Of($"""
            <tr><th scope="row">{part.Start.UtcDateTime:d MMM HH:mm}</th><td>{Figures.PassRate(part)}</td><td>{part.Runs:N0}</td><td>{part.Failed:N0}</td><td>{part.Missed:N0}</td><td>{Figures.Latency(part.P50)}</td><td>{Figures.Latency(part.P95)}</td></tr>
            """));
        var table = PageFrame.Table("The figures of the charts", ["From", "Pass rate", "Runs", "Failed", "Missed", "Median", "95th percentile"], rows);
        return Html.Of($"""<details id="figures"><summary>The charts as a table</summary>{table}</details>""");
    }

    private static TimeSpan RoundedUp(TimeSpan highest)
    {
        var milliseconds = Math.Max(1, highest.TotalMilliseconds);
        var unit = Math.Pow(10, Math.Floor(Math.Log10(milliseconds)));
        return TimeSpan.FromMilliseconds(unit * ((double[])[1, 2, 3, 4, 6, 8, 10]).First(times => unit * times >= milliseconds));
    }

    private static Html LineKey(string kind, string name) => Html.Of($"""<small><svg aria-hidden="true"><line class="{kind}" x1="1" x2="100%" y1="50%" y2="50%"/></svg>{name}</small>""");

    private static Html BarKey(string kind, string name) => Html.Of($"""<small><svg aria-hidden="true"><rect class="{kind}" width="100%" height="100%" rx="2"/></svg>{name}</small>""");

    private Html Figure(string id, string name, string description, Html legend, Html plot, int height)
    {
        foreach (var (index, part) in trend.Series.Index().Where(entry => entry.Item.Runs + entry.Item.Missed > 0))
        {
            plot.Add($"""
                <rect class="hover" x="{index * Width:0.##}%" width="{Width:0.##}%" height="{height}"><title>{part.Start.UtcDateTime:d MMM HH:mm}: {Wording.Counted(part.Runs, "run")}, {part.Failed} failed, {part.Missed} missed; median {Figures.Latency(part.P50)}</title></rect>
                """);
        }

        return Html.Of($"""
            <figure id="{id}"><figcaption class="title">{name}<span class="legend">{legend}</span></figcaption>
            <svg class="chart" height="{height}" role="img" aria-label="{description}. The table below has each figure.">{plot}</svg></figure>
            """);
    }

    private Html Axes(int scaleHeight, int height, string[] labels)
    {
        var axes = new Html();
        foreach (var (index, label) in labels.Index())
        {
            var y = scaleHeight * index / (labels.Length - 1);
            axes.Add($"""<line class="grid" x2="100%" y1="{y}" y2="{y}"/><text x="-8" y="{y + 4}" text-anchor="end">{label}</text>""");
        }

        // A phone has room for every other label.
        foreach (var (index, part) in trend.Series.Index().Where(entry => entry.Item.Start.UtcTicks % period.Tick.Ticks == 0))
        {
            var kind = part.Start.UtcTicks / period.Tick.Ticks % 2 == 0 ? "major" : "minor";
            var label = part.Start.UtcDateTime.ToString(period.Label, CultureInfo.InvariantCulture);
            axes.Add($"""<text class="{kind}" x="{index * Width:0.##}%" y="{height + 18}" text-anchor="middle">{label}</text>""");
        }

        return axes;
    }

    private Html? Bar(int index, string kind, long y, long height) =>
        height == 0 ? null : Html.Of($"""<rect class="{kind}" x="{(index + 0.1) * Width:0.##}%" width="{0.8 * Width:0.##}%" y="{y}" height="{height}" rx="1.5"/>""");

    /// <summary>The line passes over times at which nothing was due, and breaks where runs were missed or got no response.</summary>
    private Html Line(string kind, Func<RunTotals, TimeSpan?> read, TimeSpan top)
    {
        var line = new Html();
        var points = trend.Series.Index().Where(entry => entry.Item.Runs + entry.Item.Missed > 0)
            .Select(entry => (X: (entry.Index + 0.5) * Width, Y: LatencyHeight * (1 - (read(entry.Item) / top)))).ToList();
        foreach (var (index, (x, place)) in points.Index())
        {
            if (place is { } y && points.ElementAtOrDefault(index + 1) is (var nextX, { } nextY))
            {
                line.Add($"""<line class="{kind}" x1="{x:0.##}%" y1="{y:0.#}" x2="{nextX:0.##}%" y2="{nextY:0.#}"/>""");
            }
            else if (place is { } alone && points.ElementAtOrDefault(index - 1).Y is null)
            {
                line.Add($"""<circle class="{kind}" cx="{x:0.##}%" cy="{alone:0.#}" r="2.5"/>""");
            }
        }

        return line;
    }
}
