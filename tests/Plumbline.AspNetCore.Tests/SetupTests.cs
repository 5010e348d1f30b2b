using System.Net.Http.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Plumbline.Contracts;
using Plumbline.Rules;
using Plumbline.Schema;

namespace Plumbline.AspNetCore.Tests;

public sealed class SetupTests
{
    [Theory]
    [InlineData("2", 200)]
    [InlineData("1", 400)]
    public async Task A_selector_picks_the_contract_and_falls_back_to_the_default(string version, int status)
    {
        var second = Contract.Parse("""
            openapi: 3.1.0
            info: { title: Shop, version: '2' }
            paths: { /orders: { post: { requestBody: { content: { application/json: { schema: { required: [code] } } } } } } }
            """);
        await using var shop = await Shop.StartAsync(
            Shop.Replying(Shop.Order), options => options.ContractSelector = context => context.Request.Headers["api-version"] == "2" ? second : null);

        Assert.Equal(status, (await shop.SendAsync(HttpMethod.Post, "/orders", JsonContent.Create(new { code = 1 }), ("api-version", version))).Status);
    }

    [Theory]
    [InlineData("/notes/1", """{"text":"a","id":1}""", 200)]
    [InlineData("/notes/1", """{"id":1}""", 400)]
    [InlineData("/notes/1", """{"text":"a"}""", 500)]
    [InlineData("/drafts", """{"id":1}""", 200)]
    [InlineData("/drafts", "{}", 500)]
    [InlineData("/other", "{", 200)]
    public async Task Schemas_per_route_need_no_contract(string path, string body, int status)
    {
        var stored = JsonSchema.Parse("required: [id]");
        await using var shop = await Shop.StartAsync(Shop.EchoAsync, options => options
            .AddRequestSchema("post", "/notes/{id}", JsonSchema.Parse("required: [text]"))
            .AddResponseSchema("POST", "/notes/{id}", stored)
            .AddResponseSchema("POST", "/drafts", stored, "200").Contract = null);

        Assert.Equal(status, (await shop.PostAsync(body, path)).Status);
    }

    [Fact]
    public void Mistakes_in_setting_up_are_named_at_the_start()
    {
        var path = Repository.PathOf("samples/LendingLibrary/openapi.yaml");

        Assert.Contains("AddPlumbline", FaultOf(new ServiceCollection()));
        Assert.Contains("nothing to check against", FaultOf(new ServiceCollection().AddPlumbline(_ => { })));
        Assert.Contains("SampleRate", FaultOf(new ServiceCollection().AddPlumbline(path, options => options.SampleRate = 50)));
    }

    [Fact]
    public async Task A_rule_for_an_operation_that_is_not_there_is_logged_at_the_start()
    {
        var rules = RuleSet.Load(Input.FromText("""
            rules:
              - { name: kept, condition: 'true', message: a, operation: createOrder }
              - { name: lost, condition: 'true', message: a, operation: createOrdr }
            """, "rules.yaml"));

        await using var shop = await Shop.StartAsync(Shop.EchoAsync, options => options.Rules = rules);

        Assert.Matches("^Warning: A business rule is not enforced. lost: .*did you mean \"createOrder\"", Assert.Single(shop.Telemetry.Logs));
    }

    private static string FaultOf(IServiceCollection services)
    {
        using var provider = services.BuildServiceProvider();
        return Assert.Throws<InvalidOperationException>(() => new ApplicationBuilder(provider).UsePlumbline()).Message;
    }
}
