using CsCheck;

namespace Plumbline.Tests;

public class YamlTests
{
    [Theory]
    [InlineData("[1.10, -0, 1e3, 12345678901234567890123]", "[1.10,-0,1e3,12345678901234567890123]")]
    [InlineData("[0x1F, 0o17, +1, .5, -.5e1, 1., 1.e2, 007, -00.50, 0xFFFFFFFFFFFFFFFFF]", "[31,15,1,0.5,-0.5e1,1.0,1.0e2,7,-0.50,295147905179352825855]")]
    [InlineData("[yes, no, on, 2024-01-02, 1.2.3, 1_000, 12:30, 0o8, 0x, 1e, ., +, e5, tRUE]", """["yes","no","on","2024-01-02","1.2.3","1_000","12:30","0o8","0x","1e",".","+","e5","tRUE"]""")]
    [InlineData("[~, Null, TRUE, False, '1', \"null\", '.inf']", """[null,null,true,false,"1","null",".inf"]""")]
    [InlineData("[!!str 1, !!int '2', !!float 3, !!bool 'true', !!null '', ! 4, !Ref 5]", """["1",2,3,true,null,"4","5"]""")]
    [InlineData("{200: a, 1.10: b, true: c, ~: d}", """{"200":"a","1.10":"b","true":"c","~":"d"}""")]
    [InlineData("\n a: &x [1]\n b: *x\n &k 7: &x 2\n c: [*k, *x]\n *x : d", """{"a":[1],"b":[1],"7":2,"c":[7,2],"2":"d"}""")]
    [InlineData("\"\\ud83d\\ude00\"", "\"😀\"")]
    [InlineData("a\u2028 b\u0085c\uE000", "\"a\\u2028 b\\u0085c\uE000\"")]
    [InlineData("\"\\uE000\u0085\"", "\"\uE000\\u0085\"")]
    [InlineData("\n - 'a'\n - :b\n - {\"c\":1, \"d\":e}", """["a",":b",{"c":1,"d":"e"}]""")]
    public void Scalars_follow_the_core_schema(string yaml, string json) => Assert.Equal(json, Read("v: " + yaml).Root["v"].ToString());

    [Theory]
    [InlineData("{<<: *a, y: 0}", """{"x":1,"y":0}""")]
    [InlineData("{y: 0, <<: *a}", """{"x":1,"y":0}""")]
    [InlineData("{<<: [*b, *a]}", """{"x":1,"y":2,"z":2}""")]
    [InlineData("{<<: *a, <<: *b}", """{"x":1,"y":1,"z":2}""")]
    [InlineData("{<<: &c {<<: *a, x: 3}, again: *c}", """{"x":3,"y":1,"again":{"x":3,"y":1}}""")]
    [InlineData("{'<<': *a}", """{"<<":{"x":1,"y":1}}""")]
    public void A_mapping_s_own_keys_win_over_merged_ones(string mapping, string json)
    {
        var document = Read($"a: &a {{x: 1, y: 1}}\nb: &b {{y: 2, z: 2}}\nv: {mapping}");
        Assert.Equal(Value.Parse(json), document.Root["v"]);
        Assert.Empty(document.DuplicateKeys);
    }

    [Theory]
    [InlineData("200: a\n'200': b", "/200", """{"200":"b"}""")]
    [InlineData("<<: {a: 1,\n  a: 2}", "/a", """{"a":2}""")]
    [InlineData("<<: {a: {b: 1,\n  b: 2}}", "/a/b", """{"a":{"b":2}}""")]
    public void A_repeated_key_is_recorded(string yaml, string pointer, string json)
    {
        var document = Read(yaml);
        var duplicate = Assert.Single(document.DuplicateKeys);
        Assert.Equal((pointer, 1, 2, json), (duplicate.Pointer, duplicate.Dropped.Line, duplicate.Kept.Line, document.Root.ToString()));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Places_are_true_after_wide_characters(string lineBreak)
    {
        var root = Read("\uFEFF# é😀\n日本: |\n  😀\u2028\n\nlist: &l [\"😀é\", here]\nbase: &b\n  k: 1\nm: {<<: *b, l: *l}".Replace("\n", lineBreak)).Root;
        Assert.Equal("😀\u2028\n", root["日本"].GetString());
        Assert.Equal("f.yaml:5:18", root["list"][1].Location.ToString());
        Assert.Equal("f.yaml:5:18", root["m"]["l"][1].Location.ToString());
        Assert.Equal("f.yaml:7:3", root["m"].KeyOf("k").Location.ToString());
    }

    [Theory]
    [InlineData("%YAML 1.2\n---\na: 1\n...\n")]
    [InlineData("---\n# nothing\n---\na: 1\n---\n")]
    [InlineData("{\n\t\"a\":\t1\n}")]
    public void Markers_empty_documents_and_JSON_with_tabs_are_read(string yaml) => Assert.Equal("""{"a":1}""", Read(yaml).Root.ToString());

    [Theory]
    [InlineData("a: 1\n---\nb: 2", "3:1: a second YAML document")]
    [InlineData("# only a comment", "1:1: the input is empty")]
    [InlineData("a: &a [*a]", "1:8: the alias *a is inside its own anchor")]
    [InlineData("a: *b", "1:4: the alias *b has no anchor")]
    [InlineData("a: -.inf", "1:4: -.inf has no value in JSON")]
    [InlineData("a: !!int 1.5", "1:4: this value does not fit its tag !!int")]
    [InlineData("a: {{b}}", "1:5: a key must be text")]
    [InlineData("a:\n  <<: 1", "2:3: the merge key << takes a mapping")]
    [InlineData("é: [1, 2\nb: 3", "2:1: this is not valid YAML")]
    [InlineData("a: 1\n\tb: 2", "2:1: a tab is used as indentation")]
    [InlineData("a:\n\t- b", "2:1: a tab is used as indentation")]
    [InlineData("a: b: c", "1:5: a colon cannot start a mapping")]
    [InlineData("a:\n  - 1\n b: 2", "3:2: expected a key")]
    [InlineData("a: {b:}", "1:5: put a space or a value after this key's colon")]
    [InlineData("--- |\na\n b\n", "1:5: indent the lines of this block")]
    [InlineData("a: @b", "1:4: a value cannot start with this character")]
    [InlineData("a: \"b", "1:4: this string is never closed")]
    [InlineData("a: 1\n\0b: 2", "2:1: the character U+0000")]
    public void An_error_names_the_place_and_the_cause(string yaml, string message) =>
        Assert.StartsWith("f.yaml:" + message, Assert.Throws<SyntaxException>(() => Read(yaml)).Message);

    [Theory]
    [InlineData("[")]
    [InlineData("- ")]
    [InlineData("{a: ")]
    [InlineData("{<<: ")]
    [InlineData("[\n")]
    public void Deep_nesting_is_refused(string opening) =>
        Assert.Contains("nested deeper", Assert.Throws<PlumblineException>(() => Read("---\n" + string.Concat(Enumerable.Repeat(opening, 100_000)))).Message);

    [Fact]
    public void Aliases_cannot_nest_past_the_limit_either()
    {
        var (open, close) = (new string('[', 600), new string(']', 600));
        Assert.Contains("nested deeper", Assert.Throws<PlumblineException>(() => Read($"a: &a {open}{close}\nb: {open}*a{close}")).Message);
    }

    [Theory]
    [InlineData(1, 12)]
    [InlineData(100_000, 4)]
    public void Aliases_cannot_expand_without_bound(int textLength, int levels)
    {
        var yaml = $"a0: &a0 {new string('x', textLength)}\n"
            + string.Concat(Enumerable.Range(1, levels).Select(i => $"a{i}: &a{i} [{string.Join(',', Enumerable.Repeat($"*a{i - 1}", 9))}]\n"));
        Assert.Contains("aliases expand past the limit", Assert.Throws<PlumblineException>(() => Read(yaml)).Message);
    }

    [Fact]
    public void A_huge_hexadecimal_number_is_refused() =>
        Assert.Contains("a number is past the limit", Assert.Throws<PlumblineException>(() => Read("a: 0x" + new string('f', 100_000))).Message);

    [Fact]
    public void JSON_inside_YAML_keeps_its_value() => RandomJson.Text.Select(text => Value.Parse(text).ToString()).ForAll(json =>
        Assert.Equal(json, Read($"example: {json}").Root["example"].ToString()));

    [Fact]
    public void Any_text_gives_a_value_or_a_placed_error() => Gen
        .OneOf("a", "é😀", ": ", ":", "- ", "? ", "\n", "\n  ", "\t", "[", "]", "{", "}", ",", "\"", "'", "\\", "|", ">+2", "&a ", "*a", "!", "!!int ", "!<", "%", "%TAG ", "#", "---\n", "...\n", "<<: ", "\\U")
        .Array[1, 14].Select(string.Concat)
        .ForAll(yaml => Assert.True(Record.Exception(() => Read(yaml)) is null or SyntaxException { Location: not null }, yaml), cases: 10_000);

    [Fact]
    public void The_public_suite_passes_and_no_valid_document_gets_a_wrong_value()
    {
        var cases = Input.From(SharedData.PathOf("suites/yaml/cases.json")).Read(cancellationToken: TestContext.Current.CancellationToken).Root;
        var failed = new List<string>();
        foreach (var test in cases.Items)
        {
            Value value = default;
            var error = Record.Exception(() => value = Read(test["yaml"].GetString()).Root);
            Assert.True(error is null or SyntaxException, $"{test["id"]}: {error}");
            Assert.True(!value.Exists || !test["json"].Exists || value == test["json"], $"{test["id"]} was read as {value}");
            if (value.Exists == test["error"].Exists)
            {
                failed.Add(test["id"].GetString());
            }
        }

        Assert.Equal(350, cases.Count);
        Assert.Equal(["4MUZ/02", "DK95/01", "DK95/04", "JEF9/01", "JEF9/02", "MUS6/00", "VJP3/01", "Y79Y/003", "Y79Y/004", "Y79Y/005"], failed);
    }

    [Fact]
    public void Every_real_contract_loads()
    {
        var files = Directory.GetFiles(SharedData.PathOf("corpora"), "*.y*ml", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Equal(ValueKind.Object, Input.From(file).Read(ReadOptions.Definition, TestContext.Current.CancellationToken).Root.Kind));
    }

    private static Document Read(string yaml) => Document.Parse(yaml, "f.yaml");
}
