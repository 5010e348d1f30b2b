using Plumbline.Testing.Tests.Http;

namespace Plumbline.Testing.Tests.Flows;

public sealed class TargetTests : FlowBench
{
    private ConnectionOptions WithCredentials => Server.Options with { Headers = [new("Authorization", "Bearer from-the-user")], Auth = AuthOf("default: {api-key: gate-1234, header: X-Gate}") };

    [Fact]
    public async Task The_contract_s_own_server_is_never_used()
    {
        var error = await Assert.ThrowsAsync<PlumblineException>(() => RunStepAsync("operationId: list", new FlowOptions()));
        using var client = new HttpClient { BaseAddress = new Uri(Server.Url, "/v1/") };
        AssertClean(await Load("- {workflowId: w, steps: [{stepId: s, operationId: list}]}").RunAsync(client: client));

        Assert.Contains("--url", error.Cause);
        Assert.Equal(["GET /v1/kilns"], Sent);
    }

    [Fact]
    public async Task Another_origin_needs_leave_and_gets_no_credentials_or_cookies()
    {
        using var other = new WireServer();
        Answer = _ => Json(200, "{}", "Set-Cookie: sid=1; Domain=127.0.0.1", $"Location: {other.Url}there");
        var flows = Load("""
            - workflowId: w
              steps: [{stepId: a, operationId: login, outputs: {to: $response.header.Location}}, {stepId: b, x-plumb-request: {url: $steps.a.outputs.to}}]
            """);
        var options = Options with { Connection = WithCredentials };

        Assert.Contains("--allow-origin", Assert.Single((await flows.RunAsync(options)).Findings).Message);
        await Assert.ThrowsAnyAsync<PlumblineException>(() => RunStepAsync($"x-plumb-request: {other.Url}", options));
        Assert.Empty(other.Arrivals);

        AssertClean(await flows.RunAsync(options with { AllowedOrigins = [other.Url] }));
        Assert.Equal(["Accept", "Host", "User-Agent"], Assert.Single(other.Arrivals).Headers.Select(line => line.Split(':')[0]).Order());
    }

    [Fact]
    public async Task A_link_is_from_the_root_and_a_written_path_is_under_the_base()
    {
        Answer = _ => Json(200, "{}", "Location: /v1/kilns/1");
        AssertClean(await RunAsync(
            "- {workflowId: w, steps: [{stepId: a, x-plumb-request: /a, outputs: {to: $response.header.Location}}, {stepId: b, x-plumb-request: 'DELETE {$steps.a.outputs.to}'}]}",
            Options with { Connection = new() { BaseUrl = new Uri(Server.Url, "/v1") } }));

        Assert.Equal(["GET /v1/a", "DELETE /v1/kilns/1"], Sent);
    }

    [Fact]
    public async Task Each_source_has_its_server_and_only_the_credentials_that_are_its_own()
    {
        using var other = new WireServer();
        Folder.Write("pay.yaml", """
            openapi: 3.1.0
            security: [{key: [], till: []}, {till: []}]
            paths: {/pay: {get: {operationId: list, responses: {'200': {description: a}}}}}
            components: {securitySchemes: {key: {type: apiKey, in: header, name: X-Key}, till: {type: apiKey, in: header, name: X-Till}}}
            """);
        var flows = Load(
            "- {workflowId: w, steps: [{stepId: a, operationId: $sourceDescriptions.api.list}, {stepId: b, operationId: $sourceDescriptions.pay.list}]}",
            "{name: api, url: api.yaml}, {name: pay, url: pay.yaml}");
        var connection = WithCredentials with { Auth = AuthOf("key: home-key, till: till-key") };
        AssertClean(await flows.RunAsync(Options with { Connection = connection, Servers = new Dictionary<string, Uri> { ["pay"] = other.Url } }));

        Assert.Equal([(null, null, "till-key")], other.Arrivals.Select(sent => (sent["Authorization"], sent["X-Key"], sent["X-Till"])));
        Assert.Equal([("Bearer from-the-user", null)], Server.Arrivals.Select(sent => (sent["Authorization"], sent["X-Till"])));
        await Assert.ThrowsAsync<PlumblineException>(() => flows.RunAsync(Options with
        {
            Connection = connection with { BaseUrl = null },
            Servers = new Dictionary<string, Uri> { ["pay"] = other.Url, ["api"] = Server.Url },
        }));
    }

    [Fact]
    public async Task A_configured_login_is_made_once_and_a_step_may_act_as_another_or_as_nobody()
    {
        Answer = arrival => arrival.Target == "/login" ? Json(200, """{"token":"t-1"}""") : Json(arrival["Authorization"] is null ? 401 : 200, "{}", "Set-Cookie: sid=1");
        AssertClean(await RunAsync("""
            - workflowId: a
              steps:
              - {stepId: s, operationId: list}
              - {stepId: t, operationId: list, parameters: [{name: Authorization, in: header, value: Bearer other}, {name: sid, in: cookie, value: 2}]}
              - {stepId: u, operationId: list, x-plumb-auth: false, successCriteria: [{condition: $statusCode == 401}]}
            - {workflowId: b, steps: [{stepId: s, x-plumb-request: /plain}]}
            """, Options with { Connection = Server.Options with { Auth = AuthOf("default: {login: {url: /login, body: {a: b}}}") } }));

        Assert.Equal([(null, null), ("Bearer t-1", null), ("Bearer other", "sid=2"), (null, null), ("Bearer t-1", null)], Server.Arrivals.Select(sent => (sent["Authorization"], sent["Cookie"])));
    }

    [Fact]
    public async Task One_login_serves_every_contract_and_scheme_and_so_does_its_renewal()
    {
        var (logins, valid) = (0, "");
        Answer = arrival => arrival.Target == "/login" ? Json(200, $$"""{"token":"{{valid = $"t-{++logins}"}}"}""")
            : Json(arrival["Authorization"] == $"Bearer {valid}" ? 200 : 401, arrival.Target == "/revoke" ? valid = "0" : "{}");
        Folder.Write("pay.yaml", """
            openapi: 3.1.0
            paths: {/pay: {get: {operationId: pay, security: [{till: []}], responses: {default: {description: a, content: {'*/*': {}}}}}}}
            components: {securitySchemes: {till: {type: http, scheme: bearer}}}
            """);
        var flows = Load("""
            - workflowId: w
              steps:
              - {stepId: a, operationId: list}
              - {stepId: b, operationId: pay}
              - {stepId: c, x-plumb-request: /revoke}
              - {stepId: d, operationId: pay, successCriteria: [{condition: $statusCode == 200}]}
              - {stepId: e, operationId: list, successCriteria: [{condition: $statusCode == 200}]}
            """, "{name: api, url: api.yaml}, {name: pay, url: pay.yaml}");
        AssertClean(await flows.RunAsync(Options with { Connection = Server.Options with { Auth = AuthOf("default: {login: {url: /login, body: {a: b}}}") } }));

        Assert.Equal(["POST /login", "GET /kilns", "GET /pay", "GET /revoke", "GET /pay", "POST /login", "GET /pay", "GET /kilns", "GET /kilns"], Sent);
    }

    [Fact]
    public async Task Credentials_for_another_api_are_left_out_but_a_near_miss_is_refused()
    {
        var report = await RunStepAsync("operationId: list", Options with { Connection = Server.Options with { Auth = AuthOf("billing: other-key") } });
        var slip = await Assert.ThrowsAsync<PlumblineException>(() => RunStepAsync("operationId: list", Options with { Connection = Server.Options with { Auth = AuthOf("Key: k") } }));

        AssertClean(report);
        Assert.Contains("billing", Assert.Single(report.Remarks));
        Assert.DoesNotContain("other-key", string.Concat(Assert.Single(Server.Arrivals).Headers));
        Assert.Contains("did you mean", slip.Cause);
    }

    [Fact]
    public async Task Without_a_base_url_a_path_goes_to_the_server_of_its_own_file()
    {
        using var other = new WireServer();
        string[] names = ["one", "two"];
        var flows = FlowRunner.Open(names.Select(name => Folder.Write($"{name}.yaml", $$"""
            arazzo: 1.0.1
            sourceDescriptions: [{name: {{name}}, url: api.yaml}]
            workflows: [{workflowId: w, steps: [{stepId: s, x-plumb-request: /{{name}} }]}]
            """)));
        AssertClean(await flows.RunAsync(new() { Servers = new Dictionary<string, Uri> { ["one"] = Server.Url, ["two"] = other.Url } }));

        Assert.Equal(("/one", "/two"), (Assert.Single(Server.Arrivals).Target, Assert.Single(other.Arrivals).Target));
    }

    [Fact]
    public async Task Cookies_keep_to_their_paths_and_can_be_removed()
    {
        Answer = arrival => Json(200, "{}", arrival.Target switch
        {
            "/auth/in" => ["Set-Cookie: a=1; Path=/; Secure", "Set-Cookie: b=2", "Set-Cookie: c=3; Path=/"],
            "/auth/out" => ["Set-Cookie: a=; Path=/; Expires=Thu, 01-Jan-1970 00:00:00 GMT", "Set-Cookie: c=3; Path=/; Max-Age=0"],
            _ => [],
        });
        AssertClean(await RunAsync($"- {{workflowId: w, steps: [{string.Join(", ", "/auth/in /author /auth/out /x".Split(' ').Select(path => $"{{stepId: '{path}', x-plumb-request: {path}}}"))}]}}"));

        Assert.Equal([null, "a=1; c=3", "a=1; c=3; b=2", null], Server.Arrivals.Select(sent => sent["Cookie"]));
    }

    [Fact]
    public async Task No_format_and_no_recording_shows_a_secret()
    {
        Answer = arrival => arrival.Target == "/login"
            ? Json(200, """{"access_token":"hush-1-token","v":"hush-2-opaque"}""", "Set-Cookie: sid=hush-3-cookie")
            : Json(200, $$"""{"echo":{{JsonText.Quote(string.Join(' ', [arrival.Target, arrival.Text, .. arrival.Headers]))}},"refresh_token":"hush-9","seen":"plain-word"}""");
        using var har = new MemoryStream();
        var report = await RunAsync("""
            - {workflowId: in, steps: [{stepId: s, operationId: login, outputs: {t: $response.body#/access_token, token: $response.body#/v}}], outputs: {t: $steps.s.outputs.t, v: $steps.s.outputs.token}}
            - workflowId: w
              dependsOn: [in]
              inputs: {properties: {word: {format: password}, clientSecret: {}}}
              steps:
              - stepId: s
                x-plumb-request: POST /{$workflows.in.outputs.t}/{$inputs.word}
                parameters: [{name: q, in: query, value: $inputs.word}, {name: X-A, in: header, value: $env.PLAIN}, {name: X-B, in: header, value: $workflows.in.outputs.v}]
                requestBody: {payload: {a: $inputs.word, b: $inputs.clientSecret, password: hush-8}}
                successCriteria: [{condition: $response.body#/refresh_token == $inputs.word}]
            """, Options with
        {
            Connection = Server.Options with { Headers = [new("Authorization", "Bearer hush-7")], Har = har },
            Inputs = new Dictionary<string, string> { ["word"] = "hush'4 &", ["clientSecret"] = "hush-5" },
            Environment = _ => "hush-6-variable",
        });

        Assert.Single(report.Findings);
        Assert.DoesNotContain("hush", System.Text.Encoding.UTF8.GetString(har.ToArray()));
        Assert.Equal(2, Document.Parse(har.ToArray(), "run.har").Root["log"]["entries"].Count);
        foreach (var format in Enum.GetValues<ReportFormat>())
        {
            using var text = new StringWriter();
            report.Write(text, format);
            Assert.DoesNotContain("hush", text.ToString());
            Assert.Contains("plain-word", text.ToString());
        }
    }

    private AuthOptions AuthOf(string entries) => AuthOptions.From(Settings.Load(Folder.Write("plumb.yaml", $"auth: {{{entries}}}")));
}
