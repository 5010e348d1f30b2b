namespace Plumbline.Consumers.Tests;

public class AuditReportTests
{
    private const string Users = """
        def test_users(client, anything):
            r = client.get("/users")
            assert r.status_code == 200
            assert len(r.json()) > 0
            assert r.json()[0]["name"] == "Ada"
            assert r.json()[1]["name"] == "Zoe"
            assert r.json()[0]["role"] == "owner"
            assert r.json() == anything
        """;

    [Fact]
    public void Each_class_is_counted_and_each_gap_listed_once()
    {
        var report = Audited.Run(("test_users.py", Users));
        var json = new StringWriter();
        report.Write(json, ReportFormat.Json);
        var written = Value.Parse(json.ToString());

        Assert.Equal("6 1 1 2 1 1", string.Join(' ', new[] { "assertions", "explicit", "inferences", "implementationChoices", "contradictions", "skipped" }.Select(name => written["summary"][name])));
        var gap = Assert.Single(written["gaps"].Items);
        Assert.Equal(("GET /users", "list-order", 2), (gap["operation"].GetString(), gap["rule"].GetString(), gap["tests"].Count));
    }

    [Fact]
    public void A_contradiction_cites_the_keywords_line()
    {
        var line = Array.FindLastIndex(Audited.Api.Split('\n'), text => text.Contains("enum: [member, admin]", StringComparison.Ordinal)) + 1;

        var finding = Audited.Run(("test_users.py", Users)).Findings.Single(finding => finding.Severity == Severity.Error);

        Assert.Equal($"the test expects [0].role to be \"owner\"; the contract allows only \"member\" or \"admin\" (<contract>:{line})", finding.Message);
        Assert.Equal(("GET /users", "/0/role"), (finding.Operation, finding.Pointer));
    }

    [Theory]
    [InlineData("test_a.py", """def test_a(client): assert client.get("/users/1").json()["score"] == 2.5""", """assert body["score"] == pytest.approx(2.5)""")]
    [InlineData("a.test.js", """it("a", async () => expect((await (await fetch("/users")).json())[0].name).toBe("Ada"));""", """expect(body.map((item) => item.name)).toContain("Ada")""")]
    [InlineData("A.cs", """class A(HttpClient http) { [Fact] async Task B() => Assert.Equal(410, (int)(await http.GetAsync("/users/1")).StatusCode); }""", "Assert.InRange((int)response.StatusCode, 400, 499)")]
    public void The_hint_loosens_the_test_in_its_own_framework_first(string name, string code, string looser) =>
        Assert.StartsWith($"Loosen the test: `{looser}`. Or change the contract: ", Assert.Single(Audited.Run((name, code)).Findings).Hint);

    [Fact]
    public void An_expected_secret_is_not_shown()
    {
        var console = new StringWriter();
        Audited.Run(("test_a.py", """def test_a(client): assert client.get("/users/1").json()["password"] == "hunter22" """)).Write(console, ReportFormat.Console);

        Assert.Contains("forbidden-field", console.ToString());
        Assert.DoesNotContain("hunter22", console.ToString());
    }

    [Fact]
    public void Finding_no_test_is_a_warning_and_a_broken_file_a_note() => Assert.Equal(
        ["skipped-file", "no-tests"], Audited.Run(("test_a.py", "def test_a(:\n"), ("test_b.py", "def test_b():\n    assert 1 == 1\n")).Findings.Select(finding => finding.Rule));

    [Fact]
    public void Test_clients_are_consumers_too_but_a_request_that_is_meant_to_fail_is_no_mistake()
    {
        using var folder = new TempFolder();
        folder.Write("test_a.py", """
            import pytest
            from app import app

            @pytest.fixture
            def web():
                return app.test_client()

            def test_a(web):
                assert web.post("/api/reviews", json={}).status_code == 422
                assert web.get("/api/products/7").get_json()["sku"]
            """);
        folder.Write("a.test.js", """
            const request = require("supertest");
            it("a", async () => {
              await request(app).post("/api/reviews").send({}).expect(422);
              await request(app).post("/api/reviews").send({ productId: 7, text: "Good" });
            });
            """);

        var report = ConsumerChecker.Check(Input.From(Repository.PathOf("samples/consumers/v2.yaml")), [folder.Root]);

        Assert.Equal(["no-such-field 10", "required-not-sent 4"],
            report.Findings.Where(finding => finding.Severity == Severity.Error).Select(finding => $"{finding.Rule} {finding.Location.Line}").Order());
    }
}
