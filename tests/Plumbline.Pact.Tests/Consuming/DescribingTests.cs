using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using static Plumbline.Pact.PactSpecification;

namespace Plumbline.Pact.Tests.Consuming;

public sealed partial class DescribingTests : ConsumerFixture
{
    private static readonly Dictionary<string, (PactSpecification Version, Action<RequestBuilder> Describe)> Mistakes = new()
    {
        ["body /a/0/id"] = (V4, request => request.WithJsonBody(new { a = Match.EachLike(new { id = Match.Regex(@"^\d+$", "x") }) })),
        ["body /on"] = (V4, request => request.WithJsonBody(new { on = Match.Date("yyyy-MM-dd", "31/01/2024") })),
        ["body /m"] = (V4, request => request.WithJsonBody(new { m = Match.EachKey(new { A1 = 1 }, Match.Regex("^[a-z]+$")) })),
        ["body /list"] = (V4, request => request.WithJsonBody(new { list = Match.ArrayContaining(new { v = Match.Semver("one") }) })),
        ["header X-Id"] = (V4, request => request.WithHeader("X-Id", Match.Uuid("7"))),
        ["matcher: query parameter q"] = (V4, request => request.WithQuery("q", Match.Include("a", "b"))),
        ["breaks its own matcher: path"] = (V4, request => request.WithRequest(HttpMethod.Get, Match.Regex("^/a$", "/b"))),
        ["breaks its own matcher: status"] = (V4, request => request.WillRespond().WithStatus(Match.Status(StatusClass.Success, 404))),
        ["is not a regex"] = (V4, _ => Match.Regex("(")),
        ["no string was found"] = (V4, _ => Match.Regex("a^b")),
        ["soonish"] = (V4, request => request.WithJsonBody(Generate.Date(expression: "soonish"))),
        ["Match.Integer needs Pact specification V3, and this pact is V2"] = (V2, request => request.WithJsonBody(new[] { Match.Like(Match.Integer()) })),
        ["Generate.Uuid needs Pact specification V3"] = (V2, request => request.WithHeader("X-Id", Generate.Uuid())),
        ["Match.Semver needs Pact specification V4, and this pact is V3"] = (V3, request => request.WithQuery("v", Match.Semver())),
        ["a second provider state needs"] = (V2, request => request.Given("a").Given("b")),
        ["a provider state with parameters needs"] = (V2, request => request.Given("a", new { id = 1 })),
        ["are an object or a dictionary"] = (V4, request => request.Given("a", 1)),
        ["WithQuery adds one"] = (V4, request => request.WithRequest(HttpMethod.Get, "/a?b=1")),
        ["a character that HTTP forbids"] = (V4, request => request.WithHeader("X-Note", "a\r\nb")),
        ["a status is from 100 to 599"] = (V4, request => request.WillRespond().WithStatus(42)),
        ["query parameter q takes text"] = (V4, request => request.WithQuery("q", new { a = 1 })),
        ["cannot stand at $[1]"] = (V4, request => request.WithQuery("q", new object[] { 1, Match.Integer() })),
        ["is not a media type"] = (V4, request => request.WithBody("text", "plain")),
        ["cannot be written as JSON"] = (V4, request => request.WithJsonBody(new { n = double.NaN })),
        ["cannot be written as XML"] = (V4, request => request.WithXmlBody(XmlPart.Element("a", "\0"))),
        ["the parent has no other elements"] = (V4, request => request.WithXmlBody(XmlPart.Element("a", XmlPart.Element("b"), Match.EachLike(XmlPart.Element("c"), min: 2)))),
        ["cannot read a rule for this key"] = (V4, request => request.WithJsonBody(new JsonObject { ["it's"] = Match.Integer() })),
        ["a name such as \"page[size]\" needs"] = (V2, request => request.WithQuery("page[size]", Match.Like(1))),
        ["it needs WillRespond"] = (V4, request => request.WithRequest(HttpMethod.Get, "/").Build()),
    };

    public static TheoryData<string> MistakeNames => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(MistakeNames))]
    public void A_mistake_is_an_error_at_once(string words)
    {
        var (version, describe) = Mistakes[words];

        Assert.Contains(words, Assert.Throws<PlumblineException>(() => describe(NewPact(version).UponReceiving("a request"))).Message);
    }

    [Fact]
    public void Misuse_of_the_builder_is_named()
    {
        Assert.Contains("needs Pact specification V3", Assert.Throws<PlumblineException>(() => NewPact(V2).ExpectsToReceive("a message")).Message);
        Assert.Contains("nothing to verify", Assert.Throws<PlumblineException>(() => NewPact().Verify(_ => { })).Message);
        Assert.Contains("Await VerifyAsync", Assert.Throws<ArgumentException>(() => NewPact().Verify(async _ => await Task.Yield())).Message);
        Assert.Contains("would lose its rules", Assert.Throws<InvalidOperationException>(() => JsonSerializer.Serialize(new { id = Match.Integer() })).Message);
    }

    [Fact]
    public void Matchers_are_found_in_every_kind_of_container()
    {
        var part = BodyOf(new Shelf(
            new Dictionary<string, object> { ["a.b"] = Match.Integer(1), ["first name"] = Match.Like("x") },
            [0, Match.Boolean()],
            new JsonObject { ["items"] = new JsonArray(Match.Null(), new JsonObject { ["1st"] = Match.EachLike(new { id = Match.Number(2) }) }) }));

        Assert.Equal("""{"ByName":{"a.b":1,"first name":"x"},"InOrder":[0,true],"Node":{"items":[null,{"1st":[{"id":2}]}]}}""", part.Body.Text);
        Assert.Equal(
            ["$.ByName['a.b']", "$.ByName['first name']", "$.InOrder[1]", "$.Node.items[0]", "$.Node.items[1]['1st']", "$.Node.items[1]['1st'][*].id"],
            part.Rules.Select(rule => rule.Key));
    }

    [Fact]
    public void The_serializers_options_name_the_example_and_the_rules_alike()
    {
        var json = new JsonSerializerOptions(ApplicationJson.Default.Options)
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Converters = { new JsonStringEnumConverter() },
        };

        var part = BodyOf(new { DueDay = Match.Like(DayOfWeek.Friday), Unset = (string)null, AllLoans = Match.EachLike(new { LoanId = Match.Integer() }) }, json);

        Assert.Equal("""{"due_day":"Friday","all_loans":[{"loan_id":1}]}""", part.Body.Text);
        Assert.Equal(["$.due_day", "$.all_loans", "$.all_loans[*].loan_id"], part.Rules.Select(rule => rule.Key));
    }

    [Theory]
    [InlineData(@"^\d{3}-[A-Z]{2}$")]
    [InlineData("[a-z]*")]
    [InlineData(@"(GB|FR)\d+")]
    public void A_pattern_without_an_example_always_gets_the_same_one_that_is_not_empty(string pattern)
    {
        Assert.Matches($"^(?=.)(?:{pattern})$", Match.Regex(pattern).ToString());
        Assert.Equal(Match.Regex(pattern).ToString(), Match.Regex(pattern).ToString());
    }

    private PactPart BodyOf(object body, JsonSerializerOptions json = null) =>
        new PactBuilder("a", "b", new PactOptions { Folder = Folder.Root, JsonOptions = json }).UponReceiving("a request").WithJsonBody(body).Draft.Finished;

    private sealed record Shelf(Dictionary<string, object> ByName, List<object> InOrder, JsonNode Node);

    [JsonSerializable(typeof(int))]
    private sealed partial class ApplicationJson : JsonSerializerContext;
}
