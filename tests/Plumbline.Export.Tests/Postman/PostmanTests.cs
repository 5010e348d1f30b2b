using System.Text.Json;

namespace Plumbline.Export.Tests;

public sealed class PostmanTests
{
    [Fact]
    public async Task Newman_sends_valid_requests_and_checks_their_statuses()
    {
        await using var library = await WatchedApi.LibraryAsync();
        await using var awkward = await WatchedApi.AwkwardAsync();
        using var folder = new TempFolder();
        var tokens = new
        {
            SERVICE_TOKEN = await library.TokenAsync("grant_type=client_credentials&client_id=catalogue-sync&client_secret=sample-client-secret"),
            STAFF_TOKEN = await library.TokenAsync("grant_type=password&username=librarian&password=sample-password"),
        };
        var secrets = new { API_TOKEN = "t", LOGIN_USERNAME = "ann", LOGIN_PASSWORD = "p", API_KEY = "k", QUERY_KEY = "q", SESSION_KEY = "s" };
        var strict = Export("openapi: 3.1.0\npaths: {/missing: {get: {responses: {2XX: {}, 400: {}}}}}").Text;
        object[][] runs =
        [
            [folder.Write("library.json", library.Export(ExportTarget.Postman)), tokens],
            [folder.Write("awkward.json", awkward.Export(ExportTarget.Postman)), secrets],
            [folder.Write("strict.json", strict), new { baseUrl = library.Url }],
        ];

        var run = await NodePeer.RunScriptAsync("newman", Repository.PathOf("tests/Plumbline.Export.Tests/Postman/run-collections.cjs"), [JsonSerializer.Serialize(runs)]);

        Assert.True(run.ExitCode == 0, run.Stderr);
        var results = Value.Parse(run.Stdout);
        Assert.Equal(("[]", "[]"), (results[0]["failures"].ToString(), results[1]["failures"].ToString()));
        Assert.Contains("'404' to match", Assert.Single(results[2]["failures"].Items).GetString());
        Assert.All(library.Requests.SkipLast(1).SelectMany(request => request.Faults).Concat(awkward.Faults), Assert.Fail);
        Assert.Equal(library.Operations.Order(), library.Requests.SkipLast(1).Select(request => request.Operation).Order());
        Assert.Equal(awkward.Operations, awkward.Requests.Select(request => request.Operation));
        Assert.Equal($"{library.Operations.Count()}", results[0]["assertions"].ToString());
        Assert.Equal("201", results[0]["statuses"]["Create book"].ToString());
        Assert.DoesNotContain(results[0]["statuses"].Members, status => status.Value.ToString() is "401" or "403" or "415");
        Assert.Equal(["Bearer t", "Basic YW5uOnA=", null, null], awkward.Requests.Take(4).Select(request => request.Headers.GetValueOrDefault("Authorization")));
        Assert.Equal(("k", "theme=dark; sid=s"), (awkward.Requests[2].Headers["X-Key"], awkward.Requests[^1].Headers["Cookie"]));
        Assert.EndsWith("&%7B%7Bkey%7D%7D=q", awkward.Requests[2].Target);
        Assert.DoesNotContain("optional", awkward.Requests[0].Target);
    }

    [Fact]
    public void Only_our_own_variables_are_variables_and_secrets_are_empty()
    {
        var result = ContractExporter.Export(Input.From(SampleJobs.Awkward), ExportTarget.Postman, null, TestContext.Current.CancellationToken);
        var collection = Value.Parse(result.Text);

        var variables = collection["variable"].Items.Select(variable => (Key: variable["key"].GetString(), Text: variable["value"].GetString())).ToList();
        Assert.Equal(("baseUrl", "http://127.0.0.1:1"), variables[0]);
        Assert.All(variables.Skip(1), variable => Assert.Equal("", variable.Text));
        var rest = variables.Skip(1).Select(variable => $"{{{{{variable.Key}}}}}").Concat(["\"raw\": \"{{baseUrl}}", "[\"{{baseUrl}}\"]"])
            .Aggregate(result.Text, (text, ours) => text.Replace(ours, "", StringComparison.Ordinal));
        Assert.DoesNotContain("{{", rest);
        Assert.Equal("bearer", collection["auth"]["type"].GetString());
        var note = collection["item"][0]["item"][0];
        Assert.False(note["request"]["auth"].Exists);
        Assert.Equal("""{"key":"optional","value":"1","disabled":true}""", note["request"]["url"]["query"][1].ToString());
        Assert.Equal("200", note["response"][0]["code"].ToString());
        Assert.Contains(result.Warnings, warning => warning.Message.Contains("webhook", StringComparison.Ordinal));
    }

    [Fact]
    public void An_operation_keeps_its_id_when_others_come_and_has_a_variable_for_its_own_server()
    {
        const string Start = "openapi: 3.0.3\ninfo: {title: A}\nservers: [{url: /v1}]\npaths:\n";
        var before = Value.Parse(Export(Start + "  /a: {get: {}}").Text);
        var after = Value.Parse(Export(Start + "  /b: {get: {servers: [{url: 'https://files.example.com/'}]}}\n  /a: {get: {summary: New}}").Text);

        Assert.Equal(before["item"][0]["id"], after["item"][1]["id"]);
        Assert.NotEqual(after["item"][0]["id"], after["item"][1]["id"]);
        Assert.Equal("{{baseUrl2}}/b", after["item"][0]["request"]["url"]["raw"].GetString());
        Assert.Equal(["http://localhost/v1", "https://files.example.com"], after["variable"].Items.Select(variable => variable["value"].GetString()));
    }

    [Fact]
    public void A_listed_encoding_replaces_the_one_that_postman_would_ask_for() => Assert.Equal(
        """[{"key":"Accept-Encoding","value":"identity"}]""",
        Value.Parse(Export("openapi: 3.0.3\npaths: {/a: {get: {parameters: [{name: Accept-Encoding, in: header, schema: {enum: [identity]}}]}}}").Text)
            ["item"][0]["request"]["header"].ToString());

    private static ExportResult Export(string yaml) => ContractExporter.Export(Input.FromText(yaml, "api.yaml"), ExportTarget.Postman, null, TestContext.Current.CancellationToken);
}
