using System.Diagnostics;

namespace Plumbline.Export.Tests;

public sealed class CodeSampleTests
{
    [Theory]
    [InlineData("curl")]
    [InlineData("TypeScript")]
    [InlineData("Python")]
    public async Task Samples_send_exactly_the_values_that_the_contract_demands(string language)
    {
        await using var api = await WatchedApi.AwkwardAsync();
        using var folder = new TempFolder();
        folder.Write(CodeRequest.File, "content");
        var requests = RequestsFor(api.Url);
        var python = Environment.GetEnvironmentVariable("PLUMBLINE_PYTHON");
        Assert.SkipWhen(language == "Python" && string.IsNullOrEmpty(python), "Set PLUMBLINE_PYTHON to a Python that has requests.");

        // Node runs the TypeScript as it is, since it has no annotations.
        var (program, script) = language switch
        {
            "curl" => ("sh", folder.Write("all.sh", string.Join('\n', requests.Select(CurlSample.Of)))),
            "Python" => (python, folder.Write("all.py", string.Join('\n', requests.Select(PythonSample.Of)))),
            _ => ("node", folder.Write("all.mjs", string.Concat(requests.Select((request, position) =>
                $"await import(\"./{Path.GetFileName(folder.Write($"{position}.mjs", TypeScriptSample.Of(request)))}\");\n")))),
        };
        var start = new ProcessStartInfo(program, [script]) { WorkingDirectory = folder.Root, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, secret) in new[] { ("API_TOKEN", "t"), ("LOGIN_CREDENTIALS", "ann:p"), ("API_KEY", "k"), ("QUERY_KEY", "q"), ("SESSION_KEY", "s"), ("no_proxy", "*") })
        {
            start.Environment[name] = secret;
        }

        using var process = Process.Start(start);
        var errors = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.True(process.ExitCode == 0, errors);
        Assert.All(api.Faults, Assert.Fail);
        Assert.Equal(api.Operations, api.Requests.Select(request => request.Operation));
        Assert.Equal(["Bearer t", "Basic YW5uOnA=", null], api.Requests.Take(3).Select(request => request.Headers.GetValueOrDefault("Authorization")));
        Assert.Equal(("k", "theme=dark; sid=s"), (api.Requests[2].Headers["X-Key"], api.Requests[^1].Headers["Cookie"]));
    }

    [Fact]
    public void The_csharp_sample_has_its_body_in_a_raw_string() => Assert.Equal(
        """"
        using var client = new HttpClient();
        using var request = new HttpRequestMessage(HttpMethod.Post,
            "http://localhost/exact");
        request.Headers.TryAddWithoutValidation("Authorization",
            "Basic " + Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(Environment.GetEnvironmentVariable("LOGIN_CREDENTIALS")!)));
        request.Content = new StringContent("""
            {
              "__proto__": { "a": 1 },
              "big": 12345678901234567890123
            }
            """);
        request.Content.Headers.ContentType = new("application/json");

        using var response = await client.SendAsync(request);
        Console.WriteLine((int)response.StatusCode);
        Console.WriteLine(await response.Content.ReadAsStringAsync());
        """",
        CSharpSample.Of(RequestsFor("http://localhost")[1]));

    private static List<CodeRequest> RequestsFor(string url)
    {
        var job = SampleJobs.Of(Input.From(SampleJobs.Awkward));
        var samples = new Samples(job);
        return [.. job.Contract.Operations.Select(operation => new CodeRequest(samples.RequestOf(operation), url, samples))];
    }
}
