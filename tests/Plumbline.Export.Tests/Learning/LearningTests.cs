using System.Text.Json.Nodes;
using Plumbline.Contracts;
using Plumbline.Drift;
using static Plumbline.TestSupport.Recording;

namespace Plumbline.Export.Tests;

public sealed class LearningTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Paths_parameters_bodies_and_statuses_are_learned() => Learn(
            Get("/users/7/orders/12?page=1&tag=a&tag=b", """{"id": 12, "note": null}"""),
            Get("/users/8/orders/13?page=2&since=2024-01-02", """{"id": 13, "note": "x", "paid": true}"""),
            Get("/users/9/orders/14?page=3", """{"error": "gone"}""", "application/problem+json", 404),
            Get("/users/", "", status: 204).Posting("""{"name": "Ann"}"""))
        .Has("/servers", "[{url: 'https://api.example.com'}]")
        .Has("/paths/~1users~1{userId}~1orders~1{orderId}/get/parameters", """
            - {name: userId, in: path, required: true, schema: {type: integer}}
            - {name: orderId, in: path, required: true, schema: {type: integer}}
            - {name: page, in: query, required: true, schema: {type: integer}}
            - {name: since, in: query, schema: {type: string, format: date}}
            - {name: tag, in: query, schema: {type: array, items: {type: string}}}
            """)
        .Has("/paths/~1users~1{userId}~1orders~1{orderId}/get/responses/404/content/application~1problem+json/schema", "{$ref: '#/components/schemas/GetUsersByUserIdOrdersByOrderId404Response'}")
        .Has("/components/schemas/GetUsersByUserIdOrdersByOrderIdResponse", "{type: object, required: [id, note], properties: {id: {type: integer}, note: {type: [string, 'null']}, paid: {type: boolean}}}")
        .Has("/paths/~1users~1/post", """
            operationId: postUsers
            requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/PostUsersRequest'}}}}
            responses: {204: {description: No Content}}
            """);

    [Fact]
    public void Pages_assets_and_other_hosts_are_left_out()
    {
        var entries = new[]
        {
            Get("/", "<html></html>", "text/html"), Get("/app.js", "x()", "text/javascript"), Get("/app.js.map"), Get("/logo.png", "", "image/png"),
            Get("/pets"), Get("/pets/1"), Get("/health", "ok", "text/plain"), At("https://stats.example.net/collect", Get("").Posting("{}")), At("https://eu.example.com/pets/2", Get("")),
        };

        var learned = Learn(entries);

        Assert.Equal(["/health", "/pets", "/pets/{id}"], learned.Root["paths"].Members.Select(path => path.Name));
        learned.Has("/servers", "[{url: 'https://api.example.com'}, {url: 'https://eu.example.com'}]");
        Assert.Contains("skipped 1 call to stats.example.net", Assert.Single(learned.Losses));
    }

    [Fact]
    public void A_url_picks_the_host_and_the_base_path()
    {
        var har = Input.FromText(Of(Get("/a"), Get("/b"), At("https://shop.test/v1/carts/3", Get("")), At("https://shop.test/config", Get(""))), "calls.har");

        var root = Value.Parse(ContractExporter.Export(har, ExportTarget.OpenApi, new() { Url = new Uri("https://shop.test/v1") }).Text);

        Assert.Equal("/carts/{id}", Assert.Single(root["paths"].Members).Name);
    }

    [Fact]
    public void Credentials_become_schemes_and_their_values_go_nowhere()
    {
        var calls = Enumerable.Range(0, 12).Select(i => Get($"/s/opensesame/me?api_key=quietword&pageToken={i}", $$"""{"echo": "{{(i % 2 == 0 ? "bearerword" : "other")}}", "bearerword": 1}""")
            .Posting("""{"password": "hunter-two"}""").WithHeader("request", "Authorization", "Bearer bearerword").WithHeader("request", "Cookie", "theme=dark; session=opensesame"));

        var learned = Learn([.. calls, At("https://ann:urlword@api.example.com/open", Get("")).WithHeader("request", "X-Api-Key", "keyword1"), Get("/open")]);

        learned.Has("/paths/~1s~1{id}~1me/post/security", "[{api_key: [], bearerAuth: [], session: []}]").Has("/paths/~1open/get/security", "[{x-api-key: []}, {}]")
            .Has("/paths/~1s~1{id}~1me/post/parameters/1/name", "pageToken")
            .Has("/components/securitySchemes", """
                api_key: {type: apiKey, in: query, name: api_key}
                bearerAuth: {type: http, scheme: bearer}
                session: {type: apiKey, in: cookie, name: session}
                x-api-key: {type: apiKey, in: header, name: x-api-key}
                """);
        Assert.All((string[])["opensesame", "quietword", "bearerword", "hunter-two", "urlword", "keyword1"], secret => Assert.DoesNotContain(secret, learned.Result.Text));
    }

    [Fact]
    public void Credentials_in_bodies_and_replies_go_nowhere_even_within_other_text()
    {
        var learned = Learn(
            Get("/login", """{"auth": {"refresh_token": "rToken-x7"}}""").Posting("""{"password": "plainwords"}""")
                .WithHeader("response", "Set-Cookie", "sid=cookie-x7; Path=/").WithHeader("response", "X-Auth-Token", "header-x7"),
            Get("/oauth").Posting("client_secret=formword", "application/x-www-form-urlencoded"), At("https://ann:urlword@api.example.com/open", Get("")),
            Get("/a/rToken-x7"), Get("/b/botcookie-x7/me"), Get("/c/plainwords"), Get("/d/formword"), Get("/e/urlword"), Get("/f", """{"by_header-x7": 1}"""));

        Assert.Equal(["/a/{id}", "/b/{id}/me", "/c/{id}", "/d/{id}", "/e/{id}", "/f", "/login", "/oauth", "/open"], learned.Root["paths"].Members.Select(path => path.Name));
        Assert.DoesNotContain("x7", learned.Result.Text, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_word_in_a_credentials_place_is_still_a_name() => Learn(
            Get("/password", """{"password": "required", "required": true, "deleted": false, "field_key": "address1", "address1": "x"}""").Posting("""{"password": "password"}""")
                .WithHeader("response", "Set-Cookie", "session=deleted"))
        .Has("/components/schemas/PostPasswordResponse/required", "[address1, deleted, field_key, password, required]");

    [Fact]
    public void Every_kind_of_body_passes_what_was_learned_from_it()
    {
        const string Upload = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.png\"\r\n\r\nxx\r\n--b\r\nContent-Disposition: form-data; name=\"n\"\r\n\r\n1\r\n--b--\r\n";

        var learned = Learn(
            Get("/form").Posting("n=1&zip=007&t=a&t=b", "application/x-www-form-urlencoded"), Get("/form").Posting(Upload, "multipart/form-data; boundary=b"),
            Get("/xml", "<pets at='1'><pet><name>a</name></pet><pet><name>b</name></pet></pets>", "application/xml"), Get("/xml", "<pets at='2'><pet><name>c</name></pet></pets>", "application/xml"),
            Get("/lines", "{\"a\":1}\n{\"a\":2}\n", "application/x-ndjson"), Get("/plain", """{"a": 1}""", "text/plain"), Get("/plain", "words", "text/plain"),
            Get("/sometimes"), Get("/sometimes", ""), Get("/untyped", "{}", ""), Get("/file.pdf", "%PDF", "application/pdf"), Get("/a;jsessionid=77/b%20c?_=123&123"), Get("/x/5.json"),
            Get("/graphql", """{"data": {"a": 1}}""").Posting("""{"query": "query A { a }"}"""), Get("/graphql", """{"data": {"b": "x"}}""").Posting("""{"query": "query B { b }"}"""));

        Assert.Empty(learned.Losses);
        learned.Has("/components/schemas/PostFormRequest/properties", "{n: {type: integer}, t: {type: array, items: {type: string}}, zip: {type: string}}")
            .Has("/components/schemas/PostFormRequest2/properties/file", "{type: string, format: binary}")
            .Has("/components/schemas/GetXmlResponse/properties/at", "{type: string, xml: {attribute: true}}")
            .Has("/components/schemas/GetLinesResponse/items/required", "[a]")
            .Has("/components/schemas/PostGraphqlResponse/anyOf/1/title", "B");
    }

    [Fact]
    public void A_broken_body_is_named_without_its_text()
    {
        var learned = new Exported(Input.FromText(Of(Get("/a", """{"a": 1}"""), Get("/a", """{"token": secretword""")), "calls.har"));

        var warning = Assert.Single(learned.Result.Warnings);
        Assert.Equal(("skipped a body of GET /a: it is not valid JSON at its line 1", 3, null), (warning.Message, warning.Location.Line, warning.Location.Excerpt));
    }

    [Fact]
    public void A_recording_of_no_API_is_an_error_that_names_the_causes()
    {
        static string ErrorOf(params JsonObject[] entries) => Assert.Throws<PlumblineException>(() => new Exported(Input.FromText(Of(entries), "calls.har"))).Message;

        Assert.EndsWith("no call to an API; it has no entries", ErrorOf());
        Assert.EndsWith(
            "no call to an API; entry 1: it is a page, an asset or a response without data; entry 2 and 1 more: the entry has no request with a method and a URL; "
            + "entry 4: the URL is neither http(s) nor a path; entry 5: no response was recorded",
            ErrorOf(Get("/", "<html></html>", "text/html"), At("", Get("")), At("", Get("")), At("wss://a.test/", Get("")), Get("/a", status: 0)));
    }

    [Fact]
    public async Task A_store_gives_an_operation_for_each_key()
    {
        var guard = new SchemaGuard(new FolderBaselineStore(_folder.Root));
        (string Key, string Payload)[] snapshots =
        [
            ("GET /users/:userId", """{"old": 1}"""), ("GET /users/:userId", """{"id": 1}"""), ("shop GET /users/{id} 404", """{"error": "x"}"""),
            ("POST https://api.example.com/users?dry=1", """{"made": true}"""), ("nightly report", """{"rows": []}"""),
        ];
        foreach (var (key, payload) in snapshots)
        {
            await guard.SnapshotAsync(key, Value.Parse(payload), cancellationToken: TestContext.Current.CancellationToken);
        }

        var learned = new Exported(Input.From(_folder.Root));

        learned.Has("/components/schemas/GetUsersByUserIdResponse/required", "[id]").Has("/components/schemas/NightlyReport/required", "[rows]")
            .Has("/paths/~1users~1{userId}/get/responses/404/description", "Not Found").Has("/servers", "[{url: 'https://api.example.com'}]")
            .Has("/paths/~1users/post/parameters", "[{name: dry, in: query, schema: {type: integer}}]").Has("/paths/~1users/post/responses/2XX/description", "Success");
        Assert.Contains("\"nightly report\" is no method and path", Assert.Single(learned.Losses));
        var baseline = Input.From(Directory.GetFiles(_folder.Root, "v1.json", SearchOption.AllDirectories)[0]);
        Assert.Contains("name the store's folder", Assert.Throws<PlumblineException>(() => new Exported(baseline)).Message);
    }

    [Fact]
    public void The_differentiators_store_is_read() => Assert.Equal(
        ["/orders", "/users/{id}"], new Exported(Input.From(SharedData.PathOf("cases/differentiator-store"))).Root["paths"].Members.Select(path => path.Name));

    [Fact]
    public void A_folder_with_no_baseline_is_an_error() =>
        Assert.Contains("has no baselines", Assert.Throws<PlumblineException>(() => new Exported(Input.From(_folder.Root))).Message);

    [Fact]
    public void Other_targets_learn_too() => Assert.Contains(
        "\"path\": \"/pets/", ContractExporter.Export(Input.FromText(Of(Get("/pets/1", """{"id": 1}""")), "calls.har"), ExportTarget.Pact, new() { Consumer = "web" }).Text);

    private static JsonObject At(string url, JsonObject entry)
    {
        entry["request"]["url"] = url;
        return entry;
    }

    /// <summary>Also asserts that the recording passes the result, and that its order plays no part.</summary>
    private static Exported Learn(params JsonObject[] entries)
    {
        var har = Input.FromText(Of(entries), "calls.har");
        var learned = new Exported(har);
        var findings = Contract.Load(learned.Output).ValidateHar([har]).Findings.Where(finding => finding.Severity != Severity.Info);
        Assert.Equal("", string.Join('\n', findings.Select(finding => $"{finding.Operation}: {finding.Message}")));
        Assert.Equal(learned.Result.Text, new Exported(Input.FromText(Of([.. Enumerable.Reverse(entries)]), "other.har")).Result.Text);
        return learned;
    }
}
