namespace Plumbline.Cli.Tests;

public sealed class PatchTests : IDisposable
{
    private const string Delta = """{"$plumbline":"delta","formatVersion":1,"edits":[{"at":["a"],"old":1,"new":[2.50]}]}""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("doc.json", "{\"a\": 1}\n", Delta, "", "{\"a\":[2.50]}\n")]
    [InlineData("doc.json", "{\"a\":[2.5]}", Delta, "--reverse", "{\"a\":1}\n")]
    [InlineData("doc.json", "{\r\n   \r\n\t\"a\": 1\r\n}", """[{"op":"add","path":"/b","value":[{}]}]""", "", "{\r\n\t\"a\": 1,\r\n\t\"b\": [\r\n\t\t{}\r\n\t]\r\n}\r\n")]
    [InlineData("doc.yaml", "a: 1", """{"b":2}""", "", "{\n  \"a\": 1,\n  \"b\": 2\n}\n")]
    [InlineData("doc.json", "{}", "[1]", "--type merge-patch", "[1]\n")]
    public void The_result_is_laid_out_as_the_document_was(string name, string document, string patch, string flags, string expected) =>
        Assert.Equal(new PlumbResult(expected, "", 0), Patch(name, document, patch, flags));

    [Fact]
    public void The_output_may_be_the_document()
    {
        Assert.Equal(new PlumbResult("", "", 0), Patch("doc.json", """{"a":1}""", Delta, "-o doc.json"));
        Assert.Equal("{\"a\":[2.50]}\n", File.ReadAllText(Path.Combine(_folder.Root, "doc.json")));
    }

    [Theory]
    [InlineData("doc.json", """{"a":3}""", Delta, "doc.json:1:6: this is not the document that the delta was made from: at /a, expected 1, found 3")]
    [InlineData("doc.json", """{"a":3}""", """[{"op":"remove","path":"/a"},{"op":"remove","path":"/b"}]""", "/b does not exist")]
    [InlineData("doc.json", """{"b":1,"b":2}""", "{}", "doc.json:1:8: the key \"b\" is repeated")]
    [InlineData("doc.xml", "<a>1</a>", "{}", "the result is JSON")]
    public void A_failure_exits_2_and_writes_nothing(string name, string document, string patch, string message)
    {
        var result = Patch(name, document, patch, $"-o {name}");

        Assert.Equal((2, "", document), (result.ExitCode, result.Stdout, File.ReadAllText(Path.Combine(_folder.Root, name))));
        Assert.Contains(message, result.Stderr);
    }

    private PlumbResult Patch(string name, string document, string patch, string flags)
    {
        _folder.Write(name, document);
        return Plumb.Run(["patch", name, "-", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)], _folder.Root, patch);
    }
}
