using System.Diagnostics;

namespace Plumbline.Consumers.Tests;

public sealed class SourceFinderTests : IDisposable
{
    private const string Pact = """{"consumer":{"name":"web"},"provider":{"name":"shop"},"interactions":[]}""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void What_is_ignored_is_what_git_ignores()
    {
        string[] names = ["a", "b", "ab", "é", "a b", "#a", "!a", "A1"];
        string[] pieces =
        [
            "a", "b", "ab", "*", "**", "?", "??", "a*", "*b", "a**", "[ab]", "[!a]", "[a-c]*", "[[:upper:]][[:digit:]]", "[]a]", "[a", "é", "a b", @"a\ b", @"\#a", "#a", @"\!a",
            "*.js", "a.js", "?.js", "[^a].js", "é.*", "a.js  ", @"a.js\ ", @"a\", "[a-]", "[b-a]", "",
        ];
        var random = new Random(10);
        string Any(string[] choices) => choices[random.Next(choices.Length)];
        string Rules() => string.Concat(Enumerable.Range(0, random.Next(1, 5)).Select(_ => Any(["", "", "!"]) + Any(["", "", "/"])
            + string.Join('/', Enumerable.Range(0, random.Next(3) == 0 ? random.Next(2, 4) : 1).Select(_ => Any(pieces))) + Any(["", "", "", "/"]) + Any(["\n", "\r\n"])));

        Git("", "init", "-q");
        _folder.Write(".git/info/exclude", "A1.js\n");
        _folder.Write(".gitignore", "\uFEFF/1*/b/\n");
        var files = new HashSet<string>();
        for (var round = 0; round < 100; round++)
        {
            _folder.Write($"{round}/.gitignore", Rules());
            _folder.Write($"{round}/a/.gitignore", Rules());
            files.UnionWith(Enumerable.Range(0, 10).Select(_ => $"{round}/{Any(["", "a/", "a/", "b/", "a/b/", "a/a/", "ab/é/"])}{Any(names)}.js"));
        }

        files.ToList().ForEach(file => _folder.Write(file, "x"));
        var ignored = Git(string.Join('\0', files), "-c", "core.excludesFile=", "check-ignore", "-z", "--stdin").Split('\0', StringSplitOptions.RemoveEmptyEntries);

        Assert.InRange(ignored.Length, files.Count / 8, files.Count * 7 / 8);
        Assert.Equal(files.Except(ignored).Order(StringComparer.Ordinal), Sources("").Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Rules_from_above_hold_unless_they_ignore_the_named_folder(bool isRepository)
    {
        _folder.Write(isRepository ? "p/.git/HEAD" : "p/readme", "x");
        _folder.Write(".gitignore", "outer.js");
        _folder.Write("p/.gitignore", "src/made.js\ndist\n");
        Touch("p/src/made.js", "p/src/outer.js", "p/src/own.js", "p/dist/app.js");

        Assert.Equal(isRepository ? ["p/src/outer.js", "p/src/own.js"] : ["p/src/own.js"], Sources("p/src"));
        Assert.Equal(["p/dist/app.js", "p/src/made.js"], Sources("p/dist", "p/src/made.js"));
    }

    [Fact]
    public void Packages_and_bundles_are_read_only_when_named()
    {
        Touch("b.py", "a/z.go", "node_modules/x/index.js", "env/pyvenv.cfg", "env/lib/x.py", "vendor/modules.txt", "vendor/x.go", "app.min.js", "notes.txt");
        _folder.Write("bundle.js", string.Concat(Enumerable.Repeat("f(a);", 2000)));

        Assert.Equal(["a/z.go", "b.py"], Sources(""));
        Assert.Equal(["node_modules/x/index.js", "env/lib/x.py", "app.min.js", "bundle.js"], Sources("node_modules/x", "env", "app.min.js", "bundle.js"));
    }

    [Fact]
    public void What_cannot_be_read_is_listed_and_links_double_nothing()
    {
        Touch("src/z.ts", "other/o.ts");
        _folder.Write("src/video.ts", new byte[4000]);
        _folder.Write("src/cut.json", Pact[..^3]);
        using (var huge = File.Create(At("src/huge.py")))
        {
            huge.SetLength(17 << 20);
        }

        Directory.CreateSymbolicLink(At("src/loop"), ".");
        Directory.CreateSymbolicLink(At("src/out"), "../other");
        File.CreateSymbolicLink(At("src/alias.ts"), "z.ts");
        File.CreateSymbolicLink(At("src/self.ts"), "self.ts");

        var found = Assert.Single(Find("src/z.ts", "src", "src/loop", "src/"));

        Assert.Equal(At("src/z.ts"), Assert.Single(found.Sources).Name);
        Assert.Equal(["cut.json", "huge.py", "out", "self.ts", "video.ts"], found.Skipped.Select(file => Path.GetFileName(file.Location.File)).Order());
        Assert.All(found.Skipped, file => Assert.Null(file.Location.Excerpt));
    }

    [Fact]
    public void Recordings_are_known_by_their_content()
    {
        _folder.Write("a.json", Pact);
        _folder.Write("b.json", """{"log":{"version":"1.2","creator":{},"entries":[]}}""");
        _folder.Write("c.yml", "# A flow\narazzo: 1.0.1\nworkflows: []");
        _folder.Write("package.json", """{"keywords":["arazzo","interactions","log"]}""");
        _folder.Write("template.yaml", "{{ not: yaml");

        var found = Assert.Single(Find(""));

        Assert.Equal([RecordingKind.Pact, RecordingKind.Har, RecordingKind.Flow], found.Recordings.Select(recording => recording.Kind));
        Assert.Empty(found.Skipped);
    }

    [Theory]
    [InlineData("package.json", "{}", "this is not a consumer")]
    [InlineData("client.rb", "def a: [\n", "this is not a consumer")]
    [InlineData("api.yaml", "openapi: 3.0.3\npaths: {}", "this is a contract")]
    [InlineData("cut.json", "{\"a\":", "cut.json:1:")]
    public void A_named_file_that_is_no_consumer_is_an_error(string name, string text, string cause)
    {
        _folder.Write(name, text);

        Assert.Contains(cause, Assert.ThrowsAny<PlumblineException>(() => Find(name)).Message, StringComparison.Ordinal);
    }

    private string At(string name) => Path.Join(_folder.Root, name);

    private void Touch(params string[] names) => Array.ForEach(names, name => _folder.Write(name, "x"));

    private List<FoundFiles> Find(params string[] names) => SourceFinder.Find([.. names.Select(At)], TestContext.Current.CancellationToken);

    private IEnumerable<string> Sources(params string[] names) => Find(names).SelectMany(found => found.Sources).Select(file => file.Name[(_folder.Root.Length + 1)..]);

    private string Git(string input, params string[] arguments)
    {
        using var git = Process.Start(new ProcessStartInfo("git", arguments) { WorkingDirectory = _folder.Root, RedirectStandardInput = true, RedirectStandardOutput = true });
        git.StandardInput.Write(input);
        git.StandardInput.Close();
        return git.StandardOutput.ReadToEnd();
    }
}
