using System.Diagnostics;

namespace Plumbline.Cli.Tests;

public sealed class DiffTests : IDisposable
{
    private const string Old = """{"a":1,"gone":true,"list":["x","y"],"kind":null}""";
    private const string New = """{"a":2.50,"list":["w","x","y"],"kind":"<b>"}""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_pairs_that_other_tools_got_wrong_give_exactly_their_pointers()
    {
        var cases = Value.Parse(File.ReadAllText(SharedData.PathOf("cases/diff.json"))).Items.ToList();

        Assert.Equal(17, cases.Count);
        Assert.All(cases, pair =>
        {
            var result = Diff(pair["old"].GetString(), pair["new"].GetString(), ["-f", "json", .. pair["flags"].Items.Select(flag => flag.GetString())]);

            Assert.Equal(pair["pointers"].Items.Select(pointer => pointer.GetString()).Order(), Pointers(result).Order());
            Assert.Equal(Math.Min(pair["pointers"].Count, 1), result.ExitCode);
        });
    }

    [Fact]
    public void Json_has_each_kind_with_only_the_fields_that_apply()
    {
        var result = Diff("""{"a":1.0,"b":0,"c":null,"l":[{"k":1},{"k":2},{"k":3}]}""", """{"a":2.50,"c":"","l":[{"k":2},{"k":3},{"k":1}],"d":null}""", "-f", "json", "--match-by", "k");

        Assert.Equal(new PlumbResult("""
            {
              "formatVersion": 1,
              "changes": [
                {"kind":"changed","pointer":"/a","old":1.0,"new":2.50},
                {"kind":"removed","pointer":"/b","old":0},
                {"kind":"type-changed","pointer":"/c","old":null,"new":""},
                {"kind":"moved","pointer":"/l/0","newPointer":"/l/2","old":{"k":1},"new":{"k":1}},
                {"kind":"added","pointer":"/d","new":null}
              ]
            }

            """, "", 1), result);
    }

    [Theory]
    [InlineData("console", "~ /a: 1 → 2.50\n", "No differences.\n")]
    [InlineData("JSON", "\"pointer\":\"/list/0\"", "\"changes\": []")]
    [InlineData("deepdiff", "\"dictionary_item_removed\": {\n    \"root['gone']\": true", "{}\n")]
    [InlineData("markdown", "- type-changed `/kind`: `null` → `\"<b>\"` (null to string)\n", "**No differences.**\n")]
    [InlineData("html", "<code>&quot;&lt;b&gt;&quot;</code>", "No differences.")]
    [InlineData("json-patch", "{\"op\":\"remove\",\"path\":\"/gone\"}", "[]\n")]
    [InlineData("merge-patch", "\"gone\":null", "{}\n")]
    [InlineData("delta", "2.50", "{")]
    public void Each_format_shows_a_difference_with_exit_1_and_none_with_exit_0(string format, string whenDifferent, string whenEqual)
    {
        var (different, equal) = (Diff(Old, New, "-f", format), Diff(New, New, "-f", format));

        Assert.Equal((1, 0), (different.ExitCode, equal.ExitCode));
        Assert.Contains(whenDifferent, different.Stdout);
        Assert.Contains(whenEqual, equal.Stdout);
    }

    [Theory]
    [InlineData("[1,2]", "[2,1]", "json-patch", 1)]
    [InlineData("[1]", "[1.0]", "delta", 1)]
    [InlineData("[]", "{}", "merge-patch", 1)]
    [InlineData("[1]", "[1]", "merge-patch", 0)]
    public void A_patch_exits_1_when_it_changes_anything_whatever_the_flags(string old, string @new, string format, int exitCode) =>
        Assert.Equal(exitCode, Diff(old, @new, "--ignore-order", "-f", format).ExitCode);

    [Theory]
    [InlineData("--ignore-order-at /a", """{"a":[1,2],"b":1}""", """{"a":[2,1],"b":2}""", "/b")]
    [InlineData("--ignore-repeats", "[1,1,2]", "[2,1]", "")]
    [InlineData("--match-by a,o.id --ignore-order", """[{"a":1,"o":{"id":1},"v":1},{"a":1,"o":{"id":2},"v":2}]""", """[{"a":1,"o":{"id":2},"v":1},{"a":1,"o":{"id":1},"v":2}]""", "/0/v /1/v")]
    [InlineData("--match-by $[?@[0].v==1]=id", """{"l":[{"id":1,"v":1,"w":1}]}""", """{"l":[{"id":2,"v":1,"w":1}]}""", "/l/0 /l/0")]
    [InlineData("--tolerance 1e-9", "[1,2]", "[1.000000001,2.000000002]", "/1")]
    [InlineData("--relative-tolerance 0.01", "[1000,1]", "[1009,2]", "/1")]
    [InlineData("--significant-digits 1", "[1.01,1001]", "[1.02,1002]", "/1")]
    [InlineData("--significant-digits 1 --notation scientific", "[0.01,1001]", "[0.02,1002]", "/0")]
    [InlineData("--log-scale-threshold 0.1", "[100,1]", "[105,2]", "/1")]
    [InlineData("--exclude /a --exclude root['b'] --exclude-regex c$", """{"a":1,"b":1,"c":1,"d":1}""", """{"a":2,"b":2,"c":2,"d":2}""", "/d")]
    [InlineData("--include $.a --include-regex c$", """{"a":1,"b":1,"c":1}""", """{"a":2,"b":2,"c":2}""", "/a /c")]
    [InlineData("--exclude-type string", """{"a":1,"b":"x"}""", """{"a":2,"b":"y"}""", "/a")]
    [InlineData("--include-type string", """{"a":1,"b":"x"}""", """{"a":2,"b":"y"}""", "/b")]
    [InlineData("--ignore-case", """["a","b"]""", """["A"," b"]""", "/1")]
    [InlineData("--ignore-whitespace", """["a","b"]""", """["A"," b"]""", "/0")]
    [InlineData("--null-is-absent", """{"a":null}""", """{"b":1}""", "/b")]
    [InlineData("--ignore-extra-fields", """{"a":null}""", """{"b":1}""", "/a")]
    [InlineData("--instants", """["2024-01-01T12:00:00Z","2020-01-01T00:00:00Z"]""", """["2024-01-01T13:00:00+01:00","2020-01-01T00:00:00.4Z"]""", "/1")]
    [InlineData("--time-tolerance 500ms", """["2024-01-01T12:00:00Z","2020-01-01T00:00:00Z"]""", """["2024-01-01T12:00:01Z","2020-01-01T00:00:00.4Z"]""", "/0")]
    [InlineData("--placeholders", """{"a":"{{type:integer}}","b":"{{regex:^a}}"}""", """{"a":7,"b":"z"}""", "/b")]
    public void Each_flag_reaches_the_comparison_and_leaves_the_file_names_alone(string flags, string old, string @new, string pointers) =>
        Assert.Equal(pointers, string.Join(' ', Pointers(Diff(old, @new, ["-f", "json", .. flags.Split(' ')]))));

    [Theory]
    [InlineData("--tolerance -1", "--tolerance takes 0 or a number")]
    [InlineData("--tolerance 1e-40", "not '1e-40'")]
    [InlineData("--tolerance 0,5", "not '0,5'")]
    [InlineData("--significant-digits 1.5", "takes a whole number")]
    [InlineData("--notation scientific", "--notation needs --significant-digits")]
    [InlineData("--time-tolerance 5", "with its unit")]
    [InlineData("--time-tolerance 99999999999d", "with its unit")]
    [InlineData("--exclude-type int", "null, boolean, number")]
    [InlineData("--match-by /a=", "--match-by takes a key")]
    [InlineData("--exclude ", "would leave out everything")]
    [InlineData("--exclude-regex a(b", "a(b")]
    [InlineData("--exclude $[", "$[")]
    [InlineData("-f sarif", "json-patch, merge-patch, delta, not 'sarif'")]
    [InlineData("--paths dotted", "pointer, deepdiff")]
    public void A_bad_value_is_named_with_exit_2(string flags, string message)
    {
        var result = Diff(Old, New, flags.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Stdout));
        Assert.Contains(message, result.Stderr);
        Assert.DoesNotContain("unexpectedly", result.Stderr);
    }

    [Theory]
    [InlineData("a.yaml", "n: 1\ns: x\n", "b.json", """{"s":"x","n":2}""", "/n")]
    [InlineData("a.xml", "<r><n>1</n><m>1</m></r>", "b.xml", "<r><m>1</m><n>2</n></r>", "/r/n")]
    [InlineData("a.jsonl", "{\"n\":1}\n{\"n\":2,\"m\":1}\n", "b.yaml", "n: 1\n---\nn: 3\nm: 1\n", "/1/n")]
    [InlineData("a.yaml", "n: 1\n", "b.yaml", "n: 1\n---\nn: 2\n", "/1")]
    [InlineData("a.jsonl", "1\n", "b.json", "[1,2]", "/1")]
    public void Formats_mix_and_several_documents_are_a_list(string oldName, string old, string newName, string @new, string pointer) =>
        Assert.Equal([pointer], Pointers(Plumb.Run(["diff", "-f", "json", _folder.Write(oldName, old), _folder.Write(newName, @new)])));

    [Fact]
    public void Inputs_come_from_stdin_and_from_urls()
    {
        using var server = new DocumentServer(_ => DocumentServer.Response("200 OK", """{"a":2}"""));

        var result = Plumb.Run(["diff", "-", $"http://{server.Host}/new", "--paths", "deepdiff"], stdin: "a: 1");

        Assert.StartsWith("~ root['a']: 1 → 2\n", result.Stdout);
        Assert.Contains("only one input may be -", Plumb.Run(["diff", "-", "-"]).Stderr);
    }

    [Fact]
    public void An_input_comes_from_a_git_revision()
    {
        _folder.Write("a.json", "[1]");
        foreach (var arguments in (string[])["init -q", "add a.json", "-c user.name=t -c user.email=t@example.com -c commit.gpgsign=false commit -qm first"])
        {
            using var git = Process.Start(new ProcessStartInfo("git", arguments) { WorkingDirectory = _folder.Root });
            git.WaitForExit();
        }

        _folder.Write("a.json", "[1,2]");

        Assert.Equal(["/1"], Pointers(Plumb.Run(["diff", "HEAD:a.json", "a.json", "-f", "json"], _folder.Root)));
    }

    [Fact]
    public void A_duplicate_key_is_warned_of_and_its_last_value_counts() => Assert.Equal(
        new PlumbResult("No differences.\n", "warning: old.json:2:1: the key \"a\" is repeated; its value on line 1 is lost\n", 0),
        Diff("{\"a\":1,\n\"a\":2}", """{"a":2}"""));

    [Fact]
    public void An_output_file_is_written_whole_and_kept_when_an_input_is_not_strict_json()
    {
        var written = Diff(Old, New, "-o", "out.txt");
        var failed = Diff(Old, "[1,]", "-o", "out.txt");

        Assert.Equal(new PlumbResult("", "", 1), written);
        Assert.Equal(2, failed.ExitCode);
        Assert.StartsWith("error: new.json:1:", failed.Stderr);
        Assert.Equal(Diff(Old, New).Stdout, File.ReadAllText(Path.Combine(_folder.Root, "out.txt")));
    }

    [Fact]
    public void Hostile_text_is_spelt_out_and_secrets_show_only_on_request()
    {
        var (old, @new) = ("""{"apiKey":"k1"}""", """{"apiKey":"k2","\u001b[2J\n":"##[error]\u202e"}""");

        Assert.StartsWith("~ /apiKey: *** → ***\n+ /\\u001b[2J\\n: \"##\\u005berror]\\u202e\"\n", Diff(old, @new).Stdout);
        Assert.StartsWith("~ /apiKey: \"k1\" → \"k2\"\n", Diff(old, @new, "--show-secrets").Stdout);
    }

    private static IEnumerable<string> Pointers(PlumbResult result)
    {
        Assert.Equal("", result.Stderr);
        return Value.Parse(result.Stdout)["changes"].Items.Select(change => change["pointer"].GetString());
    }

    private PlumbResult Diff(string old, string @new, params string[] flags)
    {
        _folder.Write("old.json", old);
        _folder.Write("new.json", @new);
        return Plumb.Run(["diff", .. flags, "old.json", "new.json"], _folder.Root);
    }
}
