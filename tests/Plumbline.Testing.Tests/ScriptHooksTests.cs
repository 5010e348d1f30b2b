using System.Text;
using System.Text.RegularExpressions;
using Plumbline.Contracts;

namespace Plumbline.Testing.Tests;

public sealed class ScriptHooksTests
{
    private static readonly Contract Pots = Contract.Parse("""
        openapi: 3.1.0
        info: {title: Pots, version: '1'}
        paths:
          /pots:
            post:
              parameters: [{name: cone, in: query, schema: {type: integer}}]
              requestBody: {content: {text/x-properties: {schema: {type: object}}}}
              responses: {'200': {description: ok}}
        """);

    [Fact]
    public void The_manuals_check_finds_a_stack_trace()
    {
        using var script = Manual();
        var check = Assert.Single(script.Hooks.Checks);

        Assert.Equal("the body shows a stack trace", check.Check(Case(), Response("Error\n    at main.js:3")));
        Assert.Null(check.Check(Case(), Response("{}")));
    }

    [Fact]
    public void The_manuals_format_makes_the_same_card_numbers_each_time()
    {
        using ScriptHooks script = Manual(), again = Manual();
        var format = Assert.Single(script.Formats);

        Assert.Equal((true, false), (format.IsValid("4539578763621486"), format.IsValid("4539578763621487")));
        Assert.Equal(64, format.Examples.Count);
        Assert.Equal(again.Formats[0].Examples, format.Examples);
    }

    [Fact]
    public void The_manuals_serializer_copes_with_an_invalid_body()
    {
        using var script = Manual();
        var serializer = Assert.Single(script.Hooks.Serializers);

        Assert.Equal(["text/x-properties", "application/x-properties"], serializer.MediaTypes);
        Assert.Equal("a=1\nb=é\n"u8.ToArray(), serializer.Serialize(Case("""{"a":1,"b":"é"}""")));
        Assert.Null(serializer.Serialize(Case("7")));
    }

    [Fact]
    public void The_manuals_hook_signs_a_request()
    {
        using var script = Manual();
        var request = new ApiRequest("POST", "/pots") { Body = "a=1"u8.ToArray() };

        script.Hooks.BeforeRequest[0](Case(), request);

        Assert.Equal(Convert.ToHexStringLower(System.Security.Cryptography.HMACSHA256.HashData("test-key"u8, "POST /pots\na=1"u8)), request.Headers["X-Signature"]);
    }

    [Fact]
    public async Task The_manuals_provider_gives_a_credential_for_the_scopes()
    {
        using var script = Manual();
        var provider = Assert.Single(script.AuthProviders);

        var credential = await provider.Provide(new AuthNeed("partnerKey", ["a", "b"]), TestContext.Current.CancellationToken);

        Assert.Equal(("partnerKey", TimeSpan.FromMinutes(5)), (provider.Scheme, credential.Lifetime));
        Assert.StartsWith("YSBi.", credential.Headers["X-Partner"]);
    }

    [Theory]
    [InlineData("'token'")]
    [InlineData("{ header: { a: 'b' } }")]
    [InlineData("{ query: { a: undefined } }")]
    [InlineData("{ cookies: { a: 'b' }, lifetime: -1 }")]
    public async Task A_credential_that_cannot_be_used_is_an_error(string result)
    {
        using var script = Load($"plumb.auth(() => ({result}));");

        var error = await Assert.ThrowsAsync<PlumblineException>(async () =>
            await script.AuthProviders[0].Provide(new(null, []), TestContext.Current.CancellationToken));

        Assert.Matches("^hooks.js:.* must ", error.Message);
    }

    [Theory]
    [InlineData("`${c.operation} ${c.query.cone} ${c.isValid} ${c.mediaType} ${c.bodyJson}`", "POST /pots 6 true text/x-properties 9007199254740993")]
    [InlineData("`${r.status} ${r.headers.vary} ${r.json().a} ${r.request.path}`", "200 a, b 1 /pots")]
    [InlineData("r.status === 201", "the check returned false")]
    [InlineData("r.status === 200", null)]
    [InlineData("\nnothing", "nothing is not defined (thrown at hooks.js:2:1)")]
    [InlineData("[]", "a check must return a message, a boolean or nothing, not object")]
    public void A_check_sees_the_exchange_and_never_ends_the_run(string expression, string? message)
    {
        using var script = Load($"plumb.check('a', (c, r) => {expression});");

        Assert.Equal(message, script.Hooks.Checks[0].Check(Case("9007199254740993"), Response("""{"a":1}"""))?.Replace("hooks.js: ", ""));
    }

    [Theory]
    [InlineData("", "POST /pots [A, B] FF00")]
    [InlineData("r.method = 'put'; r.path += '/1'; r.query = 'x=1'; delete r.headers.a; r.headers.C = 3; r.body = 'é'", "PUT /pots/1?x=1 [B, C] C3A9")]
    [InlineData("r.headers.b = null; r.body = r.bytes.reverse()", "POST /pots [A] 00FF")]
    [InlineData("r.body = null", "POST /pots [A, B] none")]
    public void A_request_changes_only_where_the_hook_changes_it(string statements, string expected)
    {
        using var script = Load($"plumb.beforeRequest((c, r) => {{ {statements} }});");
        var request = new ApiRequest("POST", "/pots") { Headers = { ["A"] = "1", ["B"] = "2" }, Body = new byte[] { 0xFF, 0 } };

        script.Hooks.BeforeRequest[0](Case(), request);

        var body = request.Body is { } bytes ? Convert.ToHexString(bytes.Span) : "none";
        Assert.Equal(expected, $"{request.Method} {request.Target} [{string.Join(", ", request.Headers.Keys)}] {body}");
    }

    [Theory]
    [InlineData("r.path = 'pots'", "must start with a slash")]
    [InlineData("r.method = 'GET /'", "must be a word")]
    [InlineData("r.headers.a = 'b\\nc'", "one line of text")]
    [InlineData("r.body = {}", "request.body must be a string")]
    [InlineData("plumb.check('late', () => {})", "as the file loads")]
    public void A_request_that_cannot_be_sent_is_an_error(string statement, string cause)
    {
        using var script = Load($"plumb.beforeRequest((c, r) => {{ {statement} }});");

        var error = Assert.Throws<PlumblineException>(() => script.Hooks.BeforeRequest[0](Case(), new ApiRequest("GET", "/pots")));

        Assert.StartsWith("hooks.js:", error.Message);
        Assert.Contains(cause, error.Cause);
    }

    [Theory]
    [InlineData("\nplumb.check('a', (", "hooks.js:2:", "Unexpected end of input")]
    [InlineData("\nplumb.check('a b', () => {});", "hooks.js:2:", "needs a name")]
    [InlineData("\nplumb.check('a', async () => {});", "hooks.js:2:", "async")]
    [InlineData("plumb.check('a', () => {});\nplumb.check('a', () => {});", "hooks.js:2:", "already a check named 'a'")]
    [InlineData("\nplumb.serializer('csv', () => {});", "hooks.js:2:", "needs media types")]
    [InlineData("plumb.format('f', { validate: text => text === 'a', generate: () => 'b' });", "hooks.js: ", "the format 'f' generates \"b\"")]
    public void A_broken_file_is_refused_with_its_place(string text, string place, string cause)
    {
        var error = Assert.Throws<PlumblineException>(() => Load(text));

        Assert.StartsWith(place, error.Message);
        Assert.Contains(cause, error.Cause);
    }

    private static ScriptHooks Load(string text) => ScriptHooks.Load(Input.FromText(text, "hooks.js"), cancellationToken: TestContext.Current.CancellationToken);

    private static ScriptHooks Manual() => Load(string.Concat(
        Regex.Matches(File.ReadAllText(Repository.PathOf("docs/hooks.md")), "```js\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value)));

    private static TestCase Case(string body = "{}") => new(
        new OperationPlan(Pots, Pots.Operations[0], new TestOptions(), new SolvedValues()),
        new Draft([Value.Parse("6"), Value.Parse(body)], Pots.Operations[0].Body.Content[0]));

    private static ApiResponse Response(string text) =>
        new(new ApiRequest("POST", "/pots")) { Status = 200, Headers = [new("Vary", "a"), new("vary", "b")], Bytes = Encoding.UTF8.GetBytes(text) };
}
