using System.Text.RegularExpressions;
using static Plumbline.Tests.SampleReports;

namespace Plumbline.Tests;

public sealed class ConsoleFormatTests
{
    [Fact]
    public void Errors_come_first_and_in_full_and_notes_are_brief()
    {
        var builder = Builder(null, Note, Narrowed with { Hint = "Keep the old limit.", Part = "request body" });
        builder.Conclusion = "This change needs version 2.0.0; the document says 1.5.0.";

        Assert.Equal(
            $$"""
            error[request-narrowed]  POST /users
              name: maxLength lowered from 40 to 3
               --> new.yaml:31:18
                |
             31 |       maxLength: 3
                |                  ^
              accepted before, refused now: {"name":"aaaa"}
              hint: Keep the old limit.
              in: request body at /name
              fingerprint: {{builder.Build().Findings[1].Fingerprint}}

            info[operation-added]  GET /pets  api.yaml:1:3  {{Note.Fingerprint}}
              the operation is new

            1 error, 1 note. This change needs version 2.0.0; the document says 1.5.0.

            """,
            builder.Build().ToString());
    }

    [Theory]
    [InlineData(ReportFormat.Console)]
    [InlineData(ReportFormat.Markdown)]
    [InlineData(ReportFormat.Html)]
    public void One_cause_is_one_entry_with_each_operation_and_fingerprint(ReportFormat format)
    {
        var other = Narrowed with { Operation = "PUT /me", Part = "request body" };
        var text = Of(Narrowed, other).As(format);

        Assert.Single(Regex.Matches(text, "maxLength lowered"));
        Assert.All(["POST /users", "PUT /me", "request body", Narrowed.Fingerprint, other.Fingerprint], expected => Assert.Contains(expected, text));
    }

    [Theory]
    [InlineData("\ta:\tX", 10)]
    [InlineData("名前: X", 6)]
    [InlineData("e\u0301😀 X", 4)]
    [InlineData("👩‍👩‍👧 X", 3)]
    [InlineData("\e X", 7)]
    public void The_caret_stands_under_its_column(string line, int cells) =>
        Assert.Contains($"\n      | {new string(' ', cells)}^\n", Of(Narrowed with { Location = At(line, "X", number: 1234) }).ToString());

    [Fact]
    public void A_huge_witness_is_shortened()
    {
        var text = Of(Narrowed with { Witness = new Witness(Value.Of(new string('a', 100_000)), VersionSide.New) }).ToString();

        Assert.Matches("refused before, possible now: \"a{100,300}…\n", text);
    }

    [Fact]
    public void Colour_adds_nothing_but_styles()
    {
        var report = Of(Narrowed, Warning, Note);
        var colored = report.As(ReportFormat.Console, new WriteOptions { Color = true });

        Assert.StartsWith("\e[1;31merror", colored);
        Assert.Equal(report.ToString(), Regex.Replace(colored, "\e\\[[0-9;]+m", ""));
    }

    [Fact]
    public void No_line_can_be_taken_for_a_log_command() =>
        Assert.DoesNotMatch(@"(?m)^\s*::|##\[", FilledWith(" ::error::a ##[error]b\n::error::c").ToString());

    [Fact]
    public void A_secret_cut_off_from_its_key_is_not_shown()
    {
        var age = Value.Parse($$"""{"token":"{{new string('Z', 300)}}","age":-1}""")["age"];

        Assert.Contains("  1 | …\",\"age\":-1}\n    |          ^\n", Of(Narrowed with { Location = age.Location }).ToString());
    }
}
