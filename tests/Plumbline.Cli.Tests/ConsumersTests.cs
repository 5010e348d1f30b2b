namespace Plumbline.Cli.Tests;

public sealed class ConsumersTests : IDisposable
{
    private const string Client = """
        import os, requests
        BASE = os.environ["SHOP_URL"]
        reply = requests.get(BASE + "/products/7?lang=en")
        reply.raise_for_status()
        print(reply.json()["unit_price"])
        requests.get(BASE + "/products/7/stock").raise_for_status()
        """;

    private const string Product = """{"id": 7, "unitPrice": 4.5}""";

    private static readonly string Contract = Repository.PathOf("samples/consumers/v2.yaml");

    private readonly TempFolder _folder = new();

    public ConsumersTests() => _folder.Write("app/shop.py", Client);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_finding_is_on_the_consumer_s_line_and_cites_the_contract_s()
    {
        _folder.Write("app/BROKEN.PY", "import requests\ndef f(:\n");

        var result = Run("consumers", Contract, "app", "-f", "json");

        var report = Value.Parse(result.Stdout);
        var finding = report["findings"].Items.Single(finding => finding["rule"].GetString() == "no-such-field");
        var line = Array.FindIndex(File.ReadAllLines(Contract), text => text.Contains("unitPrice: {", StringComparison.Ordinal)) + 1;
        Assert.Equal(1, result.ExitCode);
        Assert.Equal(Value.Parse("""{"file": "app/shop.py", "line": 5, "column": 21}"""), finding["location"]);
        Assert.Equal(("GET /products/{productId}", "/unit_price"), (finding["operation"].GetString(), finding["pointer"].GetString()));
        Assert.Equal("unit_price is not in the response; it is called unitPrice", finding["message"].GetString());
        Assert.EndsWith($"v2.yaml:{line}.", finding["hint"].GetString());
        Assert.Equal(("2", "1"), (report["summary"]["broken"].ToString(), report["summary"]["skippedFiles"].ToString()));
    }

    [Fact]
    public void Finding_no_consumer_is_a_warning_and_a_missing_path_is_an_error()
    {
        _folder.Write("empty/a.py", "print(1)");

        var (none, missing) = (Run("consumers", Contract, "empty", "--fail-on", "warning"), Run("consumers", Contract, "absent"));

        Assert.Equal((1, 2), (none.ExitCode, missing.ExitCode));
        Assert.Contains("warning[no-consumers]", none.Stdout);
        Assert.Contains("absent", missing.Stderr);
    }

    [Fact]
    public void What_a_recording_never_saw_is_a_warning_but_a_field_that_no_reply_had_is_an_error()
    {
        string Entry(string url, string body) => $$$"""
            {"request": {"method": "GET", "url": "{{{url}}}", "headers": []},
             "response": {"status": 200, "headers": [], "content": {"mimeType": "application/json", "text": "{{{body.Replace("\"", "\\\"")}}}"} } }
            """;
        _folder.Write("seen.har", $$"""
            {"log": {"version": "1.2", "entries": [{{Entry("https://ads.example/a", "{}")}}, {{Entry("https://ads.example/b", "{}")}}, {{Entry("https://shop.example/api/products/7", Product)}}]} }
            """);
        _folder.Write("product.json", Product);
        Assert.Equal(0, Run("drift", "snapshot", "-k", "GET /api/products/7", "-d", "product.json", "-s", "store").ExitCode);

        foreach (var contract in (string[][])[["seen.har", "--url", "https://shop.example"], ["store"]])
        {
            var findings = Value.Parse(Run(["consumers", contract[0], "app", .. contract[1..], "-f", "json", "--min-severity", "warning"]).Stdout)["findings"];

            Assert.Equal(["error no-such-field", "warning no-such-path"], findings.Items.Select(finding => $"{finding["severity"].GetString()} {finding["rule"].GetString()}"));
        }
    }

    private PlumbResult Run(params string[] args) => Plumb.Run(args, _folder.Root);
}
