using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

public sealed class MatchingTests
{
    private const string Paths = """
        paths:
          /users: {get: {}, post: {}}
          /users/me: {get: {}}
          /users/{id}:
            parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
            get: {}
            delete: {}
          /users/{id}/orders: {get: {}}
          /orders: {post: {}}
          /reports/{name}.json: {get: {}}
          /reports/{name}: {get: {}}
          /repos/{owner}/{repo}/issues: {get: {}}
          /files/{path}: {get: {}}
          /jobs/start: {post: {}}
          /notes/: {get: {}}
        """;

    private static readonly Contract Shop = Marked.Contract($"servers: [{{url: 'https://{{region}}.shop.example/api/v2', variables: {{region: {{default: eu}}}}}}]\n{Paths}");

    [Theory]
    [InlineData("GET {base}/users/{id}", "GET /users/{id}")]
    [InlineData("GET {base}users/7", "GET /users/{id}")]
    [InlineData("GET {base}/v2/users/", "GET /users")]
    [InlineData("GET {base}/api/v2//users/me", "GET /users/me")]
    [InlineData("GET {base}/api/{version}/users", "GET /users")]
    [InlineData("GET {scheme}://{host}:8080/api/v2/users", "GET /users")]
    [InlineData("GET https://eu.shop.example/api/v2/notes", "GET /notes/")]
    [InlineData("GET https://staging.other.org/api/v2/users", "GET /users")]
    [InlineData("GET http://localhost:4010/users", "GET /users")]
    [InlineData("GET ./users/:id/orders", "GET /users/{id}/orders")]
    [InlineData("GET /api/v2/users{query}", "GET /users")]
    [InlineData("HEAD /api/v2/users", "GET /users")]
    [InlineData("GET /api/v2/reports/{name}.json", "GET /reports/{name}.json")]
    [InlineData("GET /api/v2/reports/{name}.csv", "GET /reports/{name}")]
    [InlineData("GET /api/v2/files/a/b/c.txt", "GET /files/{path}")]
    [InlineData("PUT /api/v2/users/{id}", "NoSuchMethod")]
    [InlineData("GET /api/v2/users/{id}/friends", "NoSuchPath")]
    [InlineData("GET /api/v2/users/search", "NoSuchPath")]
    [InlineData("GET /api/v2/carts", "NoSuchPath")]
    [InlineData("GET /api/v1/users", "NoSuchPath")]
    [InlineData("GET https://eu.shop.example/users", "NoSuchPath")]
    [InlineData("POST /api/v2/jobs/{jobId}", "NoSuchPath")]
    [InlineData("GET {base}/user/{id}", "NoSuchPath")]
    [InlineData("POST /api/v2/jobs/{action}", "Unresolved")]
    [InlineData("GET /api/v2/repos/{fullName}/issues", "Unresolved")]
    [InlineData("GET /api/v2/users/{path}", "Unresolved")]
    [InlineData("GET /api/v2/users{rest}", "Unresolved")]
    [InlineData("GET {base}{path}", "Unresolved")]
    [InlineData("GET https://eu.shop.example{path}", "Unresolved")]
    [InlineData("GET {userUrl}/orders", "Unresolved")]
    [InlineData("? /api/v2/users", "Unresolved")]
    [InlineData("GET /auth/login", "OtherService")]
    [InlineData("GET https://eu.shop.example/login", "OtherService")]
    [InlineData("GET https://api.other.org/users/7", "OtherService")]
    [InlineData("GET https://api.other.org/api/v2/forecast", "OtherService")]
    [InlineData("GET {base}/forecast", "OtherService")]
    public void A_lone_call_reaches_its_operation_or_is_told_why_not(string call, string expected) => Assert.Equal(expected, Judge(Shop, call));

    [Theory]
    [InlineData("GET {base}/users|GET {base}/carts", "GET /users|NoSuchPath")]
    [InlineData("GET {base}/users|GET {base}/orders", "GET /users|NoSuchMethod")]
    [InlineData("GET /users|GET /carts|GET /config.json", "GET /users|NoSuchPath|OtherService")]
    [InlineData("GET {SHOP_URL}/users|GET {MAPS_URL}/users/7/places", "GET /users|OtherService")]
    [InlineData("GET {API_URL}/users|GET {API_URL}/notes|GET {DIRECTORY_URL}/users/7", "GET /users|GET /notes/|OtherService")]
    [InlineData("GET {baseUrl}/users|GET {baseUrl}/notes|GET {host}/users/7/friends", "GET /users|GET /notes/|NoSuchPath")]
    [InlineData("GET {baseUrl}/users|GET {baseUrl}/notes|GET {crmUrl}/users|GET https://crm.org/users", "GET /users|GET /notes/|OtherService|OtherService")]
    [InlineData("GET {API_URL}/orders", "NoSuchMethod")]
    [InlineData("GET {API_URL}/users|GET {API_URL}/notes|GET http://billing:8080/users/7", "GET /users|GET /notes/|OtherService")]
    [InlineData("GET {API_URL}/users|GET {API_URL}/notes|GET http://shop-api:8080/users/7", "GET /users|GET /notes/|GET /users/{id}")]
    [InlineData("GET {SOLR_URL}/users/7/select", "OtherService")]
    [InlineData("GET http://localhost:9200/users/7/_source", "OtherService")]
    [InlineData("GET http://localhost:8080/users/7/friends", "NoSuchPath")]
    [InlineData("GET https://api.github.com/users/7", "OtherService")]
    [InlineData("GET https://crm.org/users|GET https://crm.org/a|GET https://crm.org/b", "OtherService|OtherService|OtherService")]
    [InlineData("GET https://qa.org/users|GET https://qa.org/notes|GET https://qa.org/b", "GET /users|GET /notes/|NoSuchPath")]
    public void A_call_is_judged_by_the_company_that_it_keeps(string calls, string expected) =>
        Assert.Equal(expected, Judge(Marked.Contract($"servers: [{{url: 'https://api.shop.example'}}]\n{Paths}"), calls));

    [Theory]
    [InlineData("GET {base}/users|GET {base}/v1/users|GET /api/v1/users", "GET /api/v1/users|GET /api/v1/users|GET /api/v1/users")]
    [InlineData("GET {base}/carts", "Unresolved")]
    [InlineData("GET /api/v1/users|GET /api/v1/tags|GET /login", "GET /api/v1/users|NoSuchPath|OtherService")]
    public void An_unknown_base_may_hold_a_prefix_that_the_templates_spell(string calls, string expected) =>
        Assert.Equal(expected, Judge(Marked.Contract("paths: {/api/v1/users: {get: {}}, /api/v1/carts: {get: {}}, /api/v2/carts: {get: {}}}"), calls));

    [Theory]
    [InlineData("GET /healthz", "OtherService")]
    [InlineData("POST /auth/login", "OtherService")]
    [InlineData("GET {base}/user/{i}", "NoSuchPath")]
    [InlineData("GET {base}/acme/users", "GET /users")]
    [InlineData("GET {base}/acme/user/7", "NoSuchPath")]
    public void A_variable_that_ends_the_base_path_does_not_swallow_a_first_segment(string calls, string expected) =>
        Assert.Equal(expected, Judge(Marked.Contract($"servers: [{{url: 'https://shop.example/api/{{tenant}}', variables: {{tenant: {{default: main}}}}}}]\n{Paths}"), calls));

    [Fact]
    public void Templates_that_differ_only_in_names_are_not_told_apart() =>
        Assert.Equal("Unresolved", Judge(Marked.Contract("paths: {'/items/{topic}': {get: {}}, '/items/{queue}': {get: {}}}"), "GET /items/{name}"));

    [Fact]
    public void A_finding_goes_to_the_caller_that_names_the_path_and_the_wrapper_is_not_counted()
    {
        var check = Marked.Holds(Shop, """
            def call(method, path):
                return requests.request(method, BASE + path)
            def user(key):
                return call("GET", f"/users/{key}")
            def friends(key):
                return call("GET", f"/users/{key}/friends")  # expect: no-such-path
            def main():
                user(1)
                user(2)
                friends(1)
                friends(2)
                call("PATCH", "/users")  # expect: no-such-method
            """);

        Assert.Equal("3 calls: 1 matched, 2 broken, 0 skipped.", ConsumerReport.Of(check, null).Conclusion);
    }

    [Fact]
    public void A_missing_path_names_what_was_likely_meant()
    {
        var check = ConsumerCheck.Run(Shop, [ConsumerOf("GET /api/v2/user/{id}/orders|GET /api/v2/users/all|GET /api/v1/users|PUT /api/v2/users")], TestContext.Current.CancellationToken);

        Assert.Equal(
            [
                "GET /api/v2/user/{id}/orders: the contract has no such path; did you mean GET /users/{id}/orders?",
                "GET /api/v2/users/all: the contract has no such path; id in /users/{id} must be an integer",
                "GET /api/v1/users: the contract has no such path; its base path is /api/v2",
                "PUT /api/v2/users: the contract has only GET and POST for /users",
            ],
            check.Problems.Select(problem => problem.Message));
    }

    private static string Judge(Contract contract, string calls) =>
        string.Join('|', CallMatcher.Match(new HeldContract(contract), ConsumerOf(calls)).Select(match => match.Operation?.Name ?? match.Kind.ToString()));

    private static Consumer ConsumerOf(string calls)
    {
        var consumer = new Consumer("client");
        foreach (var (i, words) in calls.Split('|').Select(call => call.Split(' ')).Index())
        {
            var site = new Place(new SourceLocation("client", i + 1, 1));
            var pieces = words[1].Split('{', '}').Select((text, at) => at % 2 == 0 ? new UrlPiece(text, site, site) : new UrlPiece(null, site, site) { Name = text });
            consumer.Calls.Add(new ApiCall { Site = site, Library = "test", Method = words[0] == "?" ? null : words[0], Url = [.. pieces] });
        }

        return consumer;
    }
}
