using Plumbline.TestSupport;
using static Plumbline.Contracts.Tests.Events;

namespace Plumbline.Contracts.Tests;

public class AsyncApiBreakingTests
{
    private const string Fired = "{type: object, required: [heat], properties: {heat: {type: integer}}}";
    private const string Cracked = "{type: object, required: [cause], properties: {cause: {type: string}}}";
    private const string Both = $"a: {{payload: {Fired}}}, b: {{payload: {Cracked}}}";
    private const string Avro = "schemaFormat: 'application/vnd.apache.avro;version=1.9.0'";

    [Theory]
    [InlineData("m: {payload: {maxLength: 9}}", "m: {payload: {maxLength: 3}}", "request-narrowed", "response-narrowed")]
    [InlineData("m: {payload: {maxLength: 3}}", "m: {payload: {maxLength: 9}}", "request-widened", "response-widened")]
    [InlineData("m: {payload: {enum: [a]}}", "m: {payload: {enum: [a, b]}}", "request-widened", "response-enum-grown")]
    [InlineData("m: {payload: {properties: {a: {type: string}}}}", "m: {payload: {properties: {}}}", "request-property-removed /a", "response-property-removed /a")]
    [InlineData("m: {}", "m: {headers: {required: [t], properties: {t: {type: string}}}}", "request-narrowed /t", "response-property-added /t")]
    [InlineData("m: {headers: {required: [t], properties: {t: {type: string}}}}", "m: {}", "request-property-removed /t", "required-header-removed /t")]
    [InlineData("m: {headers: {properties: {t: {type: string}}}}", "m: {}", "request-property-removed /t", "optional-header-removed /t")]
    [InlineData("m: {contentType: application/json}", "m: {contentType: application/xml}", "media-type-removed", "media-type-removed")]
    [InlineData("m: {}", "m: {contentType: application/json}", "", "")]
    [InlineData("m: {correlationId: {location: '$message.header#/a'}}", "m: {correlationId: {location: '$message.header#/b'}}", "serialization-changed", "serialization-changed")]
    [InlineData("m: {bindings: {kafka: {key: {type: string}}}}", "m: {bindings: {kafka: {key: {type: integer}}}}", "undecided", "undecided")]
    [InlineData("m: {bindings: {kafka: {key: {type: string}}}}", "m: {bindings: {kafka: {key: {description: d, type: string}, bindingVersion: 0.5.0}}}", "", "")]
    [InlineData(Both, $"a: {{payload: {Fired}}}", "request-narrowed", "message-removed")]
    [InlineData($"a: {{payload: {Fired}}}", Both, "message-added", "response-widened")]
    [InlineData(Both, $"y: {{payload: {Cracked}}}, x: {{payload: {Fired}}}", "", "")]
    [InlineData(Both, $"m: {{payload: {{anyOf: [{Fired}, {Cracked}]}}}}", "request-widened /cause, request-widened /heat", "")]
    [InlineData($"a: {{payload: {{anyOf: [{Fired}, {Cracked}]}}}}", Both, "", "response-narrowed /cause, response-narrowed /heat")]
    [InlineData($"a: {{payload: {Fired}}}", $"a: {{payload: {Fired}}}, b: {{payload: {Fired}}}", "message-added", "undecided")]
    [InlineData($"a: {{payload: {Fired}}}, b: {{payload: {Fired}}}", $"a: {{payload: {Fired}}}", "message-removed", "message-removed")]
    [InlineData("a: {payload: {properties: {a: {}}}}, b: {payload: {properties: {b: {type: string}}}}", "a: {payload: {properties: {a: {}}}}", "request-narrowed", "message-removed")]
    [InlineData("a: {payload: {properties: {a: {maxLength: 9}}}}", "a: {payload: {properties: {a: {maxLength: 3}}}}, b: {payload: {properties: {b: {}}}}",
        "message-added, request-narrowed /a", "response-narrowed /a, response-widened")]
    [InlineData($"m: {{payload: {{{Avro}, schema: int}}}}", $"m: {{payload: {{{Avro}, schema: long}}}}", "schema-not-read, undecided", "schema-not-read, undecided")]
    [InlineData($"m: {{payload: {{{Avro}, schema: int}}}}", $"m: {{payload: {{{Avro}, schema: int}}}}", "schema-not-read", "schema-not-read")]
    [InlineData($"m: {{payload: {Fired}}}", "m: @components/messages/gone", "contract-flaw, undecided", "contract-flaw, undecided")]
    public void A_change_to_messages_is_judged_by_their_direction(string old, string @new, string whenReceived, string whenSent) => Assert.Equal(
        (whenReceived, whenSent), (Changed(Doing("receive", old), Doing("receive", @new)), Changed(Doing("send", old), Doing("send", @new))));

    [Theory]
    [InlineData("publish", 9, 3, "RECEIVE pots", VersionSide.Old)]
    [InlineData("subscribe", 3, 9, "SEND pots", VersionSide.New)]
    public void A_break_has_a_witness_and_no_words_of_HTTP(string verb, int from, int to, string operation, VersionSide side)
    {
        Contract With(int length) => Second($"pots: {{{verb}: {{message: {{name: pot, payload: {{type: object, properties: {{name: {{type: string, maxLength: {length}}}}}}}}}}}}}");

        var change = Assert.Single(Changes.Between(With(from), With(to)));

        Assert.Equal((Severity.Error, operation, "message pot, payload", side), (change.Severity, change.Operation, change.Part, change.Witness.AcceptedBy));
        Assert.Equal((true, false), (Fits(With(9), change.Witness.Value.ToString()), Fits(With(3), change.Witness.Value.ToString())));
        Assert.DoesNotMatch("request|response|body", $"{change.Message} {change.Part} {change.Hint}");
    }

    [Fact]
    public void A_channel_without_ids_lives_on_in_a_wider_template() =>
        Assert.Equal("request-widened", Changed(Second("'north/pots/{id}': {publish: {message: {}}}"), Second("'{site}/pots/{id}': {publish: {message: {}}}")));

    [Fact]
    public void A_message_that_is_no_longer_accepted_has_a_witness()
    {
        var (old, @new) = (Doing("receive", Both), Doing("receive", $"a: {{payload: {Fired}}}"));

        var witness = Assert.Single(Changes.Between(old, @new)).Witness.Value.ToString();

        Assert.Equal((true, false), (Fits(old, witness), Fits(@new, witness)));
    }

    [Theory]
    [InlineData("address: a", "address: b", "address-changed", "address-changed")]
    [InlineData("address: 'a/{x}'", "address: 'a/{y}'", "", "")]
    [InlineData("address: a/b", "address: 'a/{y}'", "request-widened", "operation-added")]
    [InlineData("address: 'a/{y}'", "address: a/b", "address-changed", "response-narrowed")]
    [InlineData("address: 'a.b.{x}'", "address: 'a.{y}.{x}'", "request-widened", "operation-added")]
    [InlineData("address: 'a/{y}/{x}'", "address: 'a/b/{x}'", "address-changed", "response-narrowed")]
    [InlineData("address: 'a/b/{x}'", "address: 'a/{y}/{x}', parameters: {y: {enum: [c]}}", "address-changed", "address-changed")]
    [InlineData("address: 'a/b/{x}'", "address: 'a/{x}/b'", "address-changed", "address-changed")]
    [InlineData("address: 'a/b/{x}', parameters: {x: {enum: [p, q]}}", "address: 'a/{y}/{z}', parameters: {z: {enum: [p]}}",
        "request-narrowed, request-widened", "operation-added, response-narrowed")]
    [InlineData("address: a", "address: null", "undecided", "undecided")]
    [InlineData("address: 'a/{x}', parameters: {x: {enum: [p, q]}}", "address: 'a/{y}', parameters: {y: {enum: [p]}}", "request-narrowed", "response-narrowed")]
    [InlineData("address: a, bindings: {kafka: {topic: t, partitions: 1}}", "address: a, bindings: {kafka: {topic: u, partitions: 1}}", "undecided", "undecided")]
    [InlineData("address: a, bindings: {kafka: {topic: t, partitions: 1}}", "address: a, bindings: {kafka: {topic: t, partitions: 2}}", "", "")]
    public void A_channel_is_known_by_its_address(string old, string @new, string whenReceived, string whenSent)
    {
        static Contract With(string action, string channel) => Third($"c: {{{channel}}}", $"go: {{action: {action}, channel: @channels/c}}");

        Assert.Equal((whenReceived, whenSent), (Changed(With("receive", old), With("receive", @new)), Changed(With("send", old), With("send", @new))));
    }

    [Theory]
    [InlineData("x: {action: send, channel: @channels/c}", "y: {action: send, channel: @channels/c}", "")]
    [InlineData("x: {action: send, channel: @channels/c}", "x: {action: receive, channel: @channels/c}", "operation-added, operation-removed")]
    [InlineData("x: {action: send, channel: @channels/c}", "", "operation-removed")]
    [InlineData("x: {action: send, channel: @channels/c, x-deprecated: true, x-sunset: 2020-01-01}", "", "operation-sunset")]
    [InlineData("x: {action: send, channel: @channels/c}", "x: {action: send, channel: @channels/gone}", "contract-flaw, undecided")]
    [InlineData("x: {action: send, channel: @channels/c}",
        "y: {action: send, channel: @channels/c, messages: [@channels/c/messages/a]}, z: {action: send, channel: @channels/c, messages: [@channels/c/messages/b]}", "")]
    [InlineData("y: {action: send, channel: @channels/c, messages: [@channels/c/messages/a]}, z: {action: send, channel: @channels/c, messages: [@channels/c/messages/b]}",
        "y: {action: send, channel: @channels/c, messages: [@channels/c/messages/a]}", "message-removed, operation-removed")]
    public void Operations_are_known_by_what_they_do(string old, string @new, string expected) =>
        Assert.Equal(expected, Changed(Third($"c: {{address: c, messages: {{{Both}}}}}", old), Third($"c: {{address: c, messages: {{{Both}}}}}", @new)));

    [Theory]
    [InlineData("{maxLength: 3}", "{maxLength: 9}", "response-widened", "request-widened")]
    [InlineData("{maxLength: 9}", "{maxLength: 3}", "response-narrowed", "request-narrowed")]
    [InlineData("{}", null, "operation-removed", "message-removed")]
    [InlineData(null, "{}", "message-added", "request-part-required")]
    public void A_reply_flows_the_other_way(string? old, string? @new, string whenReceived, string whenSent)
    {
        static Contract With(string action, string schema) => Third(
            $"c: {{address: c}}, r: {{messages: {{{(schema is null ? "" : $"m: {{payload: {schema}}}")}}}}}",
            $"go: {{action: {action}, channel: @channels/c{(schema is null ? "" : ", reply: {address: {location: '$message.header#/to'}, channel: @channels/r}")}}}");

        Assert.Equal((whenReceived, whenSent), (Changed(With("receive", old), With("receive", @new)), Changed(With("send", old), With("send", @new))));
    }

    [Theory]
    [InlineData("p: {host: h, protocol: kafka}", "", "p: {host: other, protocol: kafka}", "", "")]
    [InlineData("p: {host: h, protocol: kafka}", "", "q: {host: h, protocol: amqp}", "", "protocol-changed")]
    [InlineData("p: {host: h, protocol: ws, pathname: /v1}", "", "p: {host: h, protocol: ws, pathname: /v2}", "", "base-path-changed")]
    [InlineData("p: {host: h, protocol: ws}, q: {host: i, protocol: mqtt}", "", "p: {host: h, protocol: ws}", "", "server-removed")]
    [InlineData("p: {host: h, protocol: ws}, q: {host: i, protocol: ws}", "", "p: {host: h, protocol: ws}, q: {host: i, protocol: ws, security: [{type: plain}]}", "", "credentials-insufficient")]
    [InlineData("p: {host: h, protocol: ws, security: [{type: plain}]}", "", "p: {host: h, protocol: ws, security: [{type: scramSha256}]}", "", "credentials-insufficient")]
    [InlineData("p: {host: h, protocol: ws, security: [{type: plain}]}", "", "p: {host: h, protocol: ws}", "{type: plain}", "")]
    [InlineData("p: {host: h, protocol: ws}", "{type: plain}", "p: {host: h, protocol: ws}", "{type: plain}, {type: X509}", "credentials-relaxed")]
    [InlineData("", "{type: oauth2, flows: {}, scopes: [a]}", "", "{type: oauth2, flows: {}, scopes: [a, b]}", "credentials-insufficient")]
    public void Clients_connect_and_sign_in_whichever_way_messages_flow(string oldServers, string oldSecurity, string newServers, string newSecurity, string expected)
    {
        static Contract With(string action, string servers, string security) =>
            Third("c: {address: c}", $"go: {{action: {action}, channel: @channels/c, security: [{security}]}}", $"servers: {{{servers}}}");

        Assert.All(["send", "receive"], action => Assert.Equal(expected, Changed(With(action, oldServers, oldSecurity), With(action, newServers, newSecurity))));
    }

    [Fact]
    public void A_document_and_its_conversion_to_version_3_do_not_differ()
    {
        var second = Second(
            $$$"""
            'pots/{id}': {parameters: {id: {schema: {type: integer, minimum: 1}} }, subscribe: {message: {oneOf: [{payload: {{{Fired}}} }, {payload: {{{Cracked}}} }]}} },
              ask: {publish: {message: {payload: {type: string}} }}, answer: {subscribe: {message: {payload: {type: boolean}} }}
            """,
            "servers: {p: {url: 'mqtt://h:1883/v1', protocol: mqtt, security: [{login: []}]}}\ncomponents: {securitySchemes: {login: {type: userPassword}}}");
        var third = Third(
            $"pots: {{address: 'pots/{{id}}', parameters: {{id: {{}}}}, messages: {{{Both}}}}}, " +
            "q: {address: ask, messages: {q: {payload: {type: string}}}}, a: {address: answer, messages: {a: {payload: {type: boolean}}}}",
            "tell: {action: send, channel: @channels/pots}, ask: {action: receive, channel: @channels/q, reply: {channel: @channels/a}}",
            "servers: {p: {host: 'h:1883', pathname: /v1, protocol: mqtt, security: [@components/securitySchemes/user]}}\ncomponents: {securitySchemes: {user: {type: userPassword}}}");

        Assert.Equal(("", ""), (Changed(second, third), Changed(third, second)));
    }

    [Fact]
    public void A_message_with_no_operation_has_no_direction_so_its_change_is_undecided()
    {
        static Contract With(string schema) => Third($"c: {{address: c, messages: {{m: {{payload: {schema}}}}}}}", "");

        Assert.Equal(("undecided", ""), (Changed(With("{maxLength: 9}"), With("{maxLength: 3}")), Changed(With("{maxLength: 9}"), With("{maxLength: 9}"))));
    }

    [Theory]
    [InlineData("pot.avsc", "application/vnd.apache.avro;version=1.9.0", "{\"type\": \"int\"}", "{\"type\": \"long\"}")]
    [InlineData("pot.proto", "application/vnd.google.protobuf;version=3", "message Pot { int32 a = 1; }", "message Pot { int64 a = 1; }")]
    [InlineData("pot.proto", "application/vnd.google.protobuf;version=3", "message Pot {\n  // a: b\n  int32 a = 1;\n}", "message Pot {\n  // a: b\n  int64 a = 1;\n}")]
    public void A_change_in_a_file_that_is_not_read_is_undecided(string file, string format, string old, string @new)
    {
        using var folder = new TempFolder();
        Contract With(string version, string text)
        {
            folder.Write($"{version}/{file}", text);
            return Contract.Load(Input.From(folder.Write($"{version}/api.yaml", Text("2.6.0", $"channels: {{c: {{publish: {{message: {{schemaFormat: '{format}', payload: {{$ref: {file}}}}}}}}}}}"))));
        }

        Assert.Equal("schema-not-read, undecided", Changed(With("old", old), With("new", @new)));
    }

    [Fact]
    public void Contracts_of_unlike_kinds_are_refused() => Assert.Contains(
        "compare two contracts of one kind", Assert.Throws<PlumblineException>(() => Changes.Between(Doing("send", ""), Changes.Contract("{}"))).Message, StringComparison.Ordinal);
}
