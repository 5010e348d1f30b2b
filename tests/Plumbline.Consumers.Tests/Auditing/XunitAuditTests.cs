namespace Plumbline.Consumers.Tests;

public class XunitAuditTests
{
    private static void Check(string members) => Audited.Check(("ApiTests.cs", $$"""
        using System.Net;
        using System.Net.Http.Json;
        using System.Text.Json;
        using System.Text.Json.Nodes;

        public record User(int Id, string Name, string? Nick, string? Bio, string Role, double Score, List<string> Tags);

        public class ApiTests : IClassFixture<WebApplicationFactory<Program>>
        {
            private readonly HttpClient _client;

            public ApiTests(WebApplicationFactory<Program> factory) => _client = factory.CreateClient();

        {{members}}
        }
        """));

    [Fact]
    public void Assert_is_read() => Check("""
        [Fact]
        public async Task Creates()
        {
            var response = await _client.PostAsJsonAsync("/users", new { Name = "Ada" });
            Assert.True(response.IsSuccessStatusCode);
            Assert.Equal(201, (int)response.StatusCode);
            Assert.NotNull(response.Headers.Location); // expect: assumed-header
            Assert.True(response.Headers.Contains("X-Trace")); // expect: assumed-header
            var user = await response.Content.ReadFromJsonAsync<User>();
            Assert.NotNull(user);
            Assert.Null(user.Nick); // expect: likely-property
            Assert.InRange(user.Score, 0, 10);
            Assert.Equal("Ada", user!.Name); // expect: echoed-value
            Assert.Equal("member", user.Role); // expect: assumed-default
            Assert.True(user.Score > 10); // expect: forbidden-value
            Assert.StartsWith("own", user.Role); // expect: forbidden-value
        }

        [Fact]
        public async Task Lists()
        {
            var users = await _client.GetFromJsonAsync<List<User>>("/users");
            Assert.NotEmpty(users); // expect: likely-property
            Assert.Equal("Ada", users[0].Name); // expect: list-order
            Assert.Equal("Ada", users.First().Name); // expect: list-order
            Assert.Equal(new[] { "Ada", "Zoe" }, users.Select(user => user.Name).ToArray()); // expect: list-order
            Assert.Equal(users.OrderBy(user => user.Name), users); // expect: list-order
            Assert.Contains(users, user => user.Name == "Ada"); // expect: stored-data
            Assert.All(users, user => Assert.Equal("owner", user.Role)); // expect: forbidden-value
            Assert.Equal(101, users.Count); // expect: forbidden-value
        }

        [Theory]
        [InlineData(0, HttpStatusCode.NotFound)]
        [InlineData(-1, HttpStatusCode.BadRequest)]
        public async Task Refuses(int id, HttpStatusCode status)
        {
            var response = await _client.GetAsync($"/users/{id}");
            Assert.Equal(status, response.StatusCode); // expect: assumed-status
            Assert.Contains("not found", await response.Content.ReadAsStringAsync()); // expect: exact-error-text
        }

        private record NewUser(string Name, string? Nick = null);

        [Fact]
        public async Task Reads_into_a_type_of_another_project()
        {
            var user = await (await _client.PostAsJsonAsync("/users", new NewUser("Ada"))).Content.ReadFromJsonAsync<UserView>();
            Assert.Equal("Ada", user.Name); // expect: echoed-value
            Assert.Equal("owner", user.Role); // expect: forbidden-value
            Assert.Equal("ada", user.Nick); // expect: assumed-default
            Assert.NotNull(user.Initials);
        }

        [Fact]
        public async Task Is_healthy()
        {
            var text = await _client.GetStringAsync("/health");
            Assert.Equal("{\"status\":\"up\",\"version\":\"1\"}", text); // expect: key-order
            Assert.Equal("UP", (string?)JsonNode.Parse(text)!["status"]); // expect: letter-case
            var root = JsonDocument.Parse(text).RootElement;
            Assert.Equal("UP", root.GetProperty("status").GetString(), ignoreCase: true);
            Assert.False(root.TryGetProperty("version", out _)); // expect: forbidden-absence
            Assert.Equal(JsonValueKind.Number, root.GetProperty("version").ValueKind); // expect: forbidden-value
            Assert.Equal(["status", "version"], root.EnumerateObject().Select(field => field.Name)); // expect: key-order
        }
        """);

    [Fact]
    public void FluentAssertions_and_Shouldly_are_read() => Check("""
        [Fact]
        public async Task Reads()
        {
            var response = await _client.GetAsync("/users/7");
            response.StatusCode.Should().Be(HttpStatusCode.OK);
            var user = await response.Content.ReadFromJsonAsync<User>();
            user.Id.Should().Be(7); // expect: echoed-value
            user.Score.Should().BeApproximately(2.5, 0.1); // expect: likely-property
            user.Score.ShouldBe(2.5); // expect: exact-float
            user.Tags.Should().Equal("a", "b"); // expect: list-order
            user.Tags.Should().BeEquivalentTo(new[] { "a", "b" }); // expect: stored-data
            user.Nick.ShouldNotBeNull(); // expect: assumed-optional-field
            user.Role.Should().NotBeNull().And.Be("owner"); // expect: forbidden-value
            (await _client.GetAsync("/users/8")).StatusCode.ShouldBe(HttpStatusCode.Gone); // expect: assumed-status
        }
        """);
}
