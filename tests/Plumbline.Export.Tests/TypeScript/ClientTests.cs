using System.Text.Json;
using LendingLibrary;
using Plumbline.Contracts;

namespace Plumbline.Export.Tests.TypeScript;

public sealed class ClientTests(CompiledClients clients) : IClassFixture<CompiledClients>
{
    [Fact]
    public async Task RightCodeCompilesAndWrongCodeDoesNot() => Assert.Equal(new PeerResult(0, "", ""), await clients.Compilation);

    [Fact]
    public async Task ItRunsAgainstTheSampleApi()
    {
        await using var app = LibraryApi.Build(["--port=0", "--Logging:LogLevel:Default=None"]);
        await app.StartAsync(TestContext.Current.CancellationToken);

        Assert.Equal("done", await clients.RunAsync("library", app.Urls.Single()));
    }

    [Fact]
    public async Task ItAppliesOptionsAndCredentialsAndReadsOddReplies() => Assert.Equal("done", await clients.RunAsync("replies"));

    [Fact]
    public async Task TheWireLayerReadsWhatItSends()
    {
        var operations = Contract.Parse(WireCases.Contract).Operations;
        var parameters = WireCases.Parameters.Concat(WireCases.Brackets).ToList();
        var options = parameters.Select(entry => Options(entry.In, entry.Value)).Concat(WireCases.Bodies.Select(body => $"{{\"body\":{body.Value}}}"));

        var calls = await CallRecorder.RecordAsync(clients, "wire", operations.Select(operation => operation.Path).Zip(options));

        Assert.All(parameters, (entry, i) => AssertArrived(operations[i].Parameters[0], Value.Parse(entry.Value), calls[i], isWritable: i < WireCases.Parameters.Count));
        Assert.All(WireCases.Bodies, (body, position) =>
        {
            var (call, media) = (calls[parameters.Count + position], operations[parameters.Count + position].Body.Content[0]);
            Assert.Null(call.Refusal);
            var type = MediaType.Parse(call.Headers["content-type"]);
            var read = BodyDecoder.Decode(media, type, call.Body);
            Assert.True(media.MediaType.Covers(type));
            Assert.Empty(read.Faults);
            Assert.True(Value.Parse(body.Read ?? body.Value) == read.Value, read.Value.ToString());
        });
    }

    [Fact]
    public async Task SwaggersCollectionFormatsAreWrittenToo()
    {
        const string Items = """["a/b","c"]""";
        var operations = Contract.Parse(WireCases.Swagger).Operations;

        var calls = await CallRecorder.RecordAsync(clients, "tabs", operations.Select(operation => (operation.Path, Options(TsMessages.NameOf(operation.Parameters[0].In), Items))));

        Assert.All(operations, (operation, i) => AssertArrived(operation.Parameters[0], Value.Parse(Items), calls[i], isWritable: true));
    }

    [Fact]
    public async Task AwkwardNamesReachTheServerUnchanged()
    {
        var calls = await CallRecorder.RecordAsync(clients, "awkward", AwkwardText.Texts.Select(text => (AwkwardText.PathOf(text), JsonSerializer.Serialize(
            new { @params = new { query = new Dictionary<string, string> { [text] = text } }, auth = new Dictionary<string, string> { [text] = "secret" } }))));

        Assert.All(AwkwardText.Texts, (text, i) =>
        {
            Assert.Null(calls[i].Refusal);
            Assert.Equal([(text, text), ("key" + text, "secret")], Field.OfQuery(calls[i].Query).Select(field => (field.Name, Escaping.Query.Unescape(field.Text))));
        });
    }

    private static string Options(string place, string value) => $"{{\"params\":{{\"{place}\":{{\"p\":{value}}}}}}}";

    private static void AssertArrived(Parameter parameter, Value value, RecordedCall call, bool isWritable)
    {
        var expected = ParameterEncoder.Encode(parameter, value);
        if (expected is null && isWritable)
        {
            Assert.StartsWith("TypeError: \"p\" cannot be sent in the ", call.Refusal ?? call.Target);
            return;
        }

        Assert.Null(call.Refusal);
        var text = parameter.In switch
        {
            ParameterLocation.Path => call.Target.Split('/') is ["", _, var segment, "end"] ? segment : call.Target,
            ParameterLocation.Header => call.Headers["p"],
            ParameterLocation.Cookie => call.Headers["cookie"],
            _ => call.Query,
        };

        // Fetch escapes an apostrophe in a query, allowed or not.
        Assert.Equal(parameter.In == ParameterLocation.Query ? expected?.Replace("'", "%27") ?? text : expected, text);
        Assert.True(value == ParameterDecoder.Decode(parameter, text).Value, text);
    }
}
