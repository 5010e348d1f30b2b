namespace Plumbline.Tests;

internal static class SampleReports
{
    public const string Hostile = "x\e[2J\u009b\0\u202e\ud800\uffff\r\n::error::<script>&\"]]> `a` *b* [l](http://e.test) @all #1 | {0} 50%, ##[group]";

    public static Finding Narrowed { get; } = new("request-narrowed", Severity.Error, "name: maxLength lowered from 40 to 3")
    {
        Operation = "POST /users",
        Pointer = "/name",
        Location = At("      maxLength: 3", "3", "new.yaml", 31),
        Witness = new Witness(Value.Parse("""{"name":"aaaa"}"""), VersionSide.Old),
    };

    public static Finding Note { get; } = new("operation-added", Severity.Info, "the operation is new") { Operation = "GET /pets", Location = At("  get:", "get") };

    public static Finding Warning { get; } = new("enum-widened", Severity.Warning, "status gains a value") { Operation = "GET /orders" };

    public static SourceLocation At(string line, string marked, string file = "api.yaml", int number = 1)
    {
        var offset = line.IndexOf(marked, StringComparison.Ordinal);
        return new SourceLocation(file, number, offset + 1) { Excerpt = line, ExcerptOffset = offset };
    }

    public static Report Of(params Finding[] findings) => Builder(null, findings).Build();

    public static ReportBuilder Builder(ReportOptions options, params Finding[] findings)
    {
        var builder = new ReportBuilder(options);
        Array.ForEach(findings, builder.Add);
        return builder;
    }

    /// <summary>A report with the same text in every field that a user's files can reach.</summary>
    public static Report FilledWith(string text, ReportOptions options = null)
    {
        var place = new SourceLocation(text, 1, 1) { Excerpt = text };
        var finding = new Finding("rule", Severity.Error, text)
        {
            Operation = text,
            Part = text,
            Pointer = text,
            Hint = text,
            Location = place,
            Case = new CaseName(text, text),
            Mismatch = new Mismatch(text, text),
            Reproduction = new Reproduction("curl", []) { Response = new ReceivedResponse(200, [new("Name", text)], text) },
            Witness = new Witness(Value.ObjectOf([(text, Value.ArrayOf([Value.Of(text)]))]), VersionSide.New),
        };
        var builder = Builder(options, finding, finding with { Operation = "GET /" }, finding with { Severity = Severity.Warning }, finding with { Severity = Severity.Info });
        (builder.Title, builder.Conclusion) = (text, text);
        builder.AddCase(new CaseResult(text, text, CaseOutcome.Failed, TimeSpan.Zero));
        builder.SetSummary("extra", text);
        builder.AddFailure(new PlumblineException(text, place));
        return builder.Build();
    }

    public static string As(this Report report, ReportFormat format, WriteOptions options = null)
    {
        using var text = new StringWriter();
        report.Write(text, format, options);
        return text.ToString();
    }
}
