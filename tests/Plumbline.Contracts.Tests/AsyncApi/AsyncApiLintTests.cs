using System.Text.Json;
using Plumbline.TestSupport;

namespace Plumbline.Contracts.Tests;

public class AsyncApiLintTests
{
    private const string Folder = "tests/Plumbline.Contracts.Tests/AsyncApi/";
    private const string Structure3 = "asyncapi-3-document-unresolved";

    // Each is one edit to the sound document of its version, and the errors that it brings.
    private static readonly (int Version, string Old, string New, string Errors)[] Edits =
    [
        (2, "", "", ""),
        (2, "asyncapi: 2.6.0", "asyncapi: 2.4.0", ""),
        (2, "      operationId: tellPots\n", "", ""),
        (2, "messageId: cracked", "messageId: cracked\n            schemaFormat: application/schema+yaml;version=draft-07", ""),
        (2, "cause: {type: string, maxLength: 80}", "cause: {type: string, nullable: true, default: 7}", ""),
        (2, "  title: Kiln\n", "", "asyncapi-schema"),
        (2, "    protocol: mqtt\n", "", "asyncapi-schema"),
        (2, "    subscribe:", "    subscribes:", "asyncapi-schema"),
        (2, "location: $message.header#/trace", "location: header/trace", "asyncapi-schema"),
        (2, "{type: userPassword}", "{type: apiKey, in: header}", "asyncapi-schema"),
        (2, "cause: {type: string,", "cause: {type: text,", "asyncapi-payload"),
        (2, "messages/Fired'", "messages/Fried'", "invalid-ref"),
        (2, "operationId: tellPots", "operationId: takeOrder", "asyncapi-operation-operationId-uniqueness"),
        (2, "messageId: cracked", "messageId: fired", "asyncapi-message-messageId-uniqueness"),
        (2, "kilns/{kiln}/orders", "kilns/{kiln}/orders/{shelf}", "asyncapi-channel-parameters"),
        (2, "\n  pots:", "\n  pots?glazed=true:", "asyncapi-channel-no-query-nor-fragment"),
        (2, ":{port}", ":{port}/{site}", "asyncapi-server-variables"),
        (2, "servers: [live]", "servers: [test]", "asyncapi-channel-servers"),
        (2, "- login: []", "- logon: []", "asyncapi-server-security"),
        (2, "- token: [fire]", "- token: [cool]", "asyncapi-operation-security"),
        (2, "{name: pots, description", "{name: firing, description", "asyncapi-tags-uniqueness"),
        (2, "heat: 950", "heat: 95", "asyncapi-message-examples"),
        (2, "default: 1000", "default: 10", "asyncapi-schema-default"),
        (2, "headers: {type: object, properties: {trace: {type: string}}}", "headers: {type: array}", "asyncapi-headers-schema-type-object asyncapi-message-examples"),
        (3, "", "", ""),
        (3, "asyncapi: 3.0.0", "asyncapi: 3.1.0", ""),
        (3, "    address: pots\n", "", ""),
        (3, "heat: 950", "heat: 95", ""),
        (3, "application/schema+json;version=draft-07\n          schema: {type: boolean}", "application/vnd.apache.avro;version=1.9.0\n          schema: {type: record, name: R, fields: []}", ""),
        (3, "action: send", "action: publish", Structure3),
        (3, "    channel: {$ref: '#/channels/pots'}\n", "", Structure3),
        (3, "    host:", "    url:", Structure3),
        (3, "description: Which kiln.", "schema: {type: integer}", Structure3),
        (3, "schema: {type: boolean}", "schema: {required: true}", Structure3),
        (3, "availableScopes", "scopes", Structure3),
        (3, "qos: 1", "qos: 3", Structure3),
        (3, "maxLength: 80", "enum: []", $"{Structure3} schema-unsatisfiable"),
        (3, "info:\n", "info: {$ref: '#/x-info'}\nx-info:\n", Structure3),
        (3, "'#/channels/pots'", "'#/channels/jugs'", "invalid-ref"),
        (3, "'#/servers/live'", "'#/servers/test'", "invalid-ref"),
        (3, "'#/channels/orders/messages/order'", "'#/channels/pots/messages/fired'", "asyncapi-3-operation-messages"),
        (3, "'#/channels/orders/messages/order'", "'#/components/messages/Order'", "asyncapi-3-operation-messages"),
        (3, "'#/channels/pots'}\ncomponents:", "'#/components/channels/spare'}\ncomponents:\n  channels: {spare: {address: spare}}", "asyncapi-3-operation-channel"),
        (3, "kilns/{kiln}/orders", "kilns/{kiln}/{shelf}", "asyncapi-channel-parameters"),
        (3, "kilns/{kiln}/orders", "kilns/orders", "asyncapi-channel-parameters"),
        (3, "address: pots", "address: pots/{shelf}", ""),
    ];

    [Fact]
    public void Each_fault_is_an_error_under_its_own_rule_alone() => Assert.All(Edits, edit =>
        Assert.Equal(edit.Errors, Rules(Lint(Edited(edit.Version, edit.Old, edit.New)).Where(finding => finding.Severity == Severity.Error))));

    [Fact]
    public async Task The_verdicts_agree_with_those_of_AsyncAPIs_own_parser()
    {
        using var folder = new TempFolder();

        // The parser takes over half a second for a document, so by default it sees every other one.
        var edits = Edits.Where((edit, i) => i % 2 == 0 || Environment.GetEnvironmentVariable("PLUMBLINE_SOAK") is not null).ToArray();
        var files = edits.Select((edit, i) => folder.Write($"{i}.yaml", Edited(edit.Version, edit.Old, edit.New))).ToArray();

        var peer = await NodePeer.RunScriptAsync("@asyncapi/parser", Repository.PathOf(Folder + "parser-verdicts.js"), files);

        Assert.True(peer.ExitCode == 0, peer.Stderr);
        var theirs = JsonSerializer.Deserialize<string[][]>(peer.Stdout);
        Assert.Equal(files.Length, theirs.Length);
        Assert.All(files, (file, i) => Assert.True(theirs[i].Length > 0 == ContractLinter.Lint(Input.From(file)).Fails(), $"{edits[i]}: {string.Join("; ", theirs[i])}"));
    }

    [Theory]
    [InlineData(2, "", "", "")]
    [InlineData(3, "", "", "")]
    [InlineData(2, "      operationId: tellPots\n", "", "asyncapi-operation-operationId")]
    [InlineData(2, "\n  pots:", "\n  pots/:", "asyncapi-channel-no-trailing-slash")]
    [InlineData(2, "maxLength: 80", "nullable: true", "unknown-keyword")]
    [InlineData(2, "maxLength: 80", "default: 7", "asyncapi-payload-default")]
    [InlineData(2, "  schemas:\n", "  schemas:\n    Spare: {}\n", "asyncapi-unused-components-schema")]
    [InlineData(2, "kilns/{kiln}/orders", "kilns/orders", "asyncapi-channel-parameters")]
    [InlineData(2, "examples: [1200]", "examples: [hot]", "asyncapi-schema-examples")]
    [InlineData(3, "address: pots", "address: pots/{shelf}", "asyncapi-channel-parameters")]
    [InlineData(3, "address: pots", "address: pots?glazed=true", "asyncapi-3-channel-no-query-nor-fragment")]
    [InlineData(3, "{$ref: '#/channels/pots'}", "{address: pots}", "asyncapi-3-operation-channel")]
    [InlineData(3, "heat: 950", "heat: 95", "asyncapi-message-examples")]
    [InlineData(3, "address: null", "address: receipts", "asyncapi-3-reply-address")]
    [InlineData(3, "scopes: [fire]", "scopes: [cool]", "asyncapi-3-operation-security")]
    [InlineData(3, "default: '8883'", "default: '80'", "asyncapi-server-variables")]
    [InlineData(3, "application/schema+json;version=draft-07", "application/raml+yaml;version=1.0", "asyncapi-3-payload-unsupported-schemaFormat")]
    [InlineData(3, "application/schema+json;version=draft-07\n          schema: {type: boolean}",
        "application/vnd.oai.openapi;version=3.0.0\n          schema: {type: number, nullable: true, default: null, minimum: 0, exclusiveMinimum: true}", "")]
    public void What_leaves_a_document_valid_is_no_error(int version, string old, string @new, string expected)
    {
        var findings = Lint(Edited(version, old, @new)).Where(finding => finding.Rule != "asyncapi-latest-version").ToList();

        Assert.Equal(expected, Rules(findings));
        Assert.DoesNotContain(findings, finding => finding.Severity == Severity.Error);
    }

    [Theory]
    [InlineData(2, "maxLength: 80", "minLength: 90, maxLength: 80", "schema-unsatisfiable")]
    [InlineData(3, "trace: {type: string}", "trace: {oneOf: [{type: string}, {type: string, maxLength: 3}]}", "oneof-overlap")]
    public void The_solver_is_asked_about_payloads_and_headers(int version, string old, string @new, string rule) =>
        Assert.Contains(Lint(Edited(version, old, @new)), finding => finding.Rule == rule);

    [Fact]
    public void Every_rule_is_in_the_manual() => Assert.All(AsyncApiRules.All, rule => Assert.Matches(
        $"`{rule.Id}`|`{rule.Id.Replace("asyncapi-3-", "asyncapi-", StringComparison.Ordinal)}` \\*", File.ReadAllText(Repository.PathOf("docs/asyncapi.md"))));

    [Fact]
    public void A_fault_in_another_file_is_found_there()
    {
        using var folder = new TempFolder();
        folder.Write("pots.yaml", "address: pots\nmessages: {fired: {contentType: 7}}");
        var file = folder.Write("api.yaml", Events.Text("3.0.0", """
            channels: {pots: {$ref: pots.yaml}}
            operations: {tell: {action: send, channel: @channels/pots, messages: [{$ref: 'pots.yaml#/messages/fired'}]}}
            """));

        var error = Assert.Single(ContractLinter.Lint(Input.From(file)).Findings, finding => finding.Severity == Severity.Error);

        Assert.Equal(("asyncapi-3-document-resolved", "pots.yaml", 2), (error.Rule, Path.GetFileName(error.Location.File), error.Location.Line));
    }

    [Fact]
    public void The_two_versions_of_the_sound_document_describe_one_API() => Assert.Equal(
        "message-added", Events.Changed(Contract.Parse(Edited(2, "", "")), Contract.Parse(Edited(3, "", ""))));

    private static string Edited(int version, string old, string @new)
    {
        var text = File.ReadAllText(Repository.PathOf($"{Folder}kiln-{version}.yaml"));
        var start = text.IndexOf(old, StringComparison.Ordinal);
        return text[..start] + @new + text[(start + old.Length)..];
    }

    private static IReadOnlyList<Finding> Lint(string text) => ContractLinter.Lint(Input.FromText(text, "api.yaml")).Findings;

    private static string Rules(IEnumerable<Finding> findings) => string.Join(' ', findings.Select(finding => finding.Rule).Distinct().Order(StringComparer.Ordinal));
}
