using static Plumbline.TestSupport.DocumentServer;

namespace Plumbline.Schema.Tests;

public sealed class RemoteReferenceTests
{
    [Fact]
    public void A_remote_reference_is_fetched_only_when_allowed()
    {
        using var server = new DocumentServer(_ => Response("200 OK", """{"minimum": 0}"""));
        var schema = $"{{$ref: 'http://{server.Host}/age.json'}}";

        Assert.Throws<PlumblineException>(() => Flow.Schema(schema));
        Assert.Empty(server.Requests);
        Assert.False(Flow.Schema(schema, new() { AllowRemoteRefs = true }).IsValid(Flow.Value("-1")));
    }

    [Fact]
    public void A_fetched_schema_may_refer_to_its_own_origin()
    {
        using var server = new DocumentServer(target => Response("200 OK", target == "/s/age.json" ? """{"minimum": 0}""" : """{"items": {"$ref": "age.json"}}"""));

        Assert.False(JsonSchema.Load(Input.From($"http://{server.Host}/s/ages.json")).IsValid(Flow.Value("[-1]")));
    }

    [Fact]
    public void A_fetched_schema_cannot_read_a_local_file()
    {
        using var folder = new TempFolder();
        var local = new Uri(folder.Write("local.json", "true"));
        using var server = new DocumentServer(_ => Response("200 OK", $$"""{"$ref": "{{local}}"}"""));

        var refusal = Assert.Throws<PlumblineException>(() => JsonSchema.Load(Input.From($"http://{server.Host}/a.json"), new() { AllowRemoteRefs = true }));

        Assert.Contains("may refer only to http(s) URLs", refusal.Message);
    }
}
