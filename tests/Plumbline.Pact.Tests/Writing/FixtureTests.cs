using System.Text;
using Plumbline.Pact.Tests.Consuming;
using static Plumbline.Pact.PactSpecification;

namespace Plumbline.Pact.Tests.Writing;

/// <summary>Users commit the files that we write, so each version's bytes are pinned.</summary>
public sealed class FixtureTests : ConsumerFixture
{
    [Theory]
    [InlineData("v2.json")]
    [InlineData("v3.json")]
    [InlineData("v3-messages.json")]
    [InlineData("v4.json")]
    public void A_fixture_reads_back_whole(string name) => Assert.Equal(File.ReadAllText(PathOf(name)), Encoding.UTF8.GetString(PactWriter.Write(Read(PathOf(name)))));

    [Theory]
    [InlineData("v2.json", V2, true, false)]
    [InlineData("v3.json", V3, true, false)]
    [InlineData("v3-messages.json", V3, false, true)]
    [InlineData("v4.json", V4, true, true)]
    public async Task The_builder_writes_the_fixture(string name, PactSpecification version, bool hasHttp, bool hasMessage)
    {
        var pact = NewPact(version);
        if (hasMessage)
        {
            pact.ExpectsToReceive("a loan is due").Given("a loan", new { id = 7 }).WithMetadata("topic", Match.Regex(@"^loans\.\w+$", "loans.due"))
                .WithJsonContent(new { id = Generate.Uuid(), dueOn = Match.Date() }).Verify(_ => { });
        }

        if (hasHttp)
        {
            await SendExamplesAsync(pact, Search(pact, version), Cover(pact));
        }

        Assert.Equal(File.ReadAllText(PathOf(name)), File.ReadAllText(pact.FilePath));
    }

    private static string PathOf(string name) => Repository.PathOf($"tests/Plumbline.Pact.Tests/Writing/Fixtures/{name}");

    private static RequestBuilder Search(PactBuilder pact, PactSpecification version)
    {
        var request = pact.UponReceiving("a search").Given("some books")
            .WithRequest(HttpMethod.Get, Match.Regex(@"^/shelves/\d+$", "/shelves/1")).WithQuery("q", Match.Like("é &")).WithHeader("X-Desk", Match.Regex(@"^\d$"));
        request.WillRespond().WithStatus(version == V4 ? 206 : 200).WithJsonBody(new Dictionary<string, object>
        {
            ["book list"] = Match.EachLike(new { id = Match.Uuid() }, max: 20),
            ["total"] = version == V2 ? Match.Like(1) : Generate.Integer(1, 20),
            ["links"] = version == V4 ? Match.ArrayContaining(Match.Include("/shelves")) : null,
        });
        return version == V2 ? request : request.Given("a shelf", new { id = 1 });
    }

    private static RequestBuilder Cover(PactBuilder pact)
    {
        var request = pact.UponReceiving("a cover").WithRequest(HttpMethod.Put, "/cover").WithBody(new byte[] { 0xFF, 0xD8, 0 }, "image/jpeg");
        request.WillRespond().WithStatus(201).WithBody("stored", "text/plain");
        return request;
    }
}
