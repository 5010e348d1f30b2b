namespace Plumbline;

/// <summary>The report for scripts. Its fields are only ever added to.</summary>
internal static class JsonFormat
{
    public static void Write(Report report, TextWriter writer)
    {
        var json = new JsonLayout(writer).StartObject().Add("formatVersion", 1);
        WriteSummary(report, json);
        json.Add("conclusion", report.Conclusion).StartArray("findings");
        foreach (var finding in report.Findings)
        {
            WriteFinding(finding, json);
        }

        json.End();
        WriteCases(report, json);
        WriteSections(report, json);
        if (report.Failures.Count > 0)
        {
            json.StartArray("failures");
            foreach (var failure in report.Failures)
            {
                WriteLocation(failure.Location, json.StartObject().Add("message", failure.Cause));
                json.End();
            }

            json.End();
        }

        json.End();
    }

    public static void WriteSummary(Report report, JsonLayout json)
    {
        json.StartObject("summary")
            .Add("error", report.Count(Severity.Error))
            .Add("warning", report.Count(Severity.Warning))
            .Add("info", report.Count(Severity.Info))
            .AddUnlessZero("accepted", report.Accepted)
            .AddUnlessZero("hidden", report.Hidden)
            .AddUnlessZero("omitted", report.Omitted)
            .AddUnlessZero("failures", report.FailureCount);
        if (report.Expired.Count > 0)
        {
            json.StartArray("expired");
            foreach (var acceptance in report.Expired)
            {
                json.StartObject().Add("fingerprint", acceptance.Fingerprint).Add("expires", Wording.Date(acceptance.Expires.GetValueOrDefault())).End();
            }

            json.End();
        }

        foreach (var (name, value) in report.Summary)
        {
            json.Add(name, value);
        }

        json.End();
    }

    public static void WriteFinding(Finding finding, JsonLayout json)
    {
        json.StartObject()
            .Add("rule", finding.Rule)
            .Add("severity", Wording.Name(finding.Severity))
            .Add("fingerprint", finding.Fingerprint)
            .Add("message", finding.Message)
            .Add("stage", finding.Stage is { } stage ? Wording.Name(stage) : null)
            .Add("operation", finding.Operation)
            .Add("part", finding.Part)
            .Add("pointer", finding.Pointer);
        if (finding.Case is { } id)
        {
            json.StartObject("case").Add("group", id.Group).Add("name", id.Name).End();
        }

        WriteLocation(finding.Location, json.Add("expected", finding.Mismatch?.Expected).Add("actual", finding.Mismatch?.Actual));
        if (finding.Witness is { } witness)
        {
            json.StartObject("witness").Add("value", witness.Value).Add("acceptedBy", witness.AcceptedBy.ToString().ToLowerInvariant()).End();
        }

        if (finding.Reproduction is { } reproduction)
        {
            json.Add("curl", reproduction.Curl).StartArray("requests");
            foreach (var request in reproduction.Requests)
            {
                json.StartObject().Add("method", request.Method).Add("url", request.Url).Add("body", request.Body).Add("status", request.Status).End();
            }

            json.End();
        }

        if (finding.Reproduction?.Response is { } response)
        {
            json.StartObject("response").Add("status", response.Status).StartArray("headers");
            foreach (var (name, value) in response.Headers)
            {
                json.StartObject().Add("name", name).Add("value", value).End();
            }

            json.End().Add("body", response.Body).End();
        }

        WriteHits(finding, json);
        json.Add("hint", finding.Hint).End();
    }

    public static void WriteSections(Report report, JsonLayout json)
    {
        foreach (var (name, content) in report.Sections)
        {
            json.AddIndented(name, content);
        }
    }

    private static void WriteHits(Finding finding, JsonLayout json)
    {
        if (finding.Consumers is null)
        {
            return;
        }

        json.StartArray("consumers");
        foreach (var hit in finding.Consumers)
        {
            json.StartObject().Add("consumer", hit.Consumer).Add("file", hit.Location.File).Add("line", hit.Location.Line).Add("column", hit.Location.Column)
                .Add("effect", HitListing.Name(hit.Effect)).Add("reason", hit.Reason).End();
        }

        json.End().Add("consumersDoubt", finding.ConsumersDoubt);
    }

    private static void WriteCases(Report report, JsonLayout json)
    {
        if (report.Cases.Count == 0)
        {
            return;
        }

        json.StartArray("cases");
        foreach (var result in report.Cases)
        {
            json.StartObject().Add("group", result.Group).Add("name", result.Name).Add("outcome", CaseListing.Name(result.Outcome))
                .Add("milliseconds", (long)result.Duration.TotalMilliseconds).End();
        }

        json.End();
    }

    private static void WriteLocation(SourceLocation? location, JsonLayout json)
    {
        if (location is not null)
        {
            json.StartObject("location").Add("file", location.File).Add("line", location.Line).Add("column", location.Column).End();
        }
    }
}
