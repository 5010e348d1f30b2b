namespace Plumbline.Cli.Tests;

public sealed class InferTests : IDisposable
{
    private static readonly string Session = Recording.Of(
        Recording.Get("/users/7", """{"id": 7, "name": "Ann"}"""),
        Recording.Get("/users/8?full=1", """{"id": 8}"""),
        Recording.Get("/users/9", """{"error": "no such user"}""", status: 404),
        Recording.Get("/users/id", "[1]"),
        Recording.Get("/", "<html></html>", "text/html"));

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Corpora => ["babelrc", "cql2", "jasmine", "jsconfig", "lazygit", "stale", "unreal-engine-uproject"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_manuals_example_prints_what_the_manual_shows()
    {
        var blocks = File.ReadAllText(Repository.PathOf("docs/inference.md")).Split("```");

        var result = Plumb.Run(["infer", "-"], stdin: blocks[3]["jsonl\n".Length..]);

        Assert.Equal(new PlumbResult(blocks[5]["json\n".Length..], "", 0), result);
    }

    [Theory]
    [InlineData("a.json", """{"id": 1}""", """{"id": "x"}""")]
    [InlineData("a.jsonl", "{\"id\": 1}\n{\"id\": 2.5, \"note\": null}\n", "{}")]
    [InlineData("a.yaml", "id: 1\n---\nid: 2\ntags: [a]\n", "id: 1\ntags: [1]")]
    [InlineData("a.xml", """<order id="7"><item>pen</item><item unit="box">ink</item></order>""", "<order><item>pen</item></order>")]
    [InlineData("soap", """<s:Envelope xmlns:s="urn:s"><s:Body><s:Fault><faultcode>x</faultcode></s:Fault></s:Body></s:Envelope>""", "<Envelope/>")]
    [InlineData(
        "graphql", "{\"data\": {\"me\": {\"id\": 1}}}\n{\"data\": null, \"errors\": [{\"message\": \"no\"}]}\n{\"errors\": [{\"message\": \"no\"}]}", "{\"data\": 1}")]
    [InlineData("scalars", "1\n\"a\"\nnull\n", "[]")]
    public void The_schema_accepts_its_samples_and_refuses_another_shape(string name, string samples, string other)
    {
        var (file, schema) = (_folder.Write(name, samples), Path.Combine(_folder.Root, "schema.json"));

        Assert.Equal(new PlumbResult("", "", 0), Plumb.Run(["infer", file, "-o", schema]));
        Assert.Equal(0, Plumb.Run(["validate", schema, file]).ExitCode);
        Assert.Equal(1, Plumb.Run(["validate", schema, "-"], stdin: other).ExitCode);
    }

    [Theory]
    [MemberData(nameof(Corpora))]
    public void Real_documents_are_all_accepted_and_their_order_does_not_matter(string corpus)
    {
        var instances = SharedData.PathOf($"corpora/schemas/{corpus}/instances.jsonl");
        var lines = File.ReadAllLines(instances);
        new Random(1).Shuffle(lines);
        string[] parts = [.. lines.Chunk(100).Select((part, index) => _folder.Write($"{index}.jsonl", string.Join('\n', part)))];

        var schema = Plumb.Run(["infer", instances]).Stdout;
        var summary = Value.Parse(Plumb.Run(["validate", "-", instances, "-f", "json"], stdin: schema).Stdout)["summary"];

        Assert.Equal(($"{lines.Length}", "0"), ($"{summary["documents"]}", $"{summary["error"]}"));
        Assert.Equal(schema, Plumb.Run(["infer", .. parts]).Stdout);
    }

    [Fact]
    public void A_recording_gives_a_definition_for_each_operation()
    {
        var text = Plumb.Run(["infer", "-"], stdin: Session).Stdout;
        var schema = _folder.Write("schema.json", text);

        Assert.Equal(
            ["get-users-id: GET /users/id", "get-users-id-2: GET /users/{id}", "get-users-id-404: GET /users/{id} 404"],
            Value.Parse(text)["$defs"].Members.Select(member => $"{member.Name}: {member.Value["title"].GetString()}"));
        Assert.Equal(0, Plumb.Run(["validate", schema, "-"], stdin: "{\"id\": 8}\n{\"error\": \"no such user\"}\n[1]").ExitCode);
        Assert.Equal(1, Plumb.Run(["validate", schema + "#/$defs/get-users-id-404", "-"], stdin: "{\"id\": 8}").ExitCode);
    }

    [Fact]
    public void A_recording_of_soap_calls_gives_a_schema_that_accepts_each_reply()
    {
        static string Envelope(string body) => $"""<s:Envelope xmlns:s="urn:s"><s:Body>{body}</s:Body></s:Envelope>""";
        string[] replies = [Envelope("<Price>1.5</Price>"), Envelope("<Names><a>x</a><a>y</a></Names>")];
        var har = Recording.Of([.. replies.Select((reply, index) => Recording.Get("/ws", reply, "text/xml").Posting(Envelope($"<Call{index}/>"), "text/xml"))]);

        var schema = _folder.Write("schema.json", Plumb.Run(["infer", "-"], stdin: har).Stdout);

        Assert.All(replies, reply => Assert.Equal(0, Plumb.Run(["validate", schema, "-"], stdin: reply).ExitCode));
    }

    [Fact]
    public void A_key_picks_one_operation() => Assert.Equal(
        Plumb.Run(["infer", "-"], stdin: "{\"id\": 7, \"name\": \"Ann\"}\n{\"id\": 8}"), Plumb.Run(["infer", "-", "-k", "GET /users/:userId"], stdin: Session));

    [Fact]
    public void An_unreadable_entry_is_one_line_on_stderr()
    {
        var result = Plumb.Run(["infer", "-"], stdin: Recording.Of(Recording.Get("/cut", "{\"a\": "), Recording.Get("/fine", "[]")));

        Assert.Equal((0, "array"), (result.ExitCode, Value.Parse(result.Stdout)["type"].GetString()));
        Assert.Matches(@"\Anote: <stdin>:2:\d+: skipped entry 1 \(GET /cut\): .+\n\z", result.Stderr);
    }

    [Theory]
    [InlineData("", "{}", "name at least one file")]
    [InlineData("- -", "{}", "stdin can be read only once")]
    [InlineData("-", "", "<stdin>:1:1: the input is empty")]
    [InlineData("-", "{}\n{}\n{\"a\": tru}\n", "<stdin>:3:")]
    [InlineData("-", "<html><body>502 Bad Gateway</body></html>", "<stdin>:1:1: this is an HTML page")]
    [InlineData("-", """{"log": {"version": "1.2", "entries": []}}""", "this HAR file has no response")]
    [InlineData("- -k users", "{}", "no input is a HAR file")]
    [InlineData("- -k users", null, "no recorded operation is \"users\"; there are \"GET /users/id\", \"GET /users/{id}\", ")]
    public void What_cannot_be_learned_from_exits_2_and_leaves_the_output_file(string arguments, string? stdin, string cause)
    {
        var output = _folder.Write("schema.json", "old");

        var result = Plumb.Run(["infer", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries), "-o", output], stdin: stdin ?? Session);

        Assert.Equal((2, "", "old"), (result.ExitCode, result.Stdout, File.ReadAllText(output)));
        Assert.Contains(cause, result.Stderr);
    }
}
