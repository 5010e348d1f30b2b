using System.Diagnostics;

namespace Plumbline.Cli.Tests;

public sealed class GraphQLCommandTests(GraphQLCommandTests.Shop shop) : IClassFixture<GraphQLCommandTests.Shop>, IDisposable
{
    private const string Token = "Authorization: Bearer open-sesame-123";

    private static readonly string Schema = Path.Combine(AppContext.BaseDirectory, "GraphQL", "shop.graphql");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_sound_api_gives_no_finding()
    {
        var (result, report) = Run("test", Schema, "--url", $"{shop.Url}/sound", "--seed", "1", "-n", "20", "--workers", "2");

        Assert.Equal((0, "[]", "[]"), (result.ExitCode, report["findings"].ToString(), report["summary"]["neverSucceeded"].ToString()));
        Assert.Equal(("1", "7"), (report["summary"]["seed"].ToString(), report["summary"]["operations"].ToString()));
        Assert.True(report["summary"]["requests"].ToString().Length >= 3, result.Stdout);
    }

    [Fact]
    public void Each_planted_fault_is_found_by_introspection_and_shrunk()
    {
        var (result, report) = Run("test", $"{shop.Url}/faulty/graphql", "-H", Token, "--seed", "1", "-n", "0");

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(
            [
                """QUERY books not_a_server_error {"query":"{ books(filter: {genre: HISTORY}) { __typename } }"}""",
                """QUERY book response_schema_conformance {"query":"{ book(id: \"b-0\") { pages } }"}""",
                """QUERY author response_schema_conformance {"query":"{ author(id: \"a-71\") { name } }"}""",
                """QUERY search response_schema_conformance {"query":"{ search(text: \"😀\") { __typename } }"}""",
                """QUERY count negative_data_rejection {"query":"{ count(above: 1.5) }"}""",
                """MUTATION addBook not_a_server_error {"query":"mutation { addBook(input: {title: \"test\", authorId: \"a-71\", pages: 1001}) { __typename } }"}""",
            ],
            report["findings"].Items.Select(finding => $"{finding["operation"].GetString()} {finding["rule"].GetString()} {finding["requests"][0]["body"].GetString()}"));
        Assert.Contains("-H 'Authorization: Bearer ***'", report["findings"][0]["curl"].GetString());
        Assert.Equal("answered 500 when NewBook.pages is 1001", report["findings"][5]["message"].GetString());
        Assert.DoesNotContain("open-sesame", result.Stdout);
    }

    [Fact]
    public void A_seed_gives_the_same_requests_and_a_filter_keeps_mutations_out()
    {
        string[] Bodies(string mode, string seed)
        {
            Run("test", Schema, "--url", $"{shop.Url}/{mode}/graphql", "--seed", seed, "-n", "5", "--phases", "random", "--exclude-method", "mutation", "--har", "run.har");
            return [.. Value.Parse(File.ReadAllText(Path.Combine(_folder.Root, "run.har")))["log"]["entries"].Items.Select(entry => entry["request"]["postData"]["text"].GetString())];
        }

        var first = Bodies("one", "7");

        Assert.Equal(1 + (5 * 5), first.Length);
        Assert.DoesNotContain(first, body => body.Contains("mutation", StringComparison.Ordinal));
        Assert.Equal(first, Bodies("two", "7"));
        Assert.NotEqual(first, Bodies("three", "8"));
    }

    [Theory]
    [InlineData("closed/graphql", false, "this GraphQL endpoint refuses introspection, saying \"Introspection is off\"")]
    [InlineData("sound/elsewhere", false, "the server answered 404")]
    [InlineData("sound/elsewhere", true, "it answered 404 to a GraphQL query")]
    public void A_url_that_will_not_do_is_an_error(string path, bool hasSchema, string message)
    {
        var result = Plumb.Run(hasSchema ? ["test", Schema, "--url", $"{shop.Url}/{path}"] : ["test", $"{shop.Url}/{path}"], _folder.Root);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Stderr);
    }

    [Fact]
    public void A_file_is_compared_with_an_endpoint_of_an_earlier_edition()
    {
        _folder.Write("new.gql", File.ReadAllText(Schema).Replace("pages: Int genre", "genre", StringComparison.Ordinal));

        var (result, report) = Run("breaking", $"{shop.Url}/old/graphql", "new.gql");

        Assert.Equal((1, "major"), (result.ExitCode, report["summary"]["suggestedBump"].GetString()));
        Assert.Equal("{ books { pages } }", Assert.Single(report["findings"].Items)["witness"]["value"]["query"].GetString());
    }

    [Fact]
    public void Sdl_on_stdin_is_linted()
    {
        var result = Plumb.Run(["lint", "-"], _folder.Root, "type Query {\n  a: Tiger\n}");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("<stdin>:2:6", result.Stdout);
        Assert.Equal(2, Plumb.Run(["lint", "-"], _folder.Root, "type Query { a: " + new string('[', 50_000)).ExitCode);
    }

    [Fact]
    public void A_reply_is_validated_against_its_query_in_either_form()
    {
        _folder.Write("q.graphql", "query A { count } query B($on: Boolean!) { n: count @include(if: $on) }");
        _folder.Write("v.json", """{"on": false}""");
        _folder.Write("r.json", """{"data": {"n": 1}}""");

        Assert.Equal(0, Run("validate", Schema, "q.graphql", "r.json", "--operation", "B").Result.ExitCode);
        var (result, report) = Run("validate", Schema, "r.json", "--query", "q.graphql", "--operation", "B", "--variables", "v.json");
        Assert.Equal((1, "/data/n"), (result.ExitCode, Assert.Single(report["findings"].Items)["pointer"].GetString()));
    }

    private (PlumbResult Result, Value Report) Run(params string[] arguments)
    {
        var result = Plumb.Run([.. arguments, "-f", "json"], _folder.Root);
        Assert.True(result.ExitCode < 2, result.Stderr);
        return (result, Value.Parse(result.Stdout));
    }

    /// <summary>shop.js, started when a test first asks where it is.</summary>
    public sealed class Shop : IDisposable
    {
        private Process _node;

        public string Url => field ??= Start();

        public void Dispose()
        {
            _node?.StandardInput.Close();
            _node?.WaitForExit();
            _node?.Dispose();
        }

        private string Start()
        {
            _node = Process.Start(new ProcessStartInfo("node", [Path.ChangeExtension(Schema, ".js")])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                Environment = { ["NODE_PATH"] = Path.GetDirectoryName(NodePeer.Package("graphql")) },
            });
            return _node.StandardOutput.ReadLine();
        }
    }
}
