using System.Text.RegularExpressions;
using System.Xml.Linq;
using static Plumbline.Tests.SampleReports;

namespace Plumbline.Tests;

public sealed class HostileTextTests
{
    private static readonly Report Report = FilledWith(Hostile);

    [Theory]
    [InlineData(ReportFormat.Console)]
    [InlineData(ReportFormat.Json)]
    [InlineData(ReportFormat.Markdown)]
    [InlineData(ReportFormat.Html)]
    [InlineData(ReportFormat.JUnit)]
    [InlineData(ReportFormat.Sarif)]
    [InlineData(ReportFormat.GitHub)]
    public void Controls_and_direction_marks_are_spelled_out(ReportFormat format)
    {
        var text = Report.As(format);

        Assert.DoesNotMatch(@"[\p{Cc}\p{Cs}\u202e-[\n]]", text);
        Assert.Contains("u001b", text);
    }

    [Fact]
    public void Json_gives_the_text_back_exactly() =>
        Assert.Equal(Hostile, Value.Parse(Report.As(ReportFormat.Json))["findings"][0]["message"].GetString());

    [Fact]
    public void Html_gains_no_element() => Assert.Equal(Tags(FilledWith("plain").As(ReportFormat.Html)), Tags(Report.As(ReportFormat.Html)));

    [Fact]
    public void JUnit_stays_well_formed_and_reports_unchecked_inputs_as_errors() =>
        Assert.Contains("<script>&\"]]>", Assert.Single(XDocument.Parse(Report.As(ReportFormat.JUnit)).Descendants("error")).Attribute("message").Value);

    [Fact]
    public void Sarif_gains_no_link_or_placeholder()
    {
        var run = Value.Parse(Report.As(ReportFormat.Sarif))["runs"][0];

        Assert.Contains(@"\[l\](http://e.test) @all #1 | {{0}}", run["results"][0]["message"]["text"].GetString());
        Assert.False(run["invocations"][0]["executionSuccessful"].GetBoolean());
    }

    [Fact]
    public void GitHub_gains_no_command() =>
        Assert.Equal(Report.Findings.Count + Report.Failures.Count, Regex.Count(Report.As(ReportFormat.GitHub), @"(?m)^\s*::|##\["));

    [Fact]
    public void Markdown_has_markup_only_inside_code_spans()
    {
        var prose = Regex.Replace(Report.As(ReportFormat.Markdown), @"\\.|(`+).*?\1", "");

        Assert.DoesNotMatch(@"<script|@all|#1|\]\(|http://|\*b\*|\||`", prose);
    }

    [Theory]
    [InlineData("# title", @"\# title")]
    [InlineData("1. item", @"1\. item")]
    [InlineData("- item", @"\- item")]
    [InlineData("user_name _x_", @"user_name \_x\_")]
    [InlineData("www.e.test", "www&#8288;.e.test")]
    public void Markdown_escapes_what_would_format(string text, string expected) => Assert.Equal(expected, Markup.Markdown(text));

    [Fact]
    public void Markdown_has_a_section_for_each_severity_present() =>
        Assert.Equal(["# Plumbline report", "## Errors", "## Notes"], Of(Note, Narrowed).As(ReportFormat.Markdown).Split('\n').Where(line => line.StartsWith('#')));

    private static string[] Tags(string html) => [.. Regex.Matches(html, "<[^>]*>").Select(tag => tag.Value)];
}
