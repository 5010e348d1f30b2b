using static Plumbline.Tests.SampleReports;

namespace Plumbline.Tests;

public sealed class ReportBuilderTests
{
    public static TheoryData<ReportFormat> Formats => [.. Enum.GetValues<ReportFormat>()];

    [Theory]
    [InlineData(Severity.Error, false)]
    [InlineData(Severity.Warning, true)]
    [InlineData(Severity.Info, true)]
    [InlineData(null, false)]
    public void A_report_fails_at_or_above_the_threshold(Severity? threshold, bool fails) => Assert.Equal(fails, Of(Warning).Fails(threshold));

    [Fact]
    public void Rules_are_regraded_or_turned_off()
    {
        var settings = new Settings { Severities = new Dictionary<string, Severity?> { [Warning.Rule] = Severity.Error, [Narrowed.Rule] = null } };
        var builder = Builder(new ReportOptions { Settings = settings }, Narrowed, Warning, Note);

        Assert.Equal([Warning with { Severity = Severity.Error }, Note], builder.Build().Findings);
        Assert.Equal([null, Severity.Error, Severity.Info], new[] { Narrowed, Warning, Note }.Select(builder.Grade));
    }

    [Fact]
    public void An_acceptance_holds_through_its_last_day()
    {
        var builder = Builder(AcceptingUntilMarch("2030-03-31T23:59:59Z"), Narrowed);

        Assert.Null(builder.Grade(Narrowed));
        Assert.Equal("No findings, 1 accepted.\n", builder.Build().ToString());
        Assert.Equal("1", Value.Parse(builder.Build().As(ReportFormat.Json))["summary"]["accepted"].ToString());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_expired_acceptance_no_longer_applies_and_the_report_says_so(ReportFormat format)
    {
        var report = Builder(AcceptingUntilMarch("2030-04-01T00:00:00Z"), Narrowed).Build();

        Assert.True(report.Fails());
        Assert.Contains("2030-03-31", report.As(format));
    }

    [Fact]
    public void Past_the_limit_severe_findings_displace_lesser_ones_and_all_are_counted()
    {
        var report = Builder(new ReportOptions { MaxFindings = 3 }, Note, Warning, Note, Narrowed, Note, Narrowed).Build();

        Assert.Equal([Warning, Narrowed, Narrowed], report.Findings);
        Assert.Equal([3, 1, 2], Enum.GetValues<Severity>().Select(report.Count));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_format_says_how_many_were_left_out(ReportFormat format)
    {
        var report = Builder(new ReportOptions { MaxFindings = 1 }, [.. Enumerable.Repeat(Narrowed, 778)]).Build();

        Assert.Contains(format == ReportFormat.Json ? "\"omitted\": 777" : "777 more findings left out", report.As(format));
    }

    [Fact]
    public void The_minimum_severity_hides_findings_but_they_still_fail()
    {
        var report = Builder(new ReportOptions { MinSeverity = Severity.Error }, Warning).Build();

        Assert.Empty(report.Findings);
        Assert.True(report.Fails(Severity.Warning));
        Assert.Equal("1 finding under the minimum severity not shown.\n1 warning.\n", report.ToString());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Values_from_the_environment_appear_in_no_format(ReportFormat format)
    {
        const string Text = "see s3cr3t/\"value here";
        var report = FilledWith(Text, new ReportOptions { Settings = new Settings { Secrets = new SecretValues(["s3cr3t/\"value"]) } });

        Assert.DoesNotContain("s3cr3t", report.As(format) + report);
        Assert.Equal(FilledWith(Text).Findings[0].Fingerprint, report.Findings[0].Fingerprint);
    }

    private static ReportOptions AcceptingUntilMarch(string now) => new()
    {
        Settings = new Settings { Accepted = new Dictionary<string, Acceptance> { [Narrowed.Fingerprint] = new(Narrowed.Fingerprint, new DateOnly(2030, 3, 31)) } },
        TimeProvider = new StoppedClock(DateTimeOffset.Parse(now, System.Globalization.CultureInfo.InvariantCulture)),
    };

    private sealed class StoppedClock(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
