using System.Text;

namespace Plumbline.Tests;

public sealed class SettingsTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Dictionary<string, string> _environment = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_key_is_read()
    {
        var settings = Load("""
            version: 1
            defaults: { format: SARIF, fail-on: never, min-severity: WARN }
            severities: { undecided: error, request-narrowed: off }
            accepted:
              - { fingerprint: 9C1F04BE, reason: agreed, expires: 2030-01-31 }
            ref: origin/main
            contracts: [a.yaml, { path: sub/b.yaml, ref: 1.10 }]
            ref-map: { "https://example.test/": schemas }
            allow-remote-refs: true
            """);

        Assert.Equal((ReportFormat.Sarif, null, Severity.Warning, true), (settings.Format, settings.FailOn, settings.MinSeverity, settings.AllowRemoteRefs));
        Assert.Equal([Severity.Error, null], settings.Severities.Values);
        Assert.Equal(new DateOnly(2030, 1, 31), settings.Accepted["9c1f04be"].Expires);
        Assert.Equal([new(Path.Combine(_folder.Root, "a.yaml"), "origin/main"), new(Path.Combine(_folder.Root, "sub", "b.yaml"), "1.10")], settings.Contracts);
        Assert.Equal(Path.Combine(_folder.Root, "schemas"), settings.RefMap["https://example.test/"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("# nothing yet\n")]
    [InlineData("defaults:\naccepted:\n")]
    public void An_empty_file_changes_nothing(string yaml) => Assert.Equal(Severity.Error, Load(yaml).FailOn);

    [Theory]
    [InlineData("12345678")]
    [InlineData("00123456")]
    [InlineData("1234e567")]
    [InlineData("0e000012")]
    [InlineData("1e999999")]
    [InlineData("0b101010")]
    public void A_fingerprint_that_looks_like_a_number_keeps_its_spelling(string fingerprint) =>
        Assert.Equal([fingerprint], Load($"accepted:\n  - fingerprint: {fingerprint} # why\n    reason: r").Accepted.Keys);

    [Theory]
    [InlineData("severity: {}", "1:1: unknown key \"severity\" (did you mean \"severities\"?); the keys here are version, defaults,")]
    [InlineData("defaults:\n  failOn: info", "2:3: unknown key \"failOn\" (did you mean \"fail-on\"?); the keys here are format, fail-on, min-severity")]
    [InlineData("defaults: {format: pdf}", "1:20: expected one of console, json,")]
    [InlineData("future: 1\nversion: 2", "2:10: this file is version 2")]
    [InlineData("severities: {undecidde: off}", "1:14: unknown rule \"undecidde\" (did you mean \"undecided\"?)")]
    [InlineData("severities: {undecided: }", "1:14: this rule needs one of error, warning, info, off")]
    [InlineData("accepted: [{fingerprint: 9c1f04be}]", "1:12: this entry needs a reason")]
    [InlineData("accepted: [9c1f04be]", "1:12: expected an entry with a fingerprint and a reason")]
    [InlineData("accepted: [{fingerprint: abc, reason: r}]", "1:26: expected a fingerprint of 8 hex digits")]
    [InlineData("accepted: [{fingerprint: 9c1f04be, reason: r, expires: 2030-02-30}]", "1:56: expected a date as YYYY-MM-DD")]
    [InlineData("contracts: a.yaml", "1:12: expected a list")]
    [InlineData("contracts: [{ref: main}]", "1:13: this entry needs a path")]
    [InlineData("ref: a\nref: b", "2:1: the key \"ref\" is already on line 1")]
    [InlineData("- a", "1:1: expected keys with values")]
    [InlineData("ref: ${MISSING}", "1:6: MISSING is not set")]
    [InlineData("ref: ${OPEN", "1:6: ${ is never closed")]
    public void A_mistake_is_refused_with_its_place(string yaml, string message) =>
        Assert.Contains($"plumb.yaml:{message}", Assert.Throws<PlumblineException>(() => Load(yaml)).Message);

    [Theory]
    [InlineData("${A}/${B}", "from-environment/from-file")]
    [InlineData("${C:-fallback}", "fallback")]
    [InlineData("$${A} $5", "${A} $5")]
    [InlineData("${YAML}", "x\nallow-remote-refs: true ${A}")]
    public void Variables_come_from_the_environment_and_then_the_file(string written, string expanded)
    {
        (_environment["A"], _environment["YAML"]) = ("from-environment", "x\nallow-remote-refs: true ${A}");
        _folder.Write(".env", "A=loses\nB=from-file");

        Assert.Equal(expanded, Load($"ref: {written}").Ref);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_dot_env_file_is_read_as_people_save_it(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = "A=é#1 # comment\r\n\r\n# comment\r\nexport B = \"x \\\"y\\\" # z\" # comment\r\nC='a\\n\r\nb'\r\nD= # empty";
        _folder.Write(".env", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);

        Assert.Equal("é#1|x \"y\" # z|a\\n\nb|", Load("ref: ${A}|${B}|${C}|${D}").Ref);
    }

    [Theory]
    [InlineData("defaults:\n  format: ${A}", "A=hunter2", "plumb.yaml:2:11")]
    [InlineData("ref: ${A}", "B=1\nA=\"hunter2", ".env:2:3")]
    [InlineData("ref: ${A}", "hunter2", ".env:1:1")]
    public void An_error_never_shows_a_variable_s_value(string yaml, string dotEnv, string place)
    {
        _folder.Write(".env", dotEnv);
        using var text = new StringWriter();
        new ErrorWriter(text).Write(Assert.Throws<PlumblineException>(() => Load(yaml)));

        Assert.Contains(place, text.ToString());
        Assert.DoesNotContain("hunter2", text.ToString());
    }

    [Fact]
    public void Free_text_is_masked_but_our_own_words_are_not()
    {
        (_environment["KEY"], _environment["FORMAT"]) = ("hunter2", "json");

        Assert.Equal("*** a.json", Load("ref-map:\n  https://${KEY}@example.com/: a\ndefaults:\n  format: ${FORMAT}").Secrets.Mask("hunter2 a.json"));
    }

    [Fact]
    public void Refs_and_paths_are_masked_only_where_the_variable_is_named_like_a_secret()
    {
        (_environment["REF"], _environment["DIR"], _environment["CI_TOKEN"]) = ("main", "specs", "hunter2");

        var settings = Load("ref: ${REF}\ncontracts:\n  - ${DIR}/a.yaml\n  - ${CI_TOKEN}/b.yaml");

        Assert.Equal("main:specs/a.yaml ***", settings.Secrets.Mask("main:specs/a.yaml hunter2"));
    }

    [Fact]
    public void The_search_climbs_to_the_git_root_and_no_further()
    {
        _folder.Write("plumb.yaml", "");
        _folder.Write("repo/.git", "gitdir: elsewhere");
        var start = Path.GetDirectoryName(_folder.Write("repo/a/b/api.yaml", ""));

        Assert.Null(Settings.Find(start));
        Assert.Equal(Path.GetFullPath(_folder.Write("repo/plumb.yml", "")), Settings.Find(start));
    }

    private Settings Load(string yaml) => Settings.Load(_folder.Write("plumb.yaml", yaml), ["undecided", "request-narrowed"], _environment.GetValueOrDefault);
}
