using System.Diagnostics;
using System.Xml.Linq;

namespace Plumbline.Cli.Tests;

public sealed class RunCommandTests : IDisposable
{
    private const string Contract = """
        openapi: 3.1.0
        paths:
          /kilns/{id}:
            get:
              operationId: read
              parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
              responses: {'200': {description: a, content: {application/json: {schema: {properties: {heat: {type: integer}}}}}}}
        """;

    private readonly TempFolder _folder = new();
    private readonly DocumentServer _server;
    private readonly SemaphoreSlim _silences = new(0);

    public RunCommandTests()
    {
        _server = new DocumentServer(Answer);
        _folder.Write("flows/api.yaml", Contract);
        _folder.Write("flows/kilns.yaml", """
            arazzo: 1.0.1
            sourceDescriptions: [{name: api, url: api.yaml}]
            workflows:
            - workflowId: heat
              x-plumb-tags: [smoke]
              inputs: {required: [id], properties: {id: {type: integer}, apiKey: {type: string}}}
              steps:
              - stepId: read
                operationId: read
                parameters: [{name: id, in: path, value: $inputs.id}, {name: k, in: query, value: $inputs.apiKey}]
                successCriteria: [{condition: $response.body#/heat == 900}]
            - workflowId: extras
              x-plumb-unique: {name: uuid}
              steps:
              - stepId: xml
                x-plumb-request: /xml?{$inputs.name}
                successCriteria: [{context: $response.body, type: xpath, condition: "matches(/a/b, '^h') and count(//b) = 1"}]
              - stepId: json
                x-plumb-request: /kilns/1
                x-plumb-body: {heat: 901}
                x-plumb-diff: {tolerance: 1}
                x-plumb-schema: {required: [heat]}
                x-plumb-rules: [{name: hot, condition: heat > 800}]
                x-plumb-distinct: $.*
                x-plumb-time-limit: 1m
            """);
    }

    private string Url => $"http://{_server.Host}";

    private string[] Targets => [.. _server.Requests.Select(head => head.Split(' ')[1])];

    public void Dispose()
    {
        _server.Dispose();
        _silences.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_folder_passes_with_every_kind_of_check()
    {
        var result = Run("flows", "--url", Url, "--input", "id=1", "--har", "run.har");

        Assert.Equal((0, ""), (result.ExitCode, result.Stderr));
        Assert.Contains("Workflows: 2 passed, in 3 requests.", result.Stdout);
        Assert.Contains("/kilns/1", File.ReadAllText(Path.Combine(_folder.Root, "run.har")));
    }

    [Fact]
    public void A_failure_shows_the_exchange_without_the_env_file_s_secrets()
    {
        _folder.Write("test.env", "ID=2\nAPI_KEY=hush-1\nGATE='hush-2'");
        _folder.Write("plumb.yaml", "auth: {default: {bearer: '${GATE}'}}");
        var result = Run("flows/kilns.yaml", "--url", Url, "--env-file", "test.env", "--fail-fast");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains($"expected: 900\n  actual:   20\n  curl '{Url}/kilns/2?k=***' -H 'Authorization: Bearer ***'\n  < 200\n", result.Stdout);
        Assert.Contains("  failed   heat\n  skipped  extras\n", result.Stdout);
        Assert.Matches("(?s)k=hush-1.*Bearer hush-2", Assert.Single(_server.Requests));
    }

    [Fact]
    public void Each_row_is_a_test_case()
    {
        _folder.Write("rows.csv", "ID\n1\n2\n3\n");
        var result = Run("flows", "--url", Url, "--tag", "smoke", "--data", "rows.csv", "--workers", "3", "-f", "junit");
        var cases = XDocument.Parse(result.Stdout).Descendants("testcase").Select(test => (test.Attribute("name").Value, test.Element("failure") is null));

        Assert.Equal([("heat (row 1)", true), ("heat (row 2)", false), ("heat (row 3)", false)], cases);
        Assert.Equal(1, result.ExitCode);
    }

    [Fact]
    public void A_source_comes_from_the_api_a_copy_or_a_named_file()
    {
        _folder.Write("far.yaml", $"arazzo: 1.0.0\nsourceDescriptions: [{{name: far, url: '{Url}/api.yaml'}}]\n"
            + "workflows: [{workflowId: w, steps: [{stepId: s, operationId: read, parameters: [{name: id, in: path, value: 1}]}]}]");

        Assert.Contains("--allow-remote-refs", Run("far.yaml").Stderr);
        Assert.Equal(0, Run("far.yaml", "--dry-run", "--ref-map", $"{Url}=flows").ExitCode);
        Assert.Equal(0, Run("far.yaml", "--source", "far=flows/api.yaml", "--server", $"far={Url}").ExitCode);
        Assert.Equal(0, Run("far.yaml", "--url", Url).ExitCode);
        Assert.Equal(["/kilns/1", "/api.yaml", "/kilns/1"], Targets);
    }

    [Theory]
    [InlineData("flows --input id=1", "--url")]
    [InlineData("flows --url @", "the inputs of heat are not valid")]
    [InlineData("flows --url @ --input hush", "--input takes NAME=VALUE")]
    [InlineData("flows --url @ --tag smok", "did you mean \"smoke\"")]
    [InlineData("flows --url @ -i id=1 --server apy=@", "did you mean \"api\"")]
    [InlineData("flows --url @ --env-file gone", "no such file")]
    [InlineData("flows/api.yaml --url @", "use plumb test")]
    public void Bad_input_is_exit_2_and_sends_nothing(string arguments, string cause)
    {
        var result = Run(arguments.Replace("@", Url).Split(' '));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Stderr);
        Assert.Empty(Targets);
    }

    [Theory]
    [InlineData("INT", "/kilns/1")]
    [InlineData("TERM", "/kilns/1")]
    [InlineData("INT", "/silent")]
    public async Task A_signal_leads_to_the_clean_up_and_a_second_ends_that(string signal, string cleanUp)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        _folder.Write("slow.yaml", $"arazzo: 1.0.1\nworkflows: [{{workflowId: w, steps: [{{stepId: s, x-plumb-request: /silent}}], x-plumb-cleanup: [{{stepId: c, x-plumb-request: {cleanUp}}}]}}]");
        using var process = Plumb.Start(["run", "slow.yaml", "--url", Url, "--request-timeout", "5m"], _folder.Root);
        for (var signals = cleanUp == "/silent" ? 2 : 1; signals > 0; signals--)
        {
            Assert.True(await _silences.WaitAsync(TimeSpan.FromMinutes(1)));
            using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        }

        var stdout = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();

        Assert.Equal(130, process.ExitCode);
        Assert.Equal(["/silent", cleanUp], Targets);
        Assert.Equal(cleanUp != "/silent", stdout.Contains("The run was interrupted."));
    }

    private PlumbResult Run(params string[] arguments) => Plumb.Run(["run", .. arguments], _folder.Root);

    private byte[] Answer(string target)
    {
        if (target == "/silent")
        {
            _silences.Release();
            return null;
        }

        return target.Split('?')[0] switch
        {
            "/api.yaml" => DocumentServer.Response("200 OK", Contract),
            "/xml" => DocumentServer.Response("200 OK\r\nContent-Type: text/xml", "<a><b>hot</b></a>"),
            var path => DocumentServer.Response("200 OK\r\nContent-Type: application/json", $$"""{"heat":{{path[^1] switch { '1' => "900", '2' => "20", _ => "\"900\"" }}}}"""),
        };
    }
}
