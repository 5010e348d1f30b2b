namespace Plumbline.Consumers.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_declaration_that_operations_share_gives_one_finding()
    {
        var report = Check(Fixed.Shop, """
            interface Order { id: string; gift?: boolean }
            export const one = () => axios.get<Order>('/api/orders/1').then(reply => log(reply.data)).catch(log);
            export const all = () => axios.get<Order[]>('/api/orders').then(reply => log(reply.data)).catch(log);
            export const cancel = () => axios.post<Order>('/api/orders/1/cancellation').then(reply => log(reply.data)).catch(log);
            """);

        var findings = report.Findings.Where(finding => finding.Severity > Severity.Info).ToList();
        Assert.Equal(["type-conflict", "no-such-optional-field"], findings.Select(finding => finding.Rule));
        Assert.All(findings, finding => Assert.Contains("The same holds for 2 other operations.", finding.Hint, StringComparison.Ordinal));
        Assert.Contains("3 broken", report.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void So_does_a_struct_of_query_options()
    {
        var client = _folder.Write("a.go", """
            package a
            import ("net/http"; "github.com/google/go-querystring/query")
            type Options struct { After string `url:"after"` }
            func get(path string, options Options) { values, _ := query.Values(options); http.Get(base + path + "?" + values.Encode()) }
            func both(options Options) { get("/orders", options); get("/products", options) }
            """);

        var report = ConsumerChecker.Check(Input.From(Fixed.Shop), [client], cancellationToken: TestContext.Current.CancellationToken);

        Assert.StartsWith("The same holds for GET /products.", Assert.Single(report.Findings, finding => finding.Rule == "no-such-parameter").Hint, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("fetch('https://bob:hunter2@shop.example.com/api/gone')")]
    [InlineData("fetch('/api/gone?a=1&key=hunter2&X-Amz-Signature=hunter2')")]
    [InlineData("fetch('/api/gone;jsessionid=hunter2')")]
    [InlineData("fetch('/api/gone?token=' + 'hunter2')")]
    [InlineData("fetch('/api/gone/QhunterXZkPwLmRTvBaeYCdU')")]
    [InlineData("fetch('/api/gone', { headers: new Headers([['x-api-key', 'hunter2']]) })")]
    [InlineData("fetch('/api/gone', {headers: {Authorization: `Basic ${btoa('bob:hunter2')}`}})")]
    [InlineData("h['Authorization'] = 'Token ' + 'hunter2'; fetch('/api/gone')")]
    [InlineData("r.SetBasicAuth('bob', 'hunter2'); fetch('/api/gone')")]
    [InlineData("auth = ['bob', 'hunter2']; fetch('/api/gone')")]
    [InlineData("set('password', 'a very long one, whose name is too far from the call to be in the excerpt: .......................... hunter2', \"x\"); fetch('/api/gone')")]
    public void Credentials_in_code_are_masked(string line)
    {
        var text = Check(Fixed.Shop, line).ToString();

        Assert.Matches(@"2 \| .*/api/gone", text);
        Assert.DoesNotContain("hunter", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("use(data['token'], 'name', token, 'id')")]
    [InlineData("token = post(f'{base}/login', json={'user': name}).json()['value']")]
    [InlineData("get(`/auth/listAllProductsByCategory?key=${key}&page=2`, 'text')")]
    public void Other_code_is_shown_as_it_is(string line) => Assert.Equal(line, CodeSecrets.Mask(line));

    [Fact]
    public void A_url_must_pick_an_api_of_a_recording()
    {
        var har = _folder.Write("seen.har", """
            {"log": {"entries": [{"request": {"method": "GET", "url": "https://shop.example/orders", "headers": []},
              "response": {"status": 200, "headers": [], "content": {"mimeType": "application/json", "text": "{}"}}}]}}
            """);
        var server = _folder.Write("server.js", "require('express')().get('/orders', show)");
        string Refusal(string contract) => Assert.Throws<PlumblineException>(() => Check(contract, "", new Uri("https://other.example"))).Message;

        Assert.All([Fixed.Shop, server], contract => Assert.EndsWith("in a HAR file, and this is not one", Refusal(contract), StringComparison.Ordinal));
        Assert.EndsWith("no call to other.example was recorded; the busiest host is shop.example", Refusal(har), StringComparison.Ordinal);
    }

    private Report Check(string contract, string code, Uri url = null) =>
        ConsumerChecker.Check(Input.From(contract), [_folder.Write("web.ts", "import axios from 'axios';\n" + code)], new() { Url = url }, TestContext.Current.CancellationToken);
}
