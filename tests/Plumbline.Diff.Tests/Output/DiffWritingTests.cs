using System.Text.Json;
using CsCheck;

namespace Plumbline.Diff.Tests;

public sealed class DiffWritingTests
{
    private const string Hostile = "<script>`|\e[31m\u202e##[error]\ud83d\ude00\"\\";

    public static TheoryData<DiffFormat> ForPeople => [DiffFormat.Console, DiffFormat.Markdown, DiffFormat.Html];

    [Fact]
    public void Neighbouring_changes_nest_under_the_path_that_they_share()
    {
        var result = Compare("""{"a":{"b":{"c":1,"d":{"e":1,"f":1}}},"g":1}""", """{"a":{"b":{"c":2,"d":{"e":"1"}}},"g":1,"h":[true]}""");

        Assert.Equal("""
            /a/b
              ~ /c: 1 → 2
              /d
                ~ /e: 1 → "1"  (number to string)
                - /f: 1
            + /h: [true]

            4 changes: 1 added, 1 removed, 1 changed, 1 type-changed.

            """, result.ToString());
    }

    [Fact]
    public void A_move_and_an_edit_inside_it_give_both_places()
    {
        var result = Compare("""[{"id":1,"v":1},{"id":2},{"id":3}]""", """[{"id":2},{"id":3},{"id":1,"v":2}]""", new() { MatchBy = [new("id")] });

        var text = Written(result, DiffFormat.Console, new() { DeepDiffPaths = true });

        Assert.Contains("""> root[0]: {"id":1,"v":1}  (moved to root[2])""", text);
        Assert.Contains("~ root[0]['v']: 1 → 2  (now at root[2]['v'])", text);
        var report = Value.Parse(Written(result, DiffFormat.DeepDiff));
        Assert.Equal(Value.Parse("""{"root[0]":{"new_path":"root[2]","value":{"id":1,"v":2}}}"""), report["iterable_item_moved"]);
        Assert.Equal(Value.Parse("""{"root[0]['v']":{"new_value":2,"old_value":1,"new_path":"root[2]['v']"}}"""), report["values_changed"]);
    }

    [Fact]
    public void Text_of_many_lines_gives_hunks_with_context()
    {
        var old = string.Join('\n', Enumerable.Range(1, 20));

        var text = CompareTexts(old, old.Replace("\n2\n", "\ntwo\n") + "\n21").ToString();

        string[] hunks = ["@@ -1,5 +1,5 @@", " 1", "-2", "+two", " 3", " 4", " 5", "@@ -18,3 +18,4 @@", " 18", " 19", " 20", "+21"];
        Assert.StartsWith($"~ (root):\n{string.Concat(hunks.Select(line => $"    {line}\n"))}\n", text);
    }

    [Fact]
    public void A_long_line_is_shown_around_its_difference()
    {
        var padding = string.Concat(Enumerable.Repeat("😀", 1000));

        var text = CompareTexts($"{padding}-before-{padding}", $"{padding}-after--{padding}").ToString();

        Assert.Matches("-…(😀)+-before-(😀)+…\n +\\+…(😀)+-after--(😀)+…\n", text);
        Assert.InRange(text.Length, 0, 400);
    }

    [Fact]
    public void A_message_lists_the_first_changes_and_counts_all()
    {
        var text = Compare("[]", JsonSerializer.Serialize(Enumerable.Range(0, 1500))).ToString();

        Assert.EndsWith("+ /199: 199\n\n1,500 changes: 1,500 added. The first 200 are shown.\n", text);
    }

    [Theory]
    [MemberData(nameof(ForPeople))]
    public void Secrets_are_masked_for_people_wherever_they_lie(DiffFormat format)
    {
        var result = Compare(
            """{"password":"hunter1","credentials":{"pin":[7771]},"env":[{"name":"API_KEY","value":"hunter3"}],"ini":"a=1\nb=2\ntoken=hunter5","/oauth/token":"open1"}""",
            """
            {"password":"hunter2","credentials":{"pin":[7772]},"env":[{"name":"API_KEY","value":"hunter4"}],"ini":"a=1\nb=3\ntoken=hunter6","/oauth/token":"open2",
             "user":{"accessToken":"hunter7","h":{"name":"Cookie","value":"hunter8"},"u":"?token=hunter9"}}
            """);

        var text = Written(result, format);

        Assert.DoesNotMatch("hunter|777", text);
        Assert.All(["/password", "b=3", "open2", "accessToken"], shown => Assert.Contains(shown, text));
        Assert.Contains("hunter2", Written(result, format, new() { ShowSecrets = true }));
    }

    [Theory]
    [InlineData(DiffFormat.Json)]
    [InlineData(DiffFormat.DeepDiff)]
    public void Formats_for_programs_keep_secrets_and_digits(DiffFormat format)
    {
        var text = Written(Compare("""{"token":"a1"}""", """{"token":"b2","n":[90071992547409930001.10,1E+400]}"""), format);

        Assert.Contains("\"b2\"", text);
        Assert.Contains("[90071992547409930001.10,1E+400]", text);
    }

    [Theory]
    [InlineData(DiffFormat.Console)]
    [InlineData(DiffFormat.Json)]
    [InlineData(DiffFormat.DeepDiff)]
    [InlineData(DiffFormat.Markdown)]
    [InlineData(DiffFormat.Html)]
    public void No_text_acts_on_a_terminal_or_a_log(DiffFormat format)
    {
        var text = Written(HostileChanges(), format);

        Assert.All(["\e", "\u202e", "##["], acting => Assert.DoesNotContain(acting, text, StringComparison.Ordinal));
        Assert.Contains("😀", text, StringComparison.Ordinal);
    }

    [Fact]
    public void No_text_becomes_html() => Assert.DoesNotContain("<script", Written(HostileChanges(), DiffFormat.Html));

    [Fact]
    public void No_text_ends_a_markdown_span_or_fence()
    {
        var text = Written(Compare("""{"a`":"`","b":"```\nx"}""", """{"a`":"*","b":"```\ny"}"""), DiffFormat.Markdown);

        Assert.Equal("""
            **2 changes: 2 changed.**

            - changed `` /a` ``: `` "`" `` → `"*"`
            - changed `/b`:
              ````diff
              @@ -1,2 +1,2 @@
               ```
              -x
              +y
              ````

            """, text);
    }

    [Fact]
    public void Json_gives_back_every_name_and_text()
    {
        var texts = Gen.OneOf(Gen.String, Gen.String["a/~#[\"\\"], Gen.String[Gen.Char['a', 'z'], 100, 400]);
        Gen.Select(texts, texts).Sample((name, text) =>
        {
            var added = Value.ObjectOf([(name, Value.ArrayOf([Value.Of(text), Value.Null, Value.ObjectOf([(name, Value.True)])]))]);

            var change = Value.Parse(Written(DocumentDiff.Compare(Value.Parse("{}"), added), DiffFormat.Json))["changes"][0];

            Assert.Equal(Value.ObjectOf([("kind", Value.Of("added")), ("pointer", Value.Of(JsonPointer.Append("", name))), ("new", added[name])]), change);
        });
    }

    [Fact]
    public void Colour_adds_styles_and_changes_no_text()
    {
        var result = Compare("""{"a":{"b":1,"c":2}}""", """{"a":{"b":3}}""");

        var coloured = Written(result, DiffFormat.Console, new() { Color = true });

        Assert.Contains("\e[1;31m1\e[0m", coloured, StringComparison.Ordinal);
        Assert.Equal(result.ToString(), System.Text.RegularExpressions.Regex.Replace(coloured, "\e\\[[0-9;]+m", ""));
    }

    private static DiffResult HostileChanges()
    {
        static Value Side(string end) => Value.ObjectOf([(Hostile, Value.ObjectOf([(Hostile, Value.Of(Hostile + end)), ("lines", Value.Of($"{Hostile}\n{Hostile}{end}"))]))]);
        return DocumentDiff.Compare(Side("a"), Side("b"));
    }

    private static DiffResult Compare(string old, string @new, DiffOptions options = null) => DocumentDiff.Compare(Value.Parse(old), Value.Parse(@new), options);

    private static DiffResult CompareTexts(string old, string @new) => DocumentDiff.Compare(Value.Of(old), Value.Of(@new));

    private static string Written(DiffResult result, DiffFormat format, DiffWriteOptions options = null)
    {
        using var text = new StringWriter();
        result.Write(text, format, options);
        return text.ToString();
    }
}
