using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

public class UnseenClientTests
{
    [Fact]
    public void Python_fixtures_and_imports_are_clients_when_given_a_path() => Audited.Check(("test_a.py", """
        from support import backend, make_user

        def test_fixture(admin):
            assert admin.get("/users/1").json()["role"] == "owner"  # expect: forbidden-value

        def test_import():
            assert backend.delete("/users/1").status_code == 200  # expect: assumed-status

        def test_bare_body(admin):
            user = admin.get("/users/1")
            assert user["role"] == "owner"  # expect: forbidden-value
            assert user["X-Trace"]  # expect: assumed-header

        def test_others(cache, stripe):
            assert cache.get("/users/1")["role"] == "owner"
            assert stripe.get("/v1/charges").status_code == 200  # expect: skipped-assertion
            response = make_user()
            assert response.status_code == 409  # expect: skipped-assertion

        class TestUsers(ApiCase):
            def test_member(self):
                self.assertEqual(self.app.get("/users/1").status_code, 202)  # expect: assumed-status
        """));

    [Fact]
    public void JavaScript_clients_are_read_in_the_spellings_of_each_library() => Audited.Check(("a.test.js", """
        import { api } from "./missing";
        it("is axios", async () => {
          const { data } = await api.post("/users", { name: "Ada" });
          expect(data.name).toBe("Ada"); // expect: echoed-value
          await expect(api.get("/users/0")).rejects.toMatchObject({ response: { status: 410 } }); // expect: assumed-status
        });
        it("throws", async () => {
          try { await api.get("/users/0"); } catch (error) {
            expect(error.response.data.detail).toBe("No such user"); // expect: exact-error-text
          }
        });
        it("is supertest", async () => {
          const response = await request(app).post("/users").send({ name: "Ada" });
          expect(response.body.role).toBe("owner"); // expect: forbidden-value
        });
        it("is Playwright", async ({ request }) => {
          const response = await request.post("/users", { data: { name: "Ada" } });
          expect(response.status()).toBe(200); // expect: assumed-status
          expect((await response.json()).name).toBe("Ada"); // expect: echoed-value
        });
        it("is Fastify", async () => {
          const response = await app.inject({ method: "POST", url: "/users", payload: { name: "Ada" } });
          expect(JSON.parse(response.payload).name).toBe("Ada"); // expect: echoed-value
        });
        it("is none", async () => {
          expect(cache.get("/users/1").status).toBe("stale");
          expect(app.get("/users/1", () => 1).body.role).toBe("owner");
        });
        """));

    [Fact]
    public void A_fixtures_member_is_a_client_in_xunit() => Audited.Check(("A.cs", """
        public class A(ApiFixture fixture)
        {
            [Fact]
            public async Task Test()
            {
                var made = await fixture.Anonymous.PostAsJsonAsync("/users", new { name = "Ada" });
                Assert.Equal(HttpStatusCode.OK, made.StatusCode); // expect: assumed-status
                var read = await fixture.Admin.GetAsync("/users/1");
                Assert.Equal(HttpStatusCode.Gone, read.StatusCode); // expect: assumed-status
                Assert.Equal("x", await fixture.Cache.GetStringAsync("/users/1"));
            }
        }
        """));

    [Theory]
    [InlineData("reply.data[0]")]
    [InlineData("reply.data.data[0]")]
    public void The_contract_tells_whether_data_is_the_body_or_its_envelopes_field(string item)
    {
        using var folder = new TempFolder();
        folder.Write("a.test.js", $$"""it("a", async () => { const reply = await api.get("/ids"); expect(typeof {{item}}).toBe("string"); });""");
        var contract = Contract.Parse("""
            openapi: 3.0.3
            info: {title: Ids, version: '1'}
            paths:
              /ids:
                get:
                  responses:
                    '200':
                      description: Ids
                      content: {application/json: {schema: {type: object, required: [data], properties: {data: {type: array, items: {type: integer} } } } } }
            """);

        var finding = Assert.Single(TestAudit.Run(contract, [folder.Root]).Findings);

        Assert.Equal(("forbidden-value", "/data/0"), (finding.Rule, finding.Pointer));
    }
}
