using Plumbline.Testing;

namespace Plumbline.Pact.Tests;

public sealed class VerifierCallbackTests : IDisposable
{
    private const string Http = """
        {"description": "a pot", "providerStates": [{"name": "a pot exists", "params": {"id": 1, "colour": "red"}}, {"name": "the shop is open"}],
         "request": {"method": "GET", "path": "/pots/0", "generators": {"path": {"type": "ProviderState", "expression": "/${colour}/${id}"}}}, "response": {"status": 200}}
        """;

    private const string Message = """{"description": "a pot is fired", "providerStates": [{"name": "a pot exists"}], "contents": {"id": 1}, "metadata": {"topic": "kiln"}}""";

    private readonly TempFolder _folder = new();
    private readonly List<string> _log = [];
    private readonly DocumentServer _provider;

    public VerifierCallbackTests() => _provider = new(target =>
    {
        _log.Add(target);
        return DocumentServer.Response("200 OK");
    });

    public void Dispose()
    {
        _provider.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task States_are_set_up_in_order_give_values_and_are_torn_down_in_reverse()
    {
        var report = await Verifier(Http)
            .BeforeEach(Logged)
            .WithState("a pot exists", async state =>
            {
                await Task.Yield();
                Logged(state);
                state.Provide("id", $"{state.Parameters["colour"].GetString()}-7");
            })
            .WithOtherStates(Logged)
            .VerifyAsync();

        Assert.Empty(report.Findings);
        Assert.Equal(["+", "+a pot exists", "+the shop is open", "/red/red-7", "-the shop is open", "-a pot exists", "-"], _log);
    }

    [Fact]
    public async Task A_set_up_that_throws_fails_its_interaction_and_what_it_made_is_torn_down()
    {
        var report = await Verifier(Http).WithOtherStates(state =>
        {
            Logged(state);
            state.OnTearDown(() => Task.FromException(new IOException("the disk is full")));
            Assert.Fail("no database");
        }).VerifyAsync();

        Assert.Equal(["+a pot exists", "-a pot exists"], _log);
        Assert.Equal(
            ["setting up the state \"a pot exists\" failed: FailException: no database", "tearing down the state \"a pot exists\" failed: IOException: the disk is full"],
            report.Findings.Select(finding => finding.Message));
        Assert.Equal(CaseOutcome.Failed, Assert.Single(report.Cases).Outcome);
    }

    [Fact]
    public async Task A_cancelled_run_tears_down_and_does_not_pass()
    {
        using var stop = new CancellationTokenSource();

        var report = await Verifier($"{Http}, {Http}").WithOtherStates(async state =>
        {
            Logged(state);
            await stop.CancelAsync();
            state.CancellationToken.ThrowIfCancellationRequested();
        }).VerifyAsync(cancellationToken: stop.Token);

        Assert.Equal(["+a pot exists", "-a pot exists"], _log);
        Assert.Equal([CaseOutcome.Skipped, CaseOutcome.Skipped], report.Cases.Select(result => result.Outcome));
        Assert.Equal((true, "pact-incomplete"), (report.Fails(), Assert.Single(report.Findings).Rule));
    }

    [Fact]
    public async Task A_misspelt_state_and_a_missing_value_are_reported()
    {
        var report = await Verifier(Http.Replace("${id}", "${key}")).WithState("a pot exists", Logged).WithState("the shop is opne", Logged).VerifyAsync();

        Assert.Equal(
            ["nothing sets up the state \"the shop is open\"", "no provider state gave a value for \"key\", so the pact's example was sent"],
            report.Findings.Select(finding => finding.Message));
        Assert.Contains("the shop is opne", report.Findings[0].Hint);
        Assert.Contains("/pots/0", _log);
    }

    [Fact]
    public async Task A_provider_that_goes_away_costs_no_earlier_verdict()
    {
        var report = await Verifier($"{Http}, {Http}, {Http}")
            .WithOtherStates(_ => { })
            .BeforeEach(state => state.OnTearDown(_provider.Dispose))
            .VerifyAsync();

        Assert.Equal([CaseOutcome.Passed, CaseOutcome.Skipped, CaseOutcome.Skipped], report.Cases.Select(result => result.Outcome));
        Assert.True(report.Fails());
        Assert.StartsWith("cannot reach", Assert.Single(report.Failures).Message);
    }

    [Fact]
    public async Task An_injected_line_break_never_becomes_a_header()
    {
        var pact = Http.Replace("\"generators\": {", "\"headers\": {\"X-Pot\": \"1\"}, \"generators\": {\"header\": {\"X-Pot\": {\"type\": \"ProviderState\", \"expression\": \"${tag}\"}}, ");

        var report = await Verifier(pact).WithOtherStates(state => state.Provide("tag", "a\r\nX-Admin: yes")).VerifyAsync();

        Assert.Equal("pact-unverifiable", Assert.Single(report.Findings).Rule);
        Assert.Empty(_log);
    }

    [Theory]
    [InlineData("a pot is fired", """{"id": 1, "more": true}""", "kiln")]
    [InlineData("a pot is fired", """{"id": 2}""", "shop", "pact-metadata", "pact-body")]
    [InlineData("a pot is fired", null, "kiln", "pact-no-response")]
    [InlineData("a pot is glazed", """{"id": 1}""", "kiln", "pact-unverifiable")]
    public async Task A_message_comes_from_its_callback_with_no_url(string description, string? json, string topic, params string[] rules)
    {
        var report = await new PactVerifier(new() { Pacts = [Write("messages", Message)] })
            .WithState("a pot exists", Logged)
            .WithMessage(description, () =>
            {
                var message = ProducedMessage.Json(json);
                message.Metadata["topic"] = topic;
                return message;
            })
            .VerifyAsync();

        Assert.Equal(rules, report.Findings.Select(finding => finding.Rule));
        Assert.Equal(["+a pot exists", "-a pot exists"], _log);
    }

    private void Logged(StateContext state)
    {
        _log.Add($"+{state.Name}");
        state.OnTearDown(() => _log.Add($"-{state.Name}"));
    }

    private string Write(string list, string items) =>
        _folder.Write("web.json", $$"""{"consumer": {"name": "web"}, "provider": {"name": "pottery"}, "{{list}}": [{{items}}]}""");

    private PactVerifier Verifier(string interactions) =>
        new(new() { Pacts = [Write("interactions", interactions)], Connection = new ConnectionOptions { BaseUrl = new Uri($"http://{_provider.Host}") } });
}
