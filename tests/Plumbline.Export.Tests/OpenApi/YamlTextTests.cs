namespace Plumbline.Export.Tests;

public sealed class YamlTextTests
{
    private static readonly string[] Pieces =
    [
        "", " ", "\n", "\t", "\r", "a", "yes", "No", "on", "y", "null", "~", "1", "0o7", "010", "1_000", "1:30", "2024-01-02", "1e3", ".5", ".inf", "<<", "=", ":", "#", "-", "?",
        "'", "\"", "\\", "|", ">", "*", "&", "!", "%", "@", "`", "[", "{", ",", "---", "é", "😀", "\u0085", "\u00A0", "\u2028", "\uFEFF", "\uFFFF", "\0", "\u007F", "$", "/",
    ];

    private static readonly Value Awkward = Build();

    [Fact]
    public void Our_reader_gets_the_same_value() => Assert.True(Awkward == Document.Parse(YamlText.Write(Awkward), "out.yaml").Root);

    [Fact]
    public async Task Js_yaml_gets_the_same_value()
    {
        using var folder = new TempFolder();
        const string Script = """
            const fs = require('fs'), yaml = require('js-yaml'), assert = require('assert');
            const expected = JSON.parse(fs.readFileSync('value.json', 'utf8'));
            assert.deepStrictEqual(yaml.load(fs.readFileSync('value.yaml', 'utf8')), expected);
            """;
        folder.Write("value.json", Awkward.ToString());
        folder.Write("value.yaml", YamlText.Write(Awkward));

        var result = await NodePeer.RunScriptAsync("js-yaml", folder.Write("check.cjs", Script), [], folder.Root);

        Assert.True(result.ExitCode == 0, result.Stderr);
    }

    [Theory]
    [InlineData("yes")]
    [InlineData("OFF")]
    [InlineData("n")]
    [InlineData("1:30")]
    [InlineData("1_000")]
    [InlineData("2024-01-02")]
    [InlineData("=")]
    public void What_YAML_11_would_give_a_type_is_quoted(string text) => Assert.Equal($"'{text}'\n", YamlText.Write(Value.Of(text)));

    [Fact]
    public void It_reads_as_people_write_it() => Assert.Equal(
        "'200':\n  - name: it is\n    text: |-\n      one\n\n      two\n  - - 'no'\n    - 1.0e+3\nnone: []\n",
        YamlText.Write(Value.Parse("""{"200": [{"name": "it is", "text": "one\n\ntwo"}, ["no", 1e3]], "none": []}""")));

    private static Value Build()
    {
        var random = new Random(1);
        string[] texts = [.. Pieces, new('k', 2000), .. Enumerable.Range(0, 1500).Select(_ => string.Concat(random.GetItems(["a", "a", "\n", .. Pieces], random.Next(2, 5))))];
        return Value.ArrayOf(texts.Select(text => Value.ObjectOf([(text, Value.ArrayOf([Value.Of(text)])), ("plain value", Value.Of(text))]))
            .Append(Value.Parse("[1e3, 1.5E-7, -2, 1.10, {}, [], null, true]")));
    }
}
