using System.Text.Json;
using Plumbline.TestSupport;

namespace Plumbline.Cli.Tests;

public sealed class AsyncApiCommandTests : IDisposable
{
    private const string Events = """
        asyncapi: 3.0.0
        info: {title: Kiln, version: 1.0.0}
        channels:
          pots: {address: kiln.pots, messages: {fired: {$ref: '#/components/messages/Fired'}}}
        operations:
          onFired: {action: receive, channel: {$ref: '#/channels/pots'}}
        components:
          messages:
            Fired:
              headers: {type: object, required: [trace], properties: {trace: {type: string}}}
              payload: {type: object, required: [heat], properties: {heat: {type: integer, maximum: 1300}}}
        """;

    private readonly TempFolder _folder = new();

    public AsyncApiCommandTests() => _folder.Write("events.yaml", Events);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("events.yaml")]
    [InlineData("events.yaml", "--operation", "receive kiln.pots", "--part", "both")]
    [InlineData("events.yaml#/components/messages/Fired")]
    public void What_is_generated_validates_unless_it_was_meant_not_to(params string[] target)
    {
        _folder.Write("good.jsonl", Run(["generate", .. target, "--seed", "1"]).Stdout);
        _folder.Write("bad.jsonl", Run(["generate", .. target, "--seed", "1", "--invalid"]).Stdout);

        Assert.Equal((0, 10, 0), Tally(Run(["validate", .. target, "good.jsonl", "-f", "json"])));
        Assert.Equal((1, 10, 10), Tally(Run(["validate", .. target, "bad.jsonl", "-f", "json"])));
    }

    [Theory]
    [InlineData("end its pointer with /headers", "generate", "events.yaml#/components/messages/Fired", "--part", "headers")]
    [InlineData("end its pointer with /headers", "validate", "events.yaml#/components/messages/Fired", "calls.har", "--part", "headers")]
    [InlineData("a HAR file cannot be held against an AsyncAPI document", "validate", "events.yaml", "calls.har")]
    public void What_does_not_suit_a_message_is_refused_with_the_reason(string reason, params string[] arguments)
    {
        _folder.Write("calls.har", """{"log": {"version": "1.2", "entries": []}}""");

        var result = Run(arguments);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(reason, result.Stderr, StringComparison.Ordinal);
    }

    [Fact]
    public void A_message_that_the_application_receives_must_not_narrow()
    {
        _folder.Write("new.yaml", Events.Replace("1300", "1200", StringComparison.Ordinal));

        var (narrowed, widened) = (Run(["breaking", "events.yaml", "new.yaml"]), Run(["breaking", "new.yaml", "events.yaml"]));

        Assert.Equal((1, 0), (narrowed.ExitCode, widened.ExitCode));
        Assert.All(["error[request-narrowed]", "RECEIVE kiln.pots", """{"heat":1201}"""], text => Assert.Contains(text, narrowed.Stdout, StringComparison.Ordinal));
    }

    [Fact]
    public void Lint_names_a_dangling_reference_once()
    {
        _folder.Write("bad.yaml", Events.Replace("#/channels/pots", "#/channels/jugs", StringComparison.Ordinal));

        var (good, bad) = (Run(["lint", "events.yaml"]), Run(["lint", "bad.yaml", "--min-severity", "error", "-f", "json"]));

        Assert.Equal((0, 1), (good.ExitCode, bad.ExitCode));
        var finding = Assert.Single(JsonDocument.Parse(bad.Stdout).RootElement.GetProperty("findings").EnumerateArray());
        Assert.Contains("#/channels/jugs", finding.GetProperty("message").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_name_is_an_error_with_the_nearest()
    {
        var result = Run(["generate", "events.yaml", "--operation", "onFire"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("onFired", result.Stderr, StringComparison.Ordinal);
    }

    [Fact]
    public void An_HTTP_operation_generates_the_body_of_a_direction()
    {
        _folder.Write("api.yaml", """
            openapi: 3.1.0
            paths:
              /pots:
                post:
                  requestBody: {content: {application/json: {schema: {const: in}}}}
                  responses: {201: {content: {application/json: {schema: {const: out}}}}}
            """);
        string[] command = ["generate", "api.yaml", "--operation", "POST /pots", "--count", "1"];

        Assert.Equal(("\"out\"\n", "\"in\"\n"), (Run(command).Stdout, Run([.. command, "--direction", "request"]).Stdout));
    }

    private static (int ExitCode, int Documents, int Errors) Tally(PlumbResult result)
    {
        var summary = JsonDocument.Parse(result.Stdout).RootElement.GetProperty("summary");
        return (result.ExitCode, summary.GetProperty("documents").GetInt32(), summary.GetProperty("error").GetInt32());
    }

    private PlumbResult Run(string[] arguments) => Plumb.Run(arguments, _folder.Root);
}
