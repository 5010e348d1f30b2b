using System.Text.RegularExpressions;

namespace Plumbline.Tests;

public sealed class JsonPathPlusTests
{
    private const string Api = """
        {"paths":{"/a":{"summary":"A","get":{"tags":["x","y"],"parameters":[{"name":"X-Id","in":"header"},{"name":"q","in":"query","required":true},null],
          "requestBody":{"content":{"application/vnd.api+json":{"schema":1}}},
          "responses":{"200":{"content":{"text/csv":{"schema":2}}},"404":{"content":"gone"},"5XX":{"content":"down"},"default":{"content":"other"}}}},
          "/b":{"$ref":"b.yaml","x-cost":"10"}}}
        """;

    [Theory]
    [InlineData("$.paths[*][*].responses[?(@property >= '400')].content", """["gone","down","other"]""")]
    [InlineData("$.paths[*][*][responses,requestBody]..schema", "[2,1]")]
    [InlineData("$..responses[?(@property >= 400)]~", """["404"]""")]
    [InlineData("$..responses[?(@property == 200)]~", """["200"]""")]
    [InlineData("$..responses[?(@property === 200)]~", "[]")]
    [InlineData("$..responses[200, 404]~", """["200","404"]""")]
    [InlineData("$..responses.404.content", """["gone"]""")]
    [InlineData("$..content[application/vnd.api+json].schema", "[1]")]
    [InlineData("$..content.text/csv.schema", "[2]")]
    [InlineData("""$.paths['/b']["$ref",x-cost]""", """["b.yaml","10"]""")]
    [InlineData("$.paths./b.$ref", """["b.yaml"]""")]
    [InlineData("$.paths.[schema]", "[1,2]")]
    [InlineData("$.paths.*~", """["/a","/b"]""")]
    [InlineData("$.paths.*.get^~", """["/a"]""")]
    [InlineData("$..[?(@property == '404')]^^.tags[*]~", "[0,1]")]
    [InlineData("$^", "[]")]
    [InlineData("$..tags.length", "[2]")]
    [InlineData("$..tags[-1:]", """["y"]""")]
    [InlineData("$..tags[(@.length-2)]", """["x"]""")]
    [InlineData("$..requestBody..", """[{"content":{"application/vnd.api+json":{"schema":1}}},{"application/vnd.api+json":{"schema":1}},{"schema":1}]""")]
    [InlineData("$..*@number()", "[1,2]")]
    [InlineData("$..parameters[?(@null())]~", "[2]")]
    [InlineData("$..[?(@parentProperty === 'tags' && @property > 0)]", """["y"]""")]
    [InlineData("$..content[?(@parent.content && @parent !== @root)]~", """["application/vnd.api+json","text/csv"]""")]
    [InlineData("$..tags[?(@path === \"$['paths']['/a']['get']['tags'][1]\")]", """["y"]""")]
    [InlineData("$..parameters[?(!@.required)].name", """["X-Id"]""")]
    [InlineData("$..parameters[?(@.name.match(/^x-/i))].in", """["header"]""")]
    [InlineData("$..parameters[?@.in == 'query'].name", """["q"]""")]
    public void Selects(string path, string expected) => Assert.Equal(expected, Value.ArrayOf(Select(path, PathNode.Start(Value.Parse(Api)))).ToString());

    // Each verdict is Node's. Where it throws, the filter leaves the value out.
    [Theory]
    [InlineData("@.n == '1' && @.n !== '1' && @.t == 1 && @.e == 0 && @.z != 0 && @.z == undefined && @.z !== void 0", true)]
    [InlineData("@.none === undefined && !(@.none < 1) && !(@.none >= 1) && @.z >= 0", true)]
    [InlineData("'10' < '9' && !('10' < 9) && '0x10' == 16 && !('1a' > 0) && ' 1 ' == 1", true)]
    [InlineData("@.list == 'a,b' && @.list !== ['a','b'] && @.o == '[object Object]' && @.o === @['o']", true)]
    [InlineData("@.o && [] && '0' && !@.e && !0 && !@.z", true)]
    [InlineData("typeof @.n === 'number' && typeof(@.z) == 'object' && typeof @.none == 'undefined'", true)]
    [InlineData("1 + 2 * 3 % 4 - -1 === 4 && @.n + '1' === '11' && 1 / 2 + '' === '0.5'", true)]
    [InlineData("(@.z ?? 'd') === 'd' && (@.e || 5) === 5 && (@.t ? 1 : 2) === 1 && @.none?.a.b === undefined", true)]
    [InlineData("@.s.startsWith('Ab') && @.s.endsWith('d') && @.s.includes('/') && @.s.indexOf('z') === -1 && @.s.length === 5", true)]
    [InlineData("@.s.toLowerCase().split('/').pop() === 'cd' && @.s.split('/')[0].toUpperCase() === 'AB' && @.s[1] === 'b'", true)]
    [InlineData("@.s.slice(-2) + @.s.substring(2, 0) + @.s.substr(1, 1) + @.s.charAt(9) + @.s.replace('/', '') === 'cdAbbAbcd'", true)]
    [InlineData("@.list.includes('a') && !@.list.includes('a,b') && @.list.indexOf('b') === 1 && @.list.join('-') === 'a-b' && @.list.at(-1) === 'b'", true)]
    [InlineData("/^a[/]?b\\//i.test(@.s) && @.s.match('^A') && !@.s.match(/^a/) && @.n.toString() === \"\\u0031\"", true)]
    [InlineData("Object.keys(@.o).length === 0 && Array.isArray(@.list) && @.list.constructor.name === 'Array' && @.hasOwnProperty('z') && 'z' in @", true)]
    [InlineData("@.none.a === undefined", false)]
    [InlineData("!@.none.a", false)]
    [InlineData("@.z.a || true", false)]
    [InlineData("!@.o.startsWith('a')", false)]
    public void A_filter_is_JavaScript(string filter, bool holds) =>
        Assert.Equal(holds, Select($"$[?({filter})]", PathNode.Start(Value.Parse("""[{"n":1,"t":true,"e":"","z":null,"s":"Ab/cd","list":["a","b"],"o":{}}]"""))).Count == 1);

    [Theory]
    [InlineData("$[?(@.a.some(x => x))]", "character 9: the method 'some' is not supported")]
    [InlineData("$[?(@.a.match(/(x)/)[1])]", "only whether match(…) finds something")]
    [InlineData("$[?(@.a.replace(/x/, ''))]", "a regular expression is supported only in")]
    [InlineData("$[?(@.a = 1)]", "character 9: expected ')'")]
    [InlineData("$[?(@.in == header)]", "'header' is not supported in a filter")]
    [InlineData("$[?(@.a == 'b)]", "the string is not closed")]
    [InlineData("$.a | $.b", "expected '.', '[', '^' or '~'")]
    [InlineData("$.x-*", "'*' cannot stand for part of a name")]
    [InlineData("$.a[", "the path ends")]
    public void What_cannot_be_run_is_refused(string path, string expected) =>
        Assert.Contains(expected, Assert.Throws<PlumblineException>(() => JsonPath.ParsePlus(path, Compile)).Message);

    [Theory]
    [InlineData("(", "nested more than 64 deep")]
    [InlineData("!", "nested more than 64 deep")]
    [InlineData("1+", "more than 1000 operations")]
    public void A_filter_is_bounded(string repeated, string expected) =>
        Assert.Contains(expected, Assert.Throws<PlumblineException>(() => JsonPath.ParsePlus("$[?(" + string.Concat(Enumerable.Repeat(repeated, 100_000)), Compile)).Message);

    [Theory]
    [InlineData("$[0]..id", 200)]
    [InlineData("$..left..right..id", 200)]
    [InlineData("$..[?(@parentProperty == 'left' && @property == 'id')]", 200)]
    [InlineData("$..id^~", 600)]
    [InlineData("$[0].*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.*.id", 1)]
    public void A_place_is_given_once_however_many_ways_lead_to_it(string path, int count) => Assert.Equal(count, Select(path, Ring(200)).Count);

    [Fact]
    public void A_path_that_tells_the_ways_apart_sees_each_and_ends_at_cycles() => Assert.Equal(2, Select("$[0]..[?(@property == 'id' && @path.endsWith(\"['left']['id']\"))]", Ring(3)).Count);

    /// <summary>Objects that each refer twice to the next, and the last to the first.</summary>
    private static PathNode Ring(int size)
    {
        var root = Value.Parse($"[{string.Join(',', Enumerable.Range(1, size).Select(next => $$$"""{"id":0,"left":{"to":{{{next % size}}}},"right":{"to":{{{next % size}}}}}"""))}]");
        return PathNode.Start(root, value => value["to"].Exists ? JsonPointer.Step(root, value["to"].AsText()) : value);
    }

    private static List<Value> Select(string path, PathNode start) => [.. JsonPath.ParsePlus(path, Compile).Select(start, TestContext.Current.CancellationToken).Select(node => node.Value)];

    private static Func<string, bool> Compile(string source, string flags) => new Regex(source, flags == "i" ? RegexOptions.IgnoreCase : RegexOptions.None).IsMatch;
}
