namespace Plumbline.Monitor.Tests;

public sealed class CatalogTests : IDisposable
{
    // Nothing here is run, so nothing is sent to it.
    private const string Base = "base_url: http://127.0.0.1:1\n";

    private readonly TempFolder _folder = new();
    private readonly CatalogOptions _options = new() { Environment = _ => null };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "interval: 30s", "every 30s")]
    [InlineData("", "interval: 90", "every 90s")]
    [InlineData("", "interval: 1.5E+01", "every 15s")]
    [InlineData("", "interval: 1h30m", "every 90m")]
    [InlineData("", "interval: 5 Minutes", "every 5m")]
    [InlineData("", "interval: '${EVERY:-0.5}'", "every 500ms")]
    [InlineData("interval: 1h", "name: x", "every 1h")]
    [InlineData("cron: '@daily'", "interval: 5m", "every 5m")]
    [InlineData("interval: 1h\ntime-zone: Europe/Berlin", "cron: '30 4 * * 1'", "cron 0 30 4 ? * MON Europe/Berlin")]
    [InlineData("", "cron: '0/5 * * * * ?'", "cron 0/5 * * * * ? UTC")]
    public void A_schedule_is_an_interval_or_cron(string top, string entry, string text) =>
        Assert.Equal(text, Load($"{Base}{top}\nendpoints: [{{path: /a, {entry}}}]").Checks.Single().Info.Schedule.Text);

    [Theory]
    [InlineData("path: /a, expected_staus: 200", "did you mean \"expected_status\"")]
    [InlineData("path: /a, expected_status: 200, expectedStatus: 201", "expected_status is already on line 3")]
    [InlineData("path: /a, expected_status: ok", "a status such as 200")]
    [InlineData("path: /a, retention: 1d", "belongs at the top")]
    [InlineData("method: GET", "needs one of path")]
    [InlineData("path: /a, file: a.json", "not both")]
    [InlineData("path: /a, interval: 5m, cron: '@daily'", "not both")]
    [InlineData("path: /a, interval: 0", "a time such as")]
    [InlineData("path: /a, interval: -5m", "a time such as")]
    [InlineData("path: /a, timeout: 99999999999999999999999d", "a time such as")]
    [InlineData("path: /a, cron: '61 * * * *'", "not a cron expression")]
    [InlineData("path: /a, cron: '@reboot'", "expected a cron expression")]
    [InlineData("path: /a, cron: '0 0 30 2 *'", "no time in the future")]
    [InlineData("path: /a, cron: '@daily', timezone: Mars/Base", "a time zone")]
    [InlineData("path: /a, field_types: {id: itn}", "did you mean \"int\"")]
    [InlineData("path: /a, field_types: {a: {b: int}}", "write a nested field as a path")]
    [InlineData("path: /a, required_fields: ['a[?(@.b)]']", "no filter")]
    [InlineData("path: /a, ignore: ['a[1:2]']", "cannot ignore")]
    [InlineData("path: /a, severities: {wrong-typ: error}", "did you mean \"wrong-type\"")]
    [InlineData("path: /a, headers: {X-A: '${UNSET}'}", "UNSET is not set")]
    [InlineData("path: /a, headers: {X-A: \"a\\nb\"}", "line break")]
    [InlineData("path: /a, method: G T", "an HTTP method")]
    [InlineData("path: /a, auth: {myKey: abc}", "name the entry default")]
    [InlineData("path: /a, auth: {api-key: abc, heder: X-Key}", "\"heder\" would be")]
    [InlineData("path: /a, auth: {login: {url: /in}, header: X-Key}", "put the others under it")]
    [InlineData("path: /a, auth: 'ann:pw'", "{basic:")]
    [InlineData("path: /a, tls: {ca_file: none.pem}", "none.pem")]
    [InlineData("path: /a, schema: none.json", "none.json")]
    [InlineData("path: /a, operation: getA", "needs a contract")]
    [InlineData("path: /a, diff: {tolerance: 1}", "takes no diff")]
    [InlineData("file: a.json, expected_status: 200", "takes no expected_status")]
    [InlineData("url: 'ftp://127.0.0.1/a'", "http://")]
    public void A_fault_is_named_with_its_line(string entry, string cause)
    {
        var error = Assert.ThrowsAny<PlumblineException>(() => Load($"{Base}endpoints:\n  - {{{entry}}}"));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(("a.yaml", 3), (Path.GetFileName(error.Location.File), error.Location.Line));
    }

    [Fact]
    public void Namesakes_keep_their_names_in_any_order()
    {
        string[] entries = ["{path: /a}", "{path: /a, query: {q: 1}}", "{path: /a, headers: {Accept: text/xml}}", "{path: /a, name: mine}", "{path: /a, method: post}"];
        string[] Names(IEnumerable<string> some) => [.. Load($"{Base}endpoints: [{string.Join(',', some)}]").Checks.Select(check => check.Info.Name)];
        var names = Names(entries);
        Assert.Equal((5, "GET /a", "mine", "POST /a"), (names.Distinct().Count(), names[0], names[3], names[4]));
        Assert.Equal(names.Reverse(), Names(entries.Reverse()));
        Assert.Equal(["GET /a", "GET /a (2)"], Names([entries[0], entries[0]]));
        Assert.Contains("earlier endpoint", Assert.Throws<PlumblineException>(() => Names([entries[3], entries[3]])).Cause);
    }

    [Fact]
    public void A_folder_gives_its_check_files_and_passes_over_the_rest()
    {
        _folder.Write("a.yaml", $"{Base}retention: 7d\nendpoints: [{{path: /a, expected_body_file: expected.json}}, {{file: data.json}}]");
        _folder.Write("team/b.json", """{"baseUrl": "http://127.0.0.1:1", "retention": "2w", "endpoints": [{"path": "/b", "expected-status": 200}]}""");
        _folder.Write("expected.json", """{"endpoints": ["/a"]}""");
        _folder.Write("data.json", """{"base_url": 1}""");
        _folder.Write("api.yaml", "openapi: 3.0.3\nendpoints: 1");
        _folder.Write("item.schema.json", """{"type": "object"}""");
        _folder.Write("several.yaml", "a: 1\n---\nb: 2");
        _folder.Write("plumb.yaml", "version: 1");
        Array.ForEach([".a.yaml", ".#a.yaml", "#a.yaml#", "a.yaml~", "a.yaml.swp", ".git/a.yaml"], name => _folder.Write(name, "endpoints: ["));

        var catalog = CheckCatalog.Load(_folder.Root, _options);
        Assert.Equal(["a: GET /a", "a: data.json", "team/b: GET /b"], catalog.Checks.Select(check => check.Info.Id));
        Assert.Equal((0, TimeSpan.FromDays(14)), (catalog.Problems.Count, catalog.Retention));
        _folder.Write("data.json", "{}");
        Assert.False(catalog.HasChanged());
        _folder.Write("expected.json", "{}");
        Assert.True(catalog.HasChanged());
    }

    [Fact]
    public void A_broken_file_keeps_its_old_checks()
    {
        var first = _folder.Write("b.yaml", $"name: Shop\n{Base}endpoints: [{{path: /b}}]");
        var catalog = CheckCatalog.Load(_folder.Root, _options);
        void Expect(string names, int problems)
        {
            Assert.True(catalog.HasChanged());
            catalog = catalog.Reload();
            Assert.Equal((names, problems, false), (string.Join(", ", catalog.Checks.Select(check => check.Info.Name)), catalog.Problems.Count, catalog.HasChanged()));
        }

        foreach (var damage in new[] { "", "endpoints: [", "name: Shop" })
        {
            _folder.Write("b.yaml", damage);
            Expect("GET /b", 1);
        }

        _folder.Write("a.yaml", $"name: Shop\n{Base}endpoints: [{{path: /b}}]");
        Expect("GET /b", 2);
        _folder.Write("a.yaml", $"name: Shop\n{Base}endpoints: [{{path: /new}}]");
        Expect("GET /b, GET /new", 1);
        File.Delete(first);
        Expect("GET /new", 0);
        _folder.Write("c.yaml", "endponts: []");
        Expect("GET /new", 1);

        Directory.Delete(_folder.Root, recursive: true);
        Assert.Single(catalog.Reload().Checks);
        Directory.CreateDirectory(_folder.Root);
        Assert.Contains("there is no check", Assert.Throws<PlumblineException>(() => CheckCatalog.Load(_folder.Root, _options)).Cause);
    }

    [Fact]
    public void A_document_from_code_gets_the_extra_channels()
    {
        var options = _options with { Channels = [new WebhookChannel(new Uri("http://127.0.0.1:1/extra"))] };
        var document = Value.Parse("""{"alerts":{"webhook":"http://127.0.0.1:1/own"},"endpoints":[{"url":"http://127.0.0.1:1/a","alerts":{"failures_to_open":3}}]}""");
        var alerting = CheckCatalog.Of(document, options).Checks.Single().Info.Alerting;
        Assert.Equal((2, 3), (alerting.Channels.Count, alerting.FailuresToOpen));
    }

    private CheckCatalog Load(string text) => CheckCatalog.Load(_folder.Write("a.yaml", text), _options);
}
