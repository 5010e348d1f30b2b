using System.Globalization;
using System.Text;

namespace Plumbline.Monitor;

/// <summary>Posts an alert as JSON for programs. Its fields are only ever added to.</summary>
internal sealed class WebhookChannel(Uri url, IReadOnlyList<KeyValuePair<string, string>>? headers = null) : HttpChannel(Kind, url, headers ?? [])
{
    public const string Kind = "webhook";

    // With the envelope, under the 100 kB that some web frameworks take by default: a refused alert holds up those behind it.
    private const int MostBytes = 90_000;
    private const int LeastBytesEach = 900;

    protected override string Body(Alert alert)
    {
        var share = Math.Max(LeastBytesEach, (MostBytes / alert.Count) - LeastBytesEach);
        var room = MostBytes;
        var incidents = alert.Items.Select(item => Incident(item, share)).TakeWhile(json => (room -= Encoding.UTF8.GetByteCount(json) + 1) >= 0).ToList();
        return string.Create(CultureInfo.InvariantCulture, $$"""
            {"formatVersion":1,"key":"{{alert.Key}}","state":"{{AlertWording.Name(alert.State)}}","text":{{JsonText.Quote(AlertWording.Summary(alert))}},"time":{{Time(alert.CreatedAt)}},"count":{{alert.Count}},"omitted":{{alert.Count - incidents.Count}},"incidents":[{{string.Join(',', incidents)}}]}
            """);
    }

    private static string Incident(AlertItem item, int share)
    {
        var check = $$"""{"id":{{Text(item.Check)}},"service":{{Text(item.Service)}},"name":{{Text(item.Name)}},"target":{{Text(item.Target)}}}""";
        var closed = item.ClosedAt is { } time ? $",\"closedAt\":{Time(time)}" : "";
        var findings = Findings(item, share);
        return string.Create(CultureInfo.InvariantCulture, $$"""
            {"id":{{item.Incident}},"check":{{check}},"openedAt":{{Time(item.OpenedAt)}}{{closed}},"findings":[{{string.Join(',', findings)}}],"omittedFindings":{{item.TotalFindings - findings.Count}}}
            """);
    }

    /// <summary>As many as fit, and always the worst. One that is too long is given without its evidence.</summary>
    private static List<string> Findings(AlertItem item, int room)
    {
        var listed = new List<string>();
        foreach (var finding in item.WorstFirst)
        {
            var json = JsonText.Write(finding) is var whole && Encoding.UTF8.GetByteCount(whole) <= room ? whole : Brief(finding);
            if ((room -= Encoding.UTF8.GetByteCount(json) + 1) < 0 && listed.Count > 0)
            {
                break;
            }

            listed.Add(json);
        }

        return listed;
    }

    private static string Brief(Value finding) =>
        $"{{{string.Join(',', finding.Members.Where(member => member.Name is "rule" or "severity" or "fingerprint" or "message").Select(member => $"\"{member.Name}\":{Text(member.Value.AsText() ?? "")}"))}}}";

    private static string Text(string text) => JsonText.Quote(Wording.Cut(text, 500));

    private static string Time(DateTimeOffset moment) => moment.UtcDateTime.ToString("'\"'yyyy-MM-dd'T'HH:mm:ss.fff'Z\"'", CultureInfo.InvariantCulture);
}
