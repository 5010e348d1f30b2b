namespace Plumbline.Consumers.Tests;

public class AssertionStyleTests
{
    [Fact]
    public void Pytest_guards_headers_and_compares_JSON_text() => Audited.Check(("test_a.py", """
        import json

        def test_headers(client):
            r = client.get("/users/1")
            if "etag" in r.headers:
                assert r.headers["ETag"]
                assert r.headers["Age"]  # expect: assumed-header
            else:
                assert r.headers["ETag"]  # expect: assumed-header
            trace = r.headers.get("X-Trace")
            if trace is not None:
                assert len(trace) > 0
            assert trace  # expect: assumed-header

        def test_guarded_value(client):
            r = client.get("/users")
            if "X-Total" in r.headers:
                assert r.headers["X-Total"] == "-1"  # expect: forbidden-value

        def test_text(client, snapshot):
            user = client.get("/users/1").json()
            assert json.dumps(user["tags"]) == '["a", "b"]'  # expect: list-order
            assert user["tags"] == json.loads('[1, 2]')  # expect: forbidden-value
            assert client.get("/users").json() == snapshot  # expect: list-order, whole-object
        """));

    [Fact]
    public void Vitest_guards_headers_and_has_the_chains_of_Chai() => Audited.Check(("a.test.js", """
        it("reads", async () => {
          const response = await fetch("/users/1");
          if (response.headers.has("etag")) expect(response.headers.get("ETag")).toBeTruthy();
          expect(response.headers.get("ETag")).toBeTruthy(); // expect: assumed-header
          expect(response).to.have.status(202); // expect: assumed-status
          const user = await response.json();
          expect(user.name).to.be.a("string").and.not.be.null;
          expect(user.id).to.be.a("string"); // expect: forbidden-value
          expect(user.role).to.not.equal("owner");
          expect(user).to.have.property("role").that.equals("owner"); // expect: forbidden-value
          expect(user.tags).to.deep.equal(["a", "b"]); // expect: list-order
          expect(user.tags).to.have.length.above(0); // expect: likely-property
          expect(user).to.include.keys("id", "name");
          expect(user).to.not.have.any.keys("password", "hash");
          expect(user).to.have.all.keys("id", "name"); // expect: forbidden-absence
          expect(user.score).to.be.within(11, 12); // expect: forbidden-value
          expect(user.nick).to.be.a("undefined");
          expect(user.nick).to.exist; // expect: assumed-optional-field
        });
        """));

    [Fact]
    public void Xunit_guards_headers_lists_keys_and_takes_rows_from_members() => Audited.Check(("A.cs", """
        public class A(HttpClient client)
        {
            public static TheoryData<int> Codes => new() { 404, 410 };

            public static IEnumerable<object[]> Rows() { yield return new object[] { "owner", 1 }; }

            [Theory, MemberData(nameof(Codes))]
            public async Task Status(int code) => Assert.Equal(code, (int)(await client.GetAsync("/users/1")).StatusCode); // expect: assumed-status

            public static TheoryData<int, int> Pairs => new() { { 1, 200 }, { 0, 410 } };

            [Theory, MemberData(nameof(Pairs))]
            public async Task Pair(int id, int code) => Assert.Equal(code, (int)(await client.GetAsync($"/users/{id}")).StatusCode); // expect: assumed-status

            [Theory, MemberData(nameof(Rows))]
            public async Task Body(string role, int id)
            {
                var response = await client.GetAsync($"/users/{id}");
                if (response.Headers.TryGetValues("X-Trace", out var values)) Assert.NotEmpty(values);
                if (response.Headers.ETag is not null) Assert.NotEmpty(response.Headers.ETag.Tag);
                var user = JsonNode.Parse(await response.Content.ReadAsStringAsync());
                Assert.Equal(role, user["role"].GetValue<string>()); // expect: forbidden-value
                Assert.True(JsonNode.DeepEquals(JsonNode.Parse("[\"a\", \"b\"]"), user["tags"])); // expect: list-order
                var health = JsonNode.Parse(await client.GetStringAsync("/health"));
                Assert.Equal(new[] { "status", "version" }, health.AsObject().Select(member => member.Key)); // expect: key-order
            }
        }
        """));

    [Theory]
    [InlineData("""client.post("/users", json={"name": "Ada"}).json()["name"] == "Ada" """, """Loosen the test: `assert isinstance(body["name"], str)`.""")]
    [InlineData("""client.get("/users/0").json()["detail"] == "No such user" """, "list the texts of detail in the error response, if its code is not enough")]
    public void A_hint_fits_what_the_contract_has(string assertion, string hint) =>
        Assert.Contains(hint, Assert.Single(Audited.Run(("test_a.py", $"def test_a(client): assert {assertion}")).Findings).Hint);
}
