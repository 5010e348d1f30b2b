using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace Plumbline.Pact.Tests;

public sealed class GeneratorTests
{
    private const string StateValues = """{"id":42,"name":"Ann Lee","price":1.5,"flag":true,"digits":"7","tags":["a"]}""";
    private const string Hex = "[0-9a-f]";

    /// <summary>A generator, an example as JSON, and what the JSON that replaces it must look like. No example looks like that, unless it is to stay.</summary>
    private static readonly (string Generator, string Example, string Shape)[] Shapes =
    [
        ("""{"type":"RandomInt","min":5,"max":7}""", "0", "[5-7]"),
        ("""{"type":"RandomInt","min":-3,"max":-3}""", "\"0\"", "\"-3\""),
        ("""{"type":"RandomInt"}""", "99", @"\d|10"),
        ("""{"type":"RandomInt","min":1,"max":2}""", "true", "[12]"),
        ("""{"type":"RandomDecimal","digits":6}""", "\"x\"", @"""(?=.{7}"")\d+\.\d+"""),
        ("""{"type":"RandomDecimal","digits":4}""", "-1", @"\d{1,3}\.\d{1,3}"),
        ("""{"type":"RandomHexadecimal","digits":8}""", "\"x\"", "\"[0-9A-F]{8}\""),
        ("""{"type":"RandomString","size":12}""", "\"x\"", "\"[0-9a-zA-Z]{12}\""),
        ("""{"type":"RandomString"}""", "\"x\"", "\"[0-9a-zA-Z]{10}\""),
        ("""{"type":"RandomString","size":3}""", "1", "\"[0-9a-zA-Z]{3}\""),
        ("""{"type":"RandomHexadecimal","digits":3}""", "null", "\"[0-9A-F]{3}\""),
        ("""{"type":"RandomDecimal","digits":2}""", "null", @"""\d\.\d"""),
        ("""{"type":"Uuid"}""", "null", "\"[0-9a-f-]{36}\""),
        ("""{"type":"RandomBoolean"}""", "0", "true|false"),
        ("""{"type":"Regex","regex":"[A-C]{2}-\\d{3}"}""", "\"x\"", @"""[A-C]{2}-\d{3}"""),
        ("""{"type":"Uuid"}""", "\"x\"", $"\"{Hex}{{8}}-{Hex}{{4}}-4{Hex}{{3}}-[89ab]{Hex}{{3}}-{Hex}{{12}}\""),
        ("""{"type":"Uuid","format":"simple"}""", "\"x\"", $"\"{Hex}{{32}}\""),
        ("""{"type":"Uuid","format":"upper-case-hyphenated"}""", "\"x\"", "\"[0-9A-F-]{36}\""),
        ("""{"type":"Uuid","format":"URN"}""", "\"x\"", "\"urn:uuid:[0-9a-f-]{36}\""),
        ("""{"type":"Date"}""", "\"x\"", @"""\d{4}-\d\d-\d\d"""),
        ("""{"type":"Date","format":"EEE dd MMM yyyy","expression":"next monday"}""", "\"x\"", @"""Mon \d\d [A-Z][a-z]{2} \d{4}"""),
        ("""{"type":"Date","format":"MMMM dd","expression":"next june + 2 weeks"}""", "\"x\"", "\"June 15\""),
        ("""{"type":"Time"}""", "\"x\"", @"""\d\d:\d\d:\d\d"""),
        ("""{"type":"Time","format":"HH:mm:ss","expression":"noon + 90 minutes"}""", "\"x\"", "\"13:30:00\""),
        ("""{"type":"Time","format":"hh:mm a","expression":"3 o'clock pm"}""", "\"x\"", "\"03:00 PM\""),
        ("""{"type":"DateTime","format":"yyyy-MM-dd'T'HH:mm:ss.SSS"}""", "\"x\"", @"""\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}"""),
        ("""{"type":"DateTime","format":"EEEE HH:mm","expression":"last friday @ midnight + 1 hour"}""", "\"x\"", "\"Friday 01:00\""),
        ("""{"type":"ProviderState","expression":"${id}"}""", "0", "42"),
        ("""{"type":"ProviderState","expression":"id"}""", "0", "42"),
        ("""{"type":"ProviderState","expression":"${id}","dataType":"STRING"}""", "0", "\"42\""),
        ("""{"type":"ProviderState","expression":"${digits}","dataType":"INTEGER"}""", "0", "7"),
        ("""{"type":"ProviderState","expression":"${price}","dataType":"DECIMAL"}""", "0", @"1\.5"),
        ("""{"type":"ProviderState","expression":"${flag}","dataType":"BOOLEAN"}""", "0", "true"),
        ("""{"type":"ProviderState","expression":"${name} has ${id}!"}""", "\"x\"", "\"Ann Lee has 42!\""),
        ("""{"type":"ProviderState","expression":"${tags}"}""", "0", @"\[""a""\]"),
        ("""{"type":"ProviderState","expression":"${absent}"}""", "\"x\"", "\"x\""),
        ("""{"type":"MockServerURL","example":"http://localhost/a/1","regex":".*(/a/\\d+)$"}""", "\"x\"", "\"x\""),
    ];

    /// <summary>A request with generators, and what its path, query, X-Id header and body must look like, with a space between them.</summary>
    private static readonly (string Request, string Shape)[] Places =
    [
        ("""{"path":"/a/1","generators":{"path":{"type":"ProviderState","expression":"/a/${id}"}}}""", "/a/42   "),
        ("""{"query":{"q":["x","y"]},"generators":{"query":{"q":{"type":"RandomInt","min":3,"max":3}}}}""", "/ q=3&q=3  "),
        ("""{"generators":{"query":{"q":{"type":"ProviderState","expression":"${name}"}}}}""", "/ q=Ann%20Lee  "),
        ("""{"headers":{"X-Id":"x"},"generators":{"header":{"X-Id":{"type":"ProviderState","expression":"Bearer ${id}"}}}}""", "/  Bearer 42 "),
        ("""{"body":{"l":[{"n":0},{"n":0}],"m":{"a":0}},"generators":{"body":{"$.l[*].n":{"type":"RandomInt","min":3,"max":3},"$.m.*":{"type":"RandomInt","min":4,"max":4},"$.absent":{"type":"Uuid"}}}}""",
            """/   \{"l":\[\{"n":3},\{"n":3}],"m":\{"a":4}}"""),
        ("""{"body":[0,0],"generators":{"body":{"$[1]":{"type":"RandomInt","min":3,"max":3}}}}""", @"/   \[0,3]"),
        ("""{"headers":{"Content-Type":"application/x-www-form-urlencoded"},"body":"a=x&b=y","generators":{"body":{"$.a":{"type":"RandomInt","min":3,"max":3}}}}""", "/   a=3&b=y"),
        ("""{"headers":{"Content-Type":"application/xml"},"body":"<a k='x'><b>x</b><b>x</b></a>","generators":{"body":{"$.a['@k']":{"type":"RandomInt","min":3,"max":3},"$.a.b['#text']":{"type":"RandomInt","min":4,"max":4}}}}""",
            "/   (<.xml.*>)?<a k=.3.><b>4</b><b>4</b></a>"),
        ("""{"body":[{"k":"a"},{"k":"b","n":0}],"matchingRules":{"body":{"$":{"matchers":[{"match":"arrayContains","variants":[{"index":1,"rules":{"$.k":{"matchers":[{"match":"equality"}]}},"generators":{"$.n":{"type":"RandomInt","min":3,"max":3}}}]}]}}}}""",
            """/   \[\{"k":"a"},\{"k":"b","n":3}]"""),
    ];

    private static IEnumerable<(string Request, string Shape)> All => Places.Concat(Shapes.Select(row =>
        ($$"""{"body":{"v":{{row.Example}} },"generators":{"body":{"$.v":{{row.Generator}} } } }""", $"/   \\{{\"v\":({row.Shape})}}")));

    [Fact]
    public void Each_generator_gives_its_shape_for_every_seed()
    {
        foreach (var (request, shape) in All)
        {
            for (var seed = 0; seed < 30; seed++)
            {
                var sent = PactGeneration.Apply(Request(request), Context(seed) with { StateValues = Value.Parse(StateValues) });

                Assert.Matches($"^{shape}$", $"{sent.Path} {sent.Query.ToQueryString()} {sent.Headers.Header("X-Id")} {sent.Body?.Text}");
            }
        }
    }

    [Fact]
    public async Task Pact_verifier_sends_the_same_shapes()
    {
        using var pacts = new TempFolder();
        pacts.Write("pact.json", ParityTable.PactOf(All.Select(InteractionOf), PactSpecification.V3).ToJsonString());
        var sent = new ConcurrentDictionary<string, string>();
        await using var provider = await LoopbackProvider.StartAsync(async context =>
        {
            var (request, body) = (context.Request, await new StreamReader(context.Request.Body).ReadToEndAsync());
            if (request.Path == "/state")
            {
                context.Response.ContentType = "application/json";
                await context.Response.Body.WriteAsync(Utf8Text.Encode(StateValues));
                return;
            }

            sent[request.Headers["X-Row"]] = $"{request.Path} {NamedValues.ParseQuery(request.QueryString.Value.TrimStart('?')).ToQueryString()} {request.Headers["X-Id"]} {body}";
        });

        await provider.VerifyAsync(pacts.Root, "--state-change-url", provider.Url + "/state");

        Assert.All(All.Index(), row => Assert.Matches($"^{row.Item.Shape}$", sent[$"{row.Index}"]));
    }

    [Theory]
    [InlineData("", "2000-01-01 10:00")]
    [InlineData("tomorrow + 1 hour", "2000-01-02 11:00")]
    [InlineData("yesterday @ noon", "1999-12-31 12:00")]
    [InlineData("tomorrow+ 4 years", "2004-01-02 10:00")]
    [InlineData("+ 1 day - 2 weeks", "1999-12-19 10:00")]
    [InlineData("next fortnight", "2000-01-15 10:00")]
    [InlineData("next saturday", "2000-01-08 10:00")]
    [InlineData("last mon + 2 weeks", "2000-01-10 10:00")]
    [InlineData("last month", "1999-12-01 10:00")]
    [InlineData("next jan", "2001-01-01 10:00")]
    [InlineData("last december + 2 weeks + 4 days", "1999-12-19 10:00")]
    [InlineData("@ 2 o'clock", "2000-01-01 14:00")]
    [InlineData("@ 11 o'clock", "2000-01-01 11:00")]
    [InlineData("@ 12 o'clock am", "2000-01-01 12:00")]
    [InlineData("Today @ Midnight - 60 seconds", "1999-12-31 23:59")]
    [InlineData("@ last minute", "2000-01-01 09:59")]
    public void A_date_expression_counts_from_now(string expression, string expected) =>
        Assert.Equal(expected, JavaDateFormat.Of("yyyy-MM-dd HH:mm").Format(DateExpression.Evaluate(expression, new DateTimeOffset(2000, 1, 1, 10, 0, 0, TimeSpan.Zero))));

    [Theory]
    [InlineData("yyyy-MM-dd'T'HH:mm:ss.SSSXXX", 330, "2024-03-05T00:07:09.250+05:30")]
    [InlineData("yy/M/d h:mm a X Z O", -480, "24/3/5 12:07 AM -08 -0800 GMT-8")]
    [InlineData("EEEE, MMMM d 'at' k 'o''clock' XXX xxx z", 0, "Tuesday, March 5 at 24 o'clock Z +00:00 UTC")]
    [InlineData("DDD QQQ ww e[ SSSSSS]", 0, "065 Q1 10 2 250000")]
    public void A_moment_is_written_as_Java_writes_it(string pattern, int offset, string expected) =>
        Assert.Equal(expected, JavaDateFormat.Of(pattern).Format(new DateTimeOffset(2024, 3, 5, 0, 7, 9, 250, TimeSpan.FromMinutes(offset))));

    [Fact]
    public void A_consumer_gets_links_to_the_mock_and_keeps_the_examples_of_state_values()
    {
        var response = new PartReader(PactSpecification.V3).ReadResponse(Value.Parse("""
            {"body":{"link":"x","id":1},"generators":{"status":{"type":"RandomInt","min":201,"max":201},"body":{
              "$.link":{"type":"MockServerURL","example":"http://localhost:9876/orders/12","regex":".*(/orders/\\d+)$"},"$.id":{"type":"ProviderState","expression":"${id}"}}}}
            """));
        var context = Context(1) with { MockServerUrl = "http://127.0.0.1:5/" };

        var sent = PactGeneration.Apply(response, context);

        Assert.Equal((201, """{"link":"http://127.0.0.1:5/orders/12","id":1}"""), (sent.Status, sent.Body.Text));
        Assert.Empty(context.MissingStateValues);
    }

    [Fact]
    public void A_variant_s_generators_change_only_the_items_that_are_like_it()
    {
        var request = Request("""
            {"body":[{"k":"a","n":0},{"k":"b","n":0},{"k":"b","n":1}],"generators":{"body":{"$":{"type":"ArrayContains","variants":[
              {"index":1,"rules":{"$.n":{"matchers":[{"match":"type"}]}},"generators":{"$.n":{"type":"RandomInt","min":3,"max":3}}}]}}}}
            """);

        Assert.Equal("""[{"k":"a","n":0},{"k":"b","n":3},{"k":"b","n":3}]""", PactGeneration.Apply(request, Context(1)).Body.Text);
    }

    [Fact]
    public void A_message_gets_generated_metadata_and_text()
    {
        var message = new PartReader(PactSpecification.V3).ReadMessage(Value.Parse("""
            {"contents":"x","metadata":{"contentType":"text/plain","n":0},"generators":{"metadata":{"n":{"type":"RandomInt","min":3,"max":3}},"body":{"$":{"type":"Regex","regex":"abc"}}}}
            """));

        var sent = PactGeneration.Apply(message, Context(1));

        Assert.Equal(("""{"contentType":"text/plain","n":3}""", "abc"), (sent.Metadata.ToString(), sent.Body.Text));
    }

    [Fact]
    public void A_missing_state_value_is_named_and_one_of_the_wrong_type_is_an_error()
    {
        var context = Context(1) with { StateValues = Value.Parse(StateValues) };

        var kept = PactGeneration.Apply(Request("""{"path":"/1","generators":{"path":{"type":"ProviderState","expression":"/${a}/${id}/${b}"}}}"""), context);
        var error = Assert.Throws<PlumblineException>(() =>
            PactGeneration.Apply(Request("""{"generators":{"path":{"type":"ProviderState","expression":"${name}","dataType":"INTEGER"}}}"""), context));

        Assert.Equal("/1", kept.Path);
        Assert.Equal(["a", "b"], context.MissingStateValues);
        Assert.Equal(("${name} must be of type INTEGER, but the provider state gave \"Ann Lee\"", 23), (error.Cause, error.Location.Column));
    }

    [Fact]
    public void State_values_stay_text_in_XML_and_forms()
    {
        var context = Context(1) with { StateValues = Value.Parse("""{"v":"<&\"=>"}""") };
        string Sent(string type, string body, string key) => PactGeneration.Apply(
            new PactRequest("POST", "/") { Body = PactBody.OfText(body, type), Generators = [new(PactCategory.Body, key, new ProviderStateGenerator("${v}"))] }, context).Body.Text;

        Assert.Equal("<n:a xmlns:n=\"urn:x\"><n:b>&lt;&amp;\"=&gt;</n:b></n:a>", Sent("text/xml", "<n:a xmlns:n='urn:x'><n:b>x</n:b></n:a>", "$['n:a']['n:b']"));
        Assert.Equal("a=%3C%26%22%3D%3E", Sent("application/x-www-form-urlencoded", "a=x", "$.a"));
    }

    [Fact]
    public void A_seed_decides_what_is_generated()
    {
        var request = Request("""{"body":["",""],"generators":{"body":{"$[0]":{"type":"Uuid"},"$[1]":{"type":"Regex","regex":"[a-z]{12}"}}}}""");
        Value Sent(int seed) => PactGeneration.Apply(request, Context(seed)).Body.Json;

        Assert.Equal(Sent(1), Sent(1));
        Assert.All([0, 1], index => Assert.NotEqual(Sent(1)[index], Sent(2)[index]));
    }

    private static GenerationContext Context(int seed) => new(new Random(seed), TimeProvider.System);

    private static PactRequest Request(string json) => new PartReader(PactSpecification.V3).ReadRequest(Value.Parse(json));

    private static JsonObject InteractionOf((string Request, string Shape) row, int index)
    {
        var request = JsonNode.Parse(row.Request);
        request["method"] = "POST";
        (request["headers"] ??= new JsonObject())["X-Row"] = $"{index}";
        return new JsonObject { ["description"] = $"row {index}", ["providerState"] = "values", ["request"] = request, ["response"] = new JsonObject { ["status"] = 200 } };
    }
}
