using Plumbline.Diff;

namespace Plumbline.Cli.Tests;

public sealed class HashTests
{
    [Fact]
    public void Each_document_has_a_line_that_depends_on_its_content_alone()
    {
        var expected = $"{HashOf("""{"a":1,"b":[true]}""")}\n{HashOf("[2]")}\n";

        Assert.Equal(new PlumbResult(expected, "", 0), Plumb.Run(["hash", "-"], stdin: "{\"b\":[true],\"a\":1.0}\n[2]\n"));
        Assert.Equal(expected, Plumb.Run(["hash", "-"], stdin: "a: 1\nb:\n  - true\n---\n- 2\n").Stdout);
    }

    [Theory]
    [InlineData("--ignore-order", "[1,2]", "[2,1]")]
    [InlineData("--ignore-case", """["a"]""", """["A"]""")]
    [InlineData("--significant-digits 1", "[1.01]", "[1.02]")]
    [InlineData("--exclude $..at", """{"at":1,"n":1}""", """{"at":2,"n":1}""")]
    public void A_flag_joins_documents_that_otherwise_differ(string flags, string first, string second)
    {
        var lines = Plumb.Run(["hash", "-", .. flags.Split(' ')], stdin: $"{first}\n{second}\n").Stdout.Split('\n');

        Assert.NotEqual(HashOf(first), HashOf(second));
        Assert.Equal([lines[0], lines[0], ""], lines);
    }

    [Fact]
    public void Parts_are_listed_with_their_pointers() => Assert.Equal(
        $"{HashOf("""{"\u001b":[1]}""")}\n{HashOf("[1]")}  /\\u001b\n{HashOf("1")}  /\\u001b/0\n",
        Plumb.Run(["hash", "-", "--parts"], stdin: """{"\u001b":[1]}""").Stdout);

    [Fact]
    public void Json_holds_the_hash_the_place_and_the_parts()
    {
        var expected = $$"""
            {"formatVersion":1,"documents":[{"hash":"{{HashOf("[1]")}}","location":{"file":"<stdin>","line":1,"column":1},
             "parts":[{"pointer":"","hash":"{{HashOf("[1]")}}"},{"pointer":"/0","hash":"{{HashOf("1")}}"}]}]}
            """;

        Assert.Equal(Value.Parse(expected), Value.Parse(Plumb.Run(["hash", "-", "--parts", "-f", "json"], stdin: "[1]").Stdout));
    }

    [Fact]
    public void A_broken_line_ends_the_list_so_that_no_hash_is_on_the_wrong_line()
    {
        using var folder = new TempFolder();

        var result = Plumb.Run(["hash", folder.Write("a.jsonl", "[1]\n[oops\n[3]\n")]);

        Assert.Equal((2, $"{HashOf("[1]")}\n"), (result.ExitCode, result.Stdout));
        Assert.Contains("a.jsonl:2:", result.Stderr);
    }

    private static string HashOf(string json) => ContentHash.Of(Value.Parse(json));
}
