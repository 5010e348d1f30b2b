namespace Plumbline.Cli.Tests;

public sealed class TestCommandHooksTests : IDisposable
{
    private readonly TestWorkspace _api = new();

    [Fact]
    public void Hooks_change_requests_check_responses_and_log_to_stderr()
    {
        _api.Folder.Write("api.yaml", TestWorkspace.Contract.Replace("type: integer, minimum: 1, maximum: 1000000}, example: 77", "type: string, format: cone}"));
        _api.Folder.Write("hooks.js", """
            console.log('loaded', { n: 1 });
            plumb.format('cone', { validate: text => /^cone-\d$/.test(text), generate: random => `cone-${Math.floor(random() * 10)}` });
            plumb.beforeRequest((testCase, request) => { request.headers['x-from'] = plumb.base64(testCase.operation); });
            plumb.check('has_etag', (testCase, response) => response.headers.etag.length > 0);
            """);

        var result = _api.Test("--hooks", "hooks.js", "--include-path", "/pots", "-w", "2");

        Assert.Equal((1, "loaded {\"n\":1}\n"), (result.ExitCode, result.Stderr));
        Assert.Equal(["has_etag"], TestWorkspace.RulesIn(result));
        Assert.Contains("thrown at hooks.js:4:", result.Stdout);
        Assert.All(_api.Server.Requests, head => Assert.Matches(@"(?s)^GET /pots\?cone=cone-\d .*x-from: R0VUIC9wb3Rz\n", head));
    }

    [Fact]
    public void A_custom_check_is_graded_by_its_name()
    {
        _api.Folder.Write("plumb.yaml", "severities: {tidy: warning}");
        _api.Folder.Write("hooks.js", "plumb.check('tidy', () => 'it is not');");

        var result = _api.Test("--hooks", "hooks.js", "--include-path", "/pots");

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("it is not", result.Stdout);
    }

    [Theory]
    [InlineData("has_etag", 0)]
    [InlineData("not_a_server_eror", 2)]
    public void Other_commands_take_a_custom_checks_name_but_not_a_slip(string name, int exitCode)
    {
        _api.Folder.Write("plumb.yaml", $"severities: {{{name}: warning}}");

        Assert.Equal(exitCode, Plumb.Run(["breaking", "api.yaml", "api.yaml"], _api.Folder.Root).ExitCode);
    }

    [Theory]
    [InlineData("let a;\nlet b = ;", "hooks.js:2:9")]
    [InlineData("plumb.beforeRequest(() => {\n  missing();\n});", "hooks.js:2:3")]
    [InlineData("const f = () => 1 + f();\nplumb.beforeRequest(f);", "recurses too deeply")]
    public void A_broken_hook_is_exit_2(string script, string message)
    {
        _api.Folder.Write("hooks.js", script);

        var result = _api.Test("--hooks", "hooks.js");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Stderr);
    }

    public void Dispose() => _api.Dispose();
}
