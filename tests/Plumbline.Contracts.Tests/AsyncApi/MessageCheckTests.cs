using Plumbline.Schema;
using static Plumbline.Contracts.Tests.Events;

namespace Plumbline.Contracts.Tests;

public class MessageCheckTests
{
    private const string Avro = "{payload: {schemaFormat: 'application/vnd.apache.avro;version=1.9.0', schema: {type: record, name: Pot, fields: []}}}";

    private static readonly Contract Kiln = Third(
        """
        pots: {address: 'kiln/{site}/pots', parameters: {site: {enum: [north, south]}}, messages: {fired: @components/messages/Fired, cracked: @components/messages/Cracked}},
          orders: {address: kiln/orders, messages: {order: {payload: {type: integer}}}}, answers: {messages: {answer: {payload: {type: boolean}}}}
        """,
        "tell: {action: send, channel: @channels/pots}, take: {action: receive, channel: @channels/orders, reply: {channel: @channels/answers}}",
        """
        components:
          schemas: {Heat: {type: integer, minimum: 600}}
          messages:
            Fired:
              name: pot-fired
              headers: {type: object, required: [trace], properties: {trace: {type: string}}}
              payload: {type: object, required: [kind, heat], properties: {kind: {const: fired}, heat: @components/schemas/Heat}}
            Cracked: {payload: {type: object, required: [kind, cause], properties: {kind: {const: cracked}, cause: {type: string}}}}
        """);

    [Theory]
    [InlineData("tell", true)]
    [InlineData("pots", true)]
    [InlineData("kiln/{site}/pots", true)]
    [InlineData("kiln/north/pots", true)]
    [InlineData("send pots", true)]
    [InlineData("SEND kiln/south/pots", true)]
    [InlineData("subscribe kiln/{site}/pots", true)]
    [InlineData("fired", false)]
    [InlineData("Fired", false)]
    [InlineData("pot-fired", false)]
    public void Messages_go_by_many_names(string name, bool includesCracked) => Assert.Equal(
        (true, includesCracked, false),
        (Fits(Kiln, """{"kind":"fired","heat":900}""", new(name)), Fits(Kiln, """{"kind":"cracked","cause":"x"}""", new(name)), Fits(Kiln, "1", new(name))));

    [Theory]
    [InlineData("tel", "did you mean")]
    [InlineData("receive pots", "has no operation, channel or message")]
    [InlineData("kiln/west/pots", "has no operation, channel or message")]
    [InlineData("", "has several messages; name an operation, a channel or a message with --operation: tell and take")]
    public void A_name_that_picks_nothing_is_refused(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<PlumblineException>(() => Check(Kiln, "1", new(name))).Message, StringComparison.Ordinal);

    [Fact]
    public void A_template_that_fits_every_address_does_not_swallow_a_mistyped_name() =>
        Assert.Throws<PlumblineException>(() => Check(Second("'{queue}': {publish: {operationId: sum}}"), "1", new("summ")));

    [Fact]
    public void Each_line_is_explained_by_its_closest_message()
    {
        var report = Check(Kiln, "{\"kind\":\"fired\",\"heat\":5}\n{\"kind\":\"fired\",\"heat\":700}\n{\"kind\":\"cracked\",\"heat\":700}\n", new("tell"), "log.jsonl");

        Assert.Equal(
            [(1, "SEND kiln/{site}/pots", "message fired, payload", "schema-minimum"), (3, "SEND kiln/{site}/pots", "message cracked, payload", "schema-required")],
            report.Findings.Select(finding => (finding.Location.Line, finding.Operation, finding.Part, finding.Rule)));
    }

    [Theory]
    [InlineData("""{"headers":{"trace":"t"},"payload":{"kind":"fired","heat":900}}""", "")]
    [InlineData("""{"payload":{"kind":"cracked","cause":""}}""", "")]
    [InlineData("""{"headers":{"trace":1},"payload":{"kind":"fired","heat":900}}""", "schema-type /headers/trace")]
    public void Headers_and_payload_must_fit_the_same_message(string json, string expected) =>
        Assert.Equal(expected, Changes.Summary(Check(Kiln, json, new("tell") { Part = MessagePart.Both }).Findings));

    [Fact]
    public void A_reply_is_asked_for_apart()
    {
        BodyTarget reply = new("take") { IsReply = true };

        Assert.Equal((true, false, true), (Fits(Kiln, "true", reply), Fits(Kiln, "1", reply), Fits(Kiln, "1", new("take"))));
        Assert.Contains("has no reply", Assert.Throws<PlumblineException>(() => Check(Kiln, "1", reply with { Operation = "tell" })).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("text/plain", "{type: string, maxLength: 3}", "a.txt", "abc\n", "abcd\n")]
    [InlineData("application/xml", "{type: object, properties: {heat: {type: integer}}}", "a.xml", "<pot><heat>9</heat></pot>", "<pot><heat>x</heat></pot>")]
    public void A_payload_is_read_in_its_content_type(string type, string schema, string file, string good, string bad)
    {
        var contract = Doing("send", $"m: {{payload: {schema}}}", $"defaultContentType: {type}");

        Assert.Equal((false, true), (Check(contract, good, file: file).Fails(), Check(contract, bad, file: file).Fails()));
    }

    [Fact]
    public void A_format_that_is_not_read_is_never_passed_in_silence()
    {
        Assert.Contains("is in Avro, which is not read", Assert.Throws<PlumblineException>(() => Check(Doing("send", $"m: {Avro}"), "{}")).Message, StringComparison.Ordinal);
        Assert.Throws<PlumblineException>(() => Doing("send", $"m: {Avro}").SchemaOf(new("")));
        Assert.Equal("schema-not-read, schema-type", Changes.Summary(Check(Doing("send", $"m: {Avro}, n: {{payload: {{type: string}}}}"), "{}").Findings));
    }

    [Theory]
    [InlineData(MessagePart.Payload)]
    [InlineData(MessagePart.Both)]
    public void Generated_messages_fit_and_invalid_ones_fit_none(MessagePart part)
    {
        BodyTarget target = new("tell") { Part = part };
        List<string> Generate(GenerationMode mode) => [.. Kiln.SchemaOf(target).Generate(mode, 7).Take(30).Select(generated => generated.Value.ToString())];

        var valid = Generate(GenerationMode.Valid);
        Assert.All(valid, json => Assert.True(Fits(Kiln, json, target), json));
        Assert.All(["fired", "cracked"], kind => Assert.Contains(valid, json => json.Contains(kind, StringComparison.Ordinal)));
        Assert.All(Generate(GenerationMode.Invalid), json => Assert.False(Fits(Kiln, json, target), json));
    }

    [Theory]
    [InlineData("/components/messages/Fired", """{"kind":"fired","heat":900}""")]
    [InlineData("/components/messages/Fired/payload", """{"kind":"fired","heat":900}""")]
    [InlineData("/channels/pots/messages/fired/payload", """{"kind":"fired","heat":900}""")]
    [InlineData("/channels/pots/messages/fired/headers", """{"trace":""}""")]
    [InlineData("/components/messages/Fired/payload/properties/heat", "900")]
    [InlineData("/components/schemas/Heat", "900")]
    public void A_pointer_picks_a_message_or_a_schema(string pointer, string valid) =>
        Assert.Equal((true, false), (Kiln.SchemaAt(pointer).IsValid(Value.Parse(valid)), Kiln.SchemaAt(pointer).IsValid(Value.Parse("{}"))));

    [Theory]
    [InlineData("/components/messages")]
    [InlineData("/channels/pots")]
    [InlineData("/info")]
    [InlineData("/components/messages/Fire")]
    [InlineData("/components/messages/Fired/name")]
    public void A_pointer_to_anything_else_is_refused(string pointer) => Assert.Throws<PlumblineException>(() => Kiln.SchemaAt(pointer));
}
