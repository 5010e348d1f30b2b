namespace Plumbline;

/// <summary>The report as a SARIF 2.1.0 log with one run.</summary>
internal static class SarifFormat
{
    public static void Write(Report report, TextWriter writer)
    {
        var rules = report.Findings.Select(finding => finding.Rule).Distinct().ToList();
        var json = new JsonLayout(writer).StartObject()
            .Add("$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json")
            .Add("version", "2.1.0")
            .StartArray("runs").StartObject();
        WriteTool(rules, json);
        WriteInvocation(report, json);
        json.Add("columnKind", "utf16CodeUnits").StartArray("results");
        foreach (var finding in report.Findings)
        {
            json.StartObject().Add("ruleId", finding.Rule).Add("ruleIndex", rules.IndexOf(finding.Rule)).Add("level", Level(finding.Severity));
            WriteMessage(Wording.Details(finding), finding.Location, json);
            WriteHits(finding, json);
            json.StartObject("partialFingerprints").Add("plumbline/v1", finding.Fingerprint).End().End();
        }

        JsonFormat.WriteSummary(report, json.End().StartObject("properties").Add("conclusion", report.Conclusion));
        JsonFormat.WriteSections(report, json);
        json.End().End().End().End();
    }

    private static void WriteTool(List<string> rules, JsonLayout json)
    {
        json.StartObject("tool").StartObject("driver")
            .Add("name", "Plumbline")
            .Add("version", typeof(Report).Assembly.GetName().Version?.ToString(3))
            .StartArray("rules");
        foreach (var rule in rules)
        {
            json.StartObject().Add("id", rule).End();
        }

        json.End().End().End();
    }

    private static void WriteInvocation(Report report, JsonLayout json)
    {
        json.StartArray("invocations").StartObject().Add("executionSuccessful", Value.Of(report.FailureCount == 0)).StartArray("toolExecutionNotifications");
        foreach (var failure in report.Failures)
        {
            WriteMessage([failure.Cause], failure.Location, json.StartObject().Add("level", "error"));
            json.End();
        }

        foreach (var caveat in Wording.Caveats(report))
        {
            WriteMessage([caveat], null, json.StartObject().Add("level", "warning"));
            json.End();
        }

        json.End().End().End();
    }

    private static void WriteMessage(IEnumerable<string> lines, SourceLocation? location, JsonLayout json)
    {
        json.StartObject("message").Add("text", PlainText(string.Join('\n', lines.Select(VisibleText.Of)))).End();
        if (location is not null)
        {
            WritePlace(location, json.StartArray("locations").StartObject()).End().End();
        }
    }

    private static void WriteHits(Finding finding, JsonLayout json)
    {
        if (finding.Consumers is not { Count: > 0 } hits)
        {
            return;
        }

        json.StartArray("relatedLocations");
        foreach (var (id, hit) in hits.Index())
        {
            WriteMessage([$"{hit.Consumer} {hit.Reason}"], null, WritePlace(hit.Location, json.StartObject().Add("id", id)));
            json.End();
        }

        json.End();
    }

    private static JsonLayout WritePlace(SourceLocation location, JsonLayout json) => json.StartObject("physicalLocation")
        .StartObject("artifactLocation").Add("uri", UriOf(location.File)).End()
        .StartObject("region").Add("startLine", Math.Max(1, location.Line)).Add("startColumn", Math.Max(1, location.Column)).End()
        .End();

    /// <summary>Braces mark placeholders (SARIF 3.11.5), and [text](target) is a link (3.11.6).</summary>
    private static string PlainText(string text)
    {
        text = text.Replace("{", "{{").Replace("}", "}}");
        return text.Contains("](", StringComparison.Ordinal) ? text.Replace("\\", "\\\\").Replace("[", "\\[").Replace("]", "\\]") : text;
    }

    private static string UriOf(string file)
    {
        if (Uri.TryCreate(file, UriKind.Absolute, out var address) && address.Scheme is "http" or "https")
        {
            return address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped);
        }

        var segments = file.Split('/', Path.DirectorySeparatorChar).Where(segment => segment is not ("" or "."));
        var path = string.Join('/', segments.Select(Uri.EscapeDataString));
        return Path.IsPathFullyQualified(file) ? $"file:///{path.Replace("%3A", ":")}" : path;
    }

    private static string Level(Severity severity) => severity == Severity.Info ? "note" : Wording.Name(severity);
}
