using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Plumbline.Contracts;
using Plumbline.Mock;

namespace Plumbline.Cli.Tests;

/// <summary>The six examples of the Arazzo specification. They name real hosts, so each run is dry or has a URL on loopback.</summary>
public sealed class ArazzoSuiteTests
{
    private const string BnplFolder = "https://raw.githubusercontent.com/OAI/Arazzo-Specification/main/examples/1.0.0/";

    private static string Suite => SharedData.PathOf("suites/arazzo");

    [Theory]
    [InlineData("ExtendedParametersExample.arazzo.yaml", "8:10", "animals.yaml: no such file")]
    [InlineData("LoginAndRetrievePets.arazzo.yaml", "10:8", "cannot read the source petStoreDescription")]

    // The contract has Par, and an operationId is case-sensitive.
    [InlineData("FAPI-PAR.arazzo.yaml", "102:22", "no operation \"PAR\" (did you mean \"Par\"?)")]

    // The step reads an output of its own, which only the step before it has.
    [InlineData("bnpl-arazzo.yaml", "231:16", "the step authenticateCustomerAndAuthorizeLoan has no output \"redirectAuthToken\"")]
    public void A_missing_source_or_a_flaw_is_named(string file, string place, string cause)
    {
        var result = Plumb.Run(["run", file, "--dry-run", "--ref-map", $"{BnplFolder}={Suite}"], Suite);

        Assert.Equal(2, result.ExitCode);
        Assert.StartsWith($"error: {file}:{place}: ", result.Stderr);
        Assert.Contains(cause, result.Stderr);
    }

    [Theory]
    [InlineData("FAPI-PAR.arazzo.yaml", "auth-api=FAPI-PAR.openapi.yaml", "auth-api.PAR", "auth-api.Par")]
    [InlineData(
        "bnpl-arazzo.yaml",
        "BnplApi=bnpl-openapi.yaml",
        "authenticateCustomerAndAuthorizeLoan.outputs",
        "initiateBnplTransaction.outputs",
        "outputs.loanTransactionId",
        "outputs.loanTransactionResourceUrl",
        "Plan.finalizedPaymentPlan",
        "Plan.outputs.finalizedPaymentPlan")]
    public void A_refused_file_loads_once_its_flaws_are_mended(string file, string source, params string[] edits)
    {
        using var folder = new TempFolder();
        var mended = edits.Chunk(2).Aggregate(File.ReadAllText(Path.Combine(Suite, file)), (text, edit) => text.Replace(edit[0], edit[1]));

        var result = Plumb.Run(["run", folder.Write(file, mended), "--dry-run", "--source", source], Suite);

        Assert.Equal((0, ""), (result.ExitCode, result.Stderr));
        Assert.Contains("1 workflow loaded", result.Stdout);
    }

    [Theory]
    [InlineData("ExtendedParametersExample.arazzo.yaml", "animals", "POST /animals", "GET /animals")]
    [InlineData("LoginAndRetrievePets.arazzo.yaml", "petStoreDescription", "GET /login", "GET /pet/findByStatus")]
    public async Task A_file_whose_source_is_missing_runs_on_a_stand_in(string file, string source, params string[] requests)
    {
        using var folder = new TempFolder();
        var contract = folder.Write("api.yaml", """
            openapi: 3.1.0
            info: { title: Stand-in, version: '1' }
            paths:
              /animals:
                post: { operationId: postAnimal, responses: &any { '200': { description: Done. } } }
                get: { operationId: getRandomAnimal, responses: *any }
              /login:
                get:
                  operationId: loginUser
                  responses:
                    '200': &text
                      description: Done.
                      headers: { X-Expires-After: &header { required: true, schema: { type: integer } }, X-Rate-Limit: *header }
                      content: { application/json: { schema: { type: string }, example: session } }
              /pet/findByStatus: { get: { responses: { '200': *text } } }
            """);
        string[] inputs = source == "animals" ? [] : ["-i", "username=ann", "-i", "password=hush-hush"];

        Assert.Equal(requests, await RunOnMockAsync(contract, [file, "--source", $"{source}={contract}", .. inputs]));
    }

    [Fact]
    public async Task The_coupon_workflows_pass_on_a_mock_of_their_contract() => Assert.Equal(
        ["GET /pet/findByTags", "GET /pet/10/coupons", "POST /store/order", "GET /pet/findByStatus", "POST /store/order"],
        await RunOnMockAsync(Path.Combine(Suite, "pet-coupons.openapi.yaml"), ["pet-coupons.arazzo.yaml", "-i", """my_pet_tags=["puppy"]""", "-H", "Authorization: Bearer any"]));

    // Their contract describes no bodies, so a mock of it would give no tokens.
    [Fact]
    public async Task The_oauth_workflows_pass_their_code_and_tokens_on()
    {
        var grants = new ConcurrentQueue<string>();
        await using var app = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=None"]).Build();
        app.Run(async http =>
        {
            if (http.Request.HasFormContentType && await http.Request.ReadFormAsync() is var form)
            {
                grants.Enqueue($"{form["grant_type"]} {form["code"]}{form["refresh_token"]}".Trim());
            }

            await http.Response.WriteAsJsonAsync(new { code = "the-code", access_token = "the-access", refresh_token = "the-refresh", expires_in = 60 });
        });
        await app.StartAsync(TestContext.Current.CancellationToken);
        string[] inputs = ["client_id=a", "client_secret=hush-hush", "redirect_uri=/back"];

        var result = Plumb.Run(
            ["run", "oauth.arazzo.yaml", "--url", app.Urls.Single(), "-f", "json", .. inputs.SelectMany(input => new[] { "-i", input, "-i", $"my_{input}" })], Suite);

        Assert.Equal([true, true, true], Verdicts.In(result).Values);
        Assert.Equal(["authorization_code the-code", "refresh_token the-refresh", "client_credentials", "authorization_code the-code"], grants);
    }

    private static async Task<string[]> RunOnMockAsync(string contract, string[] args)
    {
        await using var mock = new MockServer(Contract.Load(Input.From(contract)));
        var url = await mock.StartAsync();

        var result = Plumb.Run(["run", .. args, "--url", url.AbsoluteUri], Suite);

        Assert.True(result.ExitCode == 0, result.Stdout + result.Stderr);
        return [.. mock.Requests.Select(request => $"{request.Method} {request.Path}")];
    }
}
