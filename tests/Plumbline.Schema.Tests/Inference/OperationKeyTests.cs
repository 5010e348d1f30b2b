using System.Text.Json.Nodes;

namespace Plumbline.Schema.Tests;

public sealed class OperationKeyTests
{
    private const string Envelope = """<s:Envelope xmlns:s="urn:soap"><s:Body id="1"><m:GetQuote xmlns:m="urn:m"/></s:Body></s:Envelope>""";

    [Theory]
    [InlineData("7 -1 123456 1.5 2024-02-29 2024-02-29T10:00:00Z 550e8400-e29b-41d4-a716-446655440000 507f1f77bcf86cd799439011 9fceb02")]
    [InlineData("01ARZ3NDEKTSV4RRFFQ69G5FAV cus_9s6XKzkNRiz8i3 cus_NffrFeUfNVzHib ORD-12345 user_17 ann@example.com ann%40example.com 1,2,3")]
    [InlineData("B08N5WRWNW dQw4w9WgXcQ U023BECGF eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl sha256:9fceb02aa")]
    public void These_are_ids(string segments) =>
        Assert.All(segments.Split(' '), segment => Assert.Equal("GET /things/{id}", KeyOf(Recording.Get($"/things/{segment}"))));

    [Theory]
    [InlineData("v1 v2.1 v1beta1 v20180101 oauth2 s3 ec2 i18n 2fa base64 utf8 utf-8 sha256 sha-256 x509 ed25519 k8s top-10 me feed decade facade")]
    [InlineData("oauth2callback base64url getUserById ListObjectsV2 getOAuth2Token openapi.json .well-known payment_intents 3d_secure route53 html2pdf")]
    [InlineData("customresourcedefinitions DescribeDBClusterSnapshotAttributes rbac.authorization.k8s.io graphql projects_v2_item sms-mfa-totp-cfg")]
    public void These_are_words(string segments) =>
        Assert.All(segments.Split(' '), segment => Assert.Equal($"GET /things/{segment}", KeyOf(Recording.Get($"/things/{segment}"))));

    [Theory]
    [InlineData("0123456789abcdef", 32)]
    [InlineData("abcdefghijklmnopqrstuvwxyz0123456789", 32)]
    [InlineData("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", 32)]
    [InlineData("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", 24)]
    [InlineData("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_", 43)]
    public void Nearly_all_random_tokens_are_ids(string alphabet, int length)
    {
        var random = new Random(1);
        var missed = Enumerable.Range(0, 2000).Select(_ => random.GetString(alphabet, length)).Where(token => !Identifiers.IsId(token)).ToList();

        // By chance, a few read as a run of words.
        Assert.True(missed.Count <= 10, $"{missed.Count}: {string.Join(' ', missed)}");
    }

    [Theory]
    [InlineData("/users/7/orders/8/?page=2#top", 200, "GET /users/{id}/orders/{id}")]
    [InlineData("", 201, "GET /")]
    [InlineData("/users/7", 404, "GET /users/{id} 404")]
    [InlineData("/2/tweets/20", 200, "GET /2/tweets/{id}")]
    [InlineData("/rest/api/3/issue/AB-1", 200, "GET /rest/api/3/issue/{id}")]
    [InlineData("/2010-04-01/Accounts/123.json", 200, "GET /2010-04-01/Accounts/{id}.json")]
    [InlineData("/2", 200, "GET /{id}")]
    [InlineData("/jobs/7:cancel", 200, "GET /jobs/{id}:cancel")]
    [InlineData("/Users(7)/cart;jsessionid=abc", 200, "GET /Users({id})/cart")]
    [InlineData("/caf%C3%A9/a b", 200, "GET /café/a%20b")]
    [InlineData("/search?query=shoes", 200, "GET /search")]
    [InlineData("/graphql?query=%7B+viewer+%7B+id+%7D+%7D", 200, "GET /graphql viewer")]
    [InlineData("/graphql?operationName=Feed&extensions=%7B%7D", 400, "GET /graphql Feed 400")]
    public void A_key_is_the_method_the_template_and_any_failing_status(string path, int status, string key) =>
        Assert.Equal(key, KeyOf(Recording.Get(path, status: status)));

    [Theory]
    [InlineData("""{"operationName": "B", "query": "query A { a } query B { b }"}""", " B")]
    [InlineData("""{"operationName": null, "query": "# {x}\nmutation Pay($in: In = {a: \")\"}) { pay }"}""", " Pay")]
    [InlineData("""{"query": "fragment F on U { a { b } } query Me { me { ...F } }"}""", " Me")]
    [InlineData("""{"query": "query ($id: ID) { mine: user(id: $id) { id } }"}""", " user")]
    [InlineData("""[{"query": "{b}"}, {"query": "{a}"}, {"query": "{b}"}]""", " a+b")]
    [InlineData("""{"jsonrpc": "2.0", "method": "eth_call", "id": 1}""", " eth_call")]
    [InlineData("""{"query": "red shoes", "method": "card"}""", "")]
    [InlineData("""{"query": {"match_all": {}}}""", "")]
    [InlineData("""{"query": """, "")]
    public void Calls_to_one_url_are_told_apart_by_their_request(string body, string name) =>
        Assert.Equal("POST /api" + name, KeyOf(Recording.Get("/api").Posting(body)));

    [Theory]
    [InlineData("text/xml", "\"http://example.com/Quotes/Latest\"", "Latest")]
    [InlineData("text/xml", "\"\"", "GetQuote")]
    [InlineData("application/soap+xml; action=\"urn:Latest\"", null, "Latest")]
    [InlineData("application/soap+xml", null, "GetQuote")]
    public void A_soap_call_is_named_by_its_action_or_first_element(string type, string? action, string name)
    {
        var entry = Recording.Get("/ws").Posting(Envelope, type);

        Assert.Equal($"POST /ws {name}", KeyOf(action is null ? entry : entry.WithHeader("request", "SOAPAction", action)));
    }

    [Theory]
    [InlineData("GET /users/:id", "GET /users/{id}", true)]
    [InlineData("get /users/{userId}/", "GET /users/{id}", true)]
    [InlineData("GET https://example.com/users/42?x=1 200", "GET /users/{id}", true)]
    [InlineData("GET /users/{n}.json 404", "GET /users/{id}.json 404", true)]
    [InlineData("GET /users/{id}", "GET /users/{id} 404", false)]
    [InlineData("GET /users/{id}", "GET /users/me", false)]
    [InlineData("PUT /users/{id}", "GET /users/{id}", false)]
    [InlineData("users", "GET /users", false)]
    public void A_users_key_may_spell_variables_its_own_way(string key, string operation, bool matches) => Assert.Equal(matches, OperationKeys.Match(key, operation));

    private static string KeyOf(JsonObject entry)
    {
        var keys = new List<string>();
        Samples.Read(Input.FromText(Recording.Of(entry), "a.har"), sample => keys.Add(sample.Operation), CancellationToken.None);
        return Assert.Single(keys);
    }
}
