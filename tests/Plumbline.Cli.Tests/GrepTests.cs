namespace Plumbline.Cli.Tests;

public sealed class GrepTests
{
    private const string Users = """{"users":[{"name":"Ann","age":30.0},{"name":"Joanna","note":"no name"}]}""";

    [Theory]
    [InlineData("ann", "1:19  /users/0/name: \"Ann\"\n1:45  /users/1/name: \"Joanna\"\n")]
    [InlineData("ann --exact -i --paths deepdiff", "1:19  root['users'][0]['name']: \"Ann\"\n")]
    [InlineData("ann --case-sensitive", "1:45  /users/1/name: \"Joanna\"\n")]
    [InlineData("ann --exclude /users/0", "1:45  /users/1/name: \"Joanna\"\n")]
    [InlineData("3e1 --number", "1:31  /users/0/age: 30.0\n")]
    [InlineData("^no -E --keys", "1:54  /users/1/note (key): \"no name\"\n")]
    [InlineData("name --values", "1:61  /users/1/note: \"no name\"\n")]
    [InlineData("zed", "")]
    public void Prints_each_match_and_exits_1_when_there_is_none(string arguments, string expected) =>
        Assert.Equal(new PlumbResult(expected, "", expected == "" ? 1 : 0), Plumb.Run(["grep", .. arguments.Split(' '), "-"], stdin: Users));

    [Theory]
    [InlineData("a.yaml", "n: 1\n---\nn: 7\n", "3:4  /n: 7\n")]
    [InlineData("a.jsonl", "{\"n\":1}\n7\n{\"n\":\"7\"}\n", "2:1  (root): 7\n")]
    [InlineData("a.xml", "<a n=\"7.0\"/>", "/a/@n: \"7.0\"\n")]
    public void Searches_every_document_of_each_format(string name, string text, string expected)
    {
        using var folder = new TempFolder();

        Assert.EndsWith(expected, Plumb.Run(["grep", "--number", "7", folder.Write(name, text)]).Stdout);
    }

    [Fact]
    public void A_broken_line_is_an_error_and_the_other_lines_are_still_searched()
    {
        using var folder = new TempFolder();

        var result = Plumb.Run(["grep", "x", folder.Write("a.jsonl", "[\"x1\"]\n[oops\n[\"x3\"]\n"), "-f", "json"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("a.jsonl:2:", result.Stderr);
        Assert.Equal(["x1", "x3"], Value.Parse(result.Stdout)["matches"].Items.Select(match => match["value"].GetString()));
    }

    [Theory]
    [InlineData("age", """[{"matched":"key","pointer":"/users/0/age","path":"root['users'][0]['age']","value":30,"location":{"file":"<stdin>","line":1,"column":25}}]""")]
    [InlineData("zed", "[]")]
    public void Json_can_go_to_a_file(string pattern, string matches)
    {
        using var folder = new TempFolder();
        var file = Path.Combine(folder.Root, "out.json");

        Assert.Equal("", Plumb.Run(["grep", pattern, "-", "-f", "json", "-o", file], stdin: Users).Stdout);
        Assert.Equal(Value.Parse($$"""{"formatVersion":1,"matches":{{matches}}}"""), Value.Parse(File.ReadAllText(file)));
    }

    [Theory]
    [InlineData("console")]
    [InlineData("json")]
    public void A_secret_shows_only_when_the_pattern_matched_it(string format)
    {
        const string Login = """{"db":[{"password":"hunter2"}],"dbToken":"hunter3","credentials":{"db":"hunter4"}}""";

        var byKey = Plumb.Run(["grep", "db", "-", "-f", format], stdin: Login).Stdout;

        Assert.DoesNotContain("hunter", byKey);
        Assert.Equal(3, byKey.Split("***").Length - 1);
        Assert.Contains("hunter2", Plumb.Run(["grep", "ter2", "-", "-f", format], stdin: Login).Stdout);
    }

    [Theory]
    [InlineData("console")]
    [InlineData("json")]
    public void Nothing_printed_can_act_on_a_terminal(string format)
    {
        var printed = Plumb.Run(["grep", "x", "-", "-f", format], stdin: """{"\u001b[2J":"x\u202e\u009b"}""").Stdout;

        Assert.Contains(@"/\u001b[2J", printed);
        Assert.Contains(@"x\u202e\u009b", printed);
    }

    [Theory]
    [InlineData("a - --exact --regex", "only one of")]
    [InlineData("a - -i --case-sensitive", "not both")]
    [InlineData("a - --number", "is not a number")]
    [InlineData("1 - --number --keys", "a key is never a number")]
    [InlineData("( - -E", "is not a regular expression")]
    [InlineData("a - --exclude $[", "at character 3")]
    [InlineData("a - --paths dots", "--paths takes one of")]
    [InlineData("a - -f sarif", "--format takes one of")]
    [InlineData("a absent.json -f json", "absent.json")]
    public void A_mistake_exits_2_with_its_cause(string arguments, string expected)
    {
        var result = Plumb.Run(["grep", .. arguments.Split(' ')], stdin: Users);

        Assert.Equal((2, ""), (result.ExitCode, result.Stdout));
        Assert.Contains(expected, result.Stderr);
    }
}
