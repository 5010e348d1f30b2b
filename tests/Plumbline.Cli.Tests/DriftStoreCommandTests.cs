namespace Plumbline.Cli.Tests;

public sealed class DriftStoreCommandTests : IDisposable
{
    private const string User = """{"id":1,"name":"Ann"}""";
    private const string Nameless = """{"id":2}""";

    private readonly DriftWorkspace _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public void The_first_check_takes_the_baseline_and_later_ones_hold_payloads_to_it()
    {
        Assert.Contains("Stored a first baseline for \"users\" as version 1.", _work.Run("check", "-k", "users", "-d", User).Stdout);

        Assert.Equal(["error /name"], _work.Findings(1, "check", "--key", "users", "--data", Nameless, "--fail-on", "breaking"));
        Assert.Empty(_work.Findings(0, "check", "-k", "users", "-d", Nameless, "--ignore", "/name"));
        Assert.Equal(["users v1 1"], _work.Baselines("list", "--store", "./schemas"));
    }

    [Fact]
    public void Learn_adds_to_a_version_and_snapshot_starts_one()
    {
        _work.Folder.Write("a.jsonl", $"{User}\n{User}\n");
        _work.Folder.Write("b.yaml", "id: 3\nname: Bo\n");

        Assert.Equal(["users v1 4"], _work.Baselines("learn", "-k", "users", "-d", "a.jsonl", "b.yaml", "-d", User, "--metadata", "team=a=b"));
        Assert.Matches(@"\Ausers  v1  \d{4}-\S+Z  5 samples\n\z", Plumb.Run(["drift", "learn", "-k", "users", "-d", "-"], _work.Folder.Root, User).Stdout);
        Assert.Equal(["users v7 1"], _work.Baselines("snapshot", "-k", "users", "-d", Nameless, "--version", "7"));
        Assert.Equal(["error /name"], _work.Findings(1, "diff", "-k", "users"));
        Assert.Equal(["info /name"], _work.Findings(0, "diff", "-k", "users", "--v1", "7", "--v2", "1"));
        Assert.Equal(0, _work.Run("history", "-k", "users", "-f", "json", "-o", "history.json").ExitCode);
        var history = Value.Parse(File.ReadAllText(Path.Combine(_work.Folder.Root, "history.json")))["baselines"];
        Assert.Equal(["1 a=b", "7 a=b"], history.Items.Select(row => $"{row["version"]} {row["metadata"]["team"].GetString()}"));
    }

    [Fact]
    public void Auto_update_reports_once()
    {
        _work.Run("snapshot", "-k", "users", "-d", User);

        Assert.Equal(["error /name"], _work.Findings(1, "check", "-k", "users", "-d", Nameless, "--auto-update"));
        Assert.Empty(_work.Findings(0, "check", "-k", "users", "-d", Nameless, "--auto-update"));
        Assert.Equal(["users v1 1", "users v2 2"], _work.Baselines("history", "-k", "users"));
    }

    [Fact]
    public void Diff_takes_inline_payloads_or_a_baseline_file()
    {
        Assert.Equal(["error /name"], _work.Findings(1, "diff", "--before", User, "--after", Nameless));
        Assert.Equal(["error /u/b"], _work.Findings(1, "diff", "--before", "<u><a>x</a><b>y</b></u>", "--after", "<u><a>x</a></u>"));
        Assert.False(Directory.Exists(_work.Store));

        _work.Run("snapshot", "-k", "users", "-d", User);
        Assert.Equal(["error /name"], _work.Findings(1, "diff", "--before", _work.Files().Keys.Single(), "--after", Nameless));
    }

    [Fact]
    public void A_recording_has_a_key_for_each_operation()
    {
        _work.Folder.Write("old.har", Recording.Of(Recording.Get("/users/1", User), Recording.Get("/users/2", User), Recording.Get("/orders", """{"total":1}""")));
        _work.Folder.Write("new.har", Recording.Of(Recording.Get("/users/3", Nameless), Recording.Get("/orders", """{"total":"1"}""")));

        Assert.Equal(["GET /orders v1 1", "GET /users/{id} v1 2"], _work.Baselines("learn", "-d", "old.har"));
        Assert.Equal(["GET /users/:id v1 2"], _work.Baselines("learn", "-k", "GET /users/:id", "-d", "old.har"));
        Assert.Equal(["shop GET /orders v1 1", "shop GET /users/{id} v1 2"], _work.Baselines("snapshot", "-k", "shop", "-d", "old.har"));
        var findings = _work.Json(1, "check", "-d", "new.har")["findings"].Items;
        Assert.Equal(["GET /orders /total", "GET /users/{id} /name"],
            findings.Select(found => $"{found["operation"].GetString()} {found["pointer"].GetString()}").Order());
        Assert.Equal(["error /name", "error /total"], _work.Findings(1, "diff", "--before", "old.har", "--after", "new.har").Order());
    }

    [Fact]
    public void A_key_puts_no_control_character_on_the_terminal()
    {
        const string Key = "a\u001b[2J\nb";

        Assert.StartsWith("a\\u001b[2J\\nb  v1  ", _work.Run("snapshot", "-k", Key, "-d", User).Stdout);
        Assert.Equal([$"{Key} v1 1"], _work.Baselines("list"));
    }

    [Theory]
    [InlineData("snapshot -k a -d usres.json", "usres.json: no such file")]
    [InlineData("check -k a -d [id].json", "[id].json: no such file")]
    [InlineData("learn -k a -d {} -d {\"a\":", "<data>:1:")]
    [InlineData("check -d {}", "give a key with -k")]
    [InlineData("learn -d {}", "give a key with -k")]
    [InlineData("history", "give a key with -k")]
    [InlineData("learn -k a", "give the payloads with --data")]
    [InlineData("learn -k a -d {} --frobnicate", "unknown option '--frobnicate'")]
    [InlineData("learn -k a -d {} -f html", "--format takes one of console, json")]
    [InlineData("learn -k a -d {} --metadata team", "--metadata takes NAME=VALUE")]
    [InlineData("snapshot -k a -d {} --version 0", "--version takes a whole number from 1")]
    [InlineData("snapshot -k a -d {\"errors\":[{\"message\":\"down\"}],\"data\":null}", "no shape to learn")]
    [InlineData("check -k a -d {} --no-auto-snapshot", "no baseline for \"a\", and auto-snapshot is off")]
    [InlineData("diff -k a", "no baseline for \"a\"")]
    [InlineData("diff --before {}", "give both --before and --after")]
    public void A_job_that_cannot_be_done_says_why_and_stores_nothing(string args, string message)
    {
        var result = _work.Run(args.Split(' '));

        Assert.Contains(message, result.Stderr);
        Assert.Equal(("", 2), (result.Stdout, result.ExitCode));
        Assert.Empty(Directory.GetFileSystemEntries(_work.Folder.Root));
    }
}
