using Plumbline.Schema;
using Plumbline.TestSupport;
using static Plumbline.Contracts.Tests.Events;

namespace Plumbline.Contracts.Tests;

public class AsyncApiReadingTests
{
    private static readonly BodyTarget Headers = new("") { Part = MessagePart.Headers };

    [Fact]
    public void The_application_receives_what_others_publish_and_sends_what_they_subscribe_to()
    {
        var contract = Second("'pots/{id}': {publish: {operationId: fire, message: {payload: {type: string}}}, subscribe: {message: {payload: {type: integer}}}}");

        Assert.Equal(ContractKind.AsyncApi, contract.Kind);
        Assert.Equal(
            [("RECEIVE pots/{id}", "fire", Direction.Request), ("SEND pots/{id}", null, Direction.Response)],
            contract.Operations.Select(operation => (operation.Name, operation.OperationId, operation.RequestDirection)));
    }

    [Theory]
    [InlineData("", "a b")]
    [InlineData(", messages: [@channels/pots/messages/b]", "b")]
    [InlineData(", messages: []", "")]
    public void An_operation_has_the_messages_that_it_lists_or_else_its_channels(string list, string expected)
    {
        var contract = Third("pots: {messages: {a: {}, b: {}}}", $"go: {{action: send, channel: @channels/pots{list}}}");

        Assert.Equal(expected, string.Join(' ', contract.Operations[0].Delivery.Messages.Select(message => message.Name)));
    }

    [Fact]
    public void A_trait_wins_in_version_2_and_loses_in_version_3()
    {
        const string Message = "{contentType: text/plain, headers: {type: object, properties: {a: {type: string}, own: {const: 1}}}, traits: [@components/messageTraits/t]}";
        const string Rest = "components: {schemas: {n: {type: integer}}, messageTraits: {t: {contentType: text/csv, headers: {required: [b], properties: {a: @components/schemas/n}}}}}";
        var (second, third) = (Second($"pots: {{publish: {{message: {Message}}}}}", Rest), Doing("receive", $"m: {Message}", Rest));

        Assert.Equal(["text/csv", "text/plain"], new[] { second, third }.Select(contract => $"{contract.Operations[0].Delivery.Messages[0].ContentType}"));
        string[] values = ["""{"a":1,"b":0}""", """{"a":"x","b":0}""", "{}", """{"b":0,"own":2}"""];
        Assert.Equal([true, false, false, false], values.Select(json => Fits(second, json, Headers)));
        Assert.Equal([false, true, false, false], values.Select(json => Fits(third, json, Headers)));
    }

    [Fact]
    public void A_traits_references_start_from_its_own_file()
    {
        using var folder = new TempFolder();
        folder.Write("shared/traits.yaml", "traced: {headers: {properties: {trace: {$ref: '#/id'}}}}\nid: {type: string, minLength: 4}");
        folder.Write("shared/pot.yaml", "headers: {properties: {kiln: {type: integer}}}\ntraits: [{$ref: 'traits.yaml#/traced'}]");
        var contract = Contract.Load(Input.From(folder.Write("api.yaml", Text("2.6.0", "channels: {pots: {publish: {message: {$ref: shared/pot.yaml}}}}"))));

        Assert.Empty(contract.Flaws);
        Assert.Equal(["/trace", "/kiln"], Check(contract, """{"trace":"a","kiln":"b"}""", Headers).Findings.Select(finding => finding.Pointer));
    }

    [Theory]
    [InlineData("application/vnd.aai.asyncapi+yaml;version=2.6.0", false)]
    [InlineData("application/schema+json;version=draft-07", false)]
    [InlineData("application/vnd.oai.openapi;version=3.0.0", true)]
    public void A_schema_and_what_it_refers_to_are_read_in_the_named_format(string format, bool takesNull)
    {
        const string Rest = "components: {schemas: {name: {type: string, nullable: true}}}";
        var second = Second($"a: {{publish: {{message: {{schemaFormat: '{format}', payload: @components/schemas/name}}}}}}, b: {{publish: {{message: {{payload: @components/schemas/name}}}}}}", Rest);
        var third = Doing("send", $"m: {{payload: {{schemaFormat: '{format}', schema: @components/schemas/name}}}}", Rest);

        Assert.Equal((takesNull, false, takesNull, false), (Fits(second, "null", new("a")), Fits(second, "null", new("b")), Fits(third, "null"), Fits(third, "1")));
    }

    [Fact]
    public void An_id_only_names_a_schema_and_read_only_hides_nothing()
    {
        var contract = Doing("receive", "m: {payload: {$id: Pot, required: [id], properties: {id: @components/schemas/id}}}", "components: {schemas: {id: {type: integer, readOnly: true}}}");

        Assert.Empty(contract.Flaws);
        Assert.Equal((true, false), (Fits(contract, """{"id":1}"""), Fits(contract, """{"id":"1"}""")));
    }

    [Fact]
    public void A_discriminator_picks_the_subtype()
    {
        var contract = Doing("send", "m: {payload: @components/schemas/Pot}", """
            components:
              schemas:
                Pot: {type: object, discriminator: kind, required: [kind], properties: {kind: {type: string}}}
                Jug: {allOf: [@components/schemas/Pot, {required: [spout]}]}
            """);

        Assert.Equal((true, false), (Fits(contract, """{"kind":"Jug","spout":1}"""), Fits(contract, """{"kind":"Jug"}""")));
    }

    [Theory]
    [InlineData("channels: {a: {messages: {m: @components/messages/gone}}}", "cannot resolve")]
    [InlineData("channels: {a: @channels/b, b: @channels/a}", "leads back to itself")]
    [InlineData("channels: {a: {}}\noperations: {go: {action: publish, channel: @channels/a}}", "needs an action")]
    [InlineData("operations: {go: {action: send}}", "needs a channel")]
    [InlineData("channels: [1]", "channels must be an object")]
    [InlineData("channels: {a: {messages: {m: {traits: 3}}}}", "traits must be an array")]
    public void A_flaw_is_named_and_reading_goes_on(string rest, string cause) =>
        Assert.Contains(Contract.Parse(Text("3.0.0", rest)).Flaws, flaw => flaw.Message.Contains(cause, StringComparison.Ordinal) && flaw.Location is not null);

    [Theory]
    [InlineData("1.2.0")]
    [InlineData("2.7.0")]
    [InlineData("4.0.0")]
    public void Another_version_is_refused(string version) =>
        Assert.Contains("none of AsyncAPI 2.0 to 2.6, 3.0 and 3.1", Assert.Throws<PlumblineException>(() => Contract.Parse(Text(version, "channels: {}"))).Message, StringComparison.Ordinal);
}
