using System.Collections.Specialized;
using System.Text;
using System.Web;
using Plumbline.Contracts;
using Plumbline.Testing.Tests.Http;

namespace Plumbline.Testing.Tests.Reported;

/// <summary>Whole runs of small contracts against a loopback server.</summary>
internal static class Runs
{
    public static TestOptions Usual { get; } = new() { Seed = 1, MaxExamples = 40 };

    public static string Api(string paths, string rest = "", string version = "3.0.3") =>
        $"openapi: {version}\ninfo: {{ title: Shop, version: '1' }}\npaths: {{ {paths.ReplaceLineEndings(" ")} }}\n{rest.ReplaceLineEndings(" ")}";

    public static string Getting(string parameters, string path = "/a") => Api($"'{path}': {{ get: {{ parameters: [{parameters}] }} }}");

    public static string Posting(string schema, string type = "application/json", string rest = "", string version = "3.0.3") =>
        Api($"/a: {{ post: {{ requestBody: {{ required: true, content: {{ '{type}': {{ schema: {schema} }} }} }} }} }}", rest, version);

    public static Task<Report> TestAsync(this WireServer server, string contract, TestOptions options = null)
    {
        options ??= Usual;
        return new ApiTester(Contract.Parse(contract), options with { Connection = options.Connection with { BaseUrl = server.Url } })
            .RunAsync(cancellationToken: TestContext.Current.CancellationToken);
    }

    /// <summary>A server that knows one method, and so passes the probes with others.</summary>
    public static WireServer Serving(string method, Func<Arrival, string> answer = null) =>
        new(arrival => arrival.Method != method ? WireServer.Reply(405, "", $"Allow: {method}") : answer?.Invoke(arrival) ?? WireServer.Reply(200));

    public static string Json(int status, string body) =>
        WireServer.Reply(status, Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(body)), "Content-Type: application/json");

    extension(Report report)
    {
        public List<Finding> Of(string rule) => [.. report.Findings.Where(finding => finding.Rule == rule)];

        /// <summary>The findings of checks, without the remarks on the contract itself.</summary>
        public List<string> Alarms =>
            [.. report.Findings.Where(finding => ApiTester.Rules.Contains(finding.Rule)).Select(finding => $"{finding.Rule}: {finding.Message}")];
    }

    extension(Arrival arrival)
    {
        public string Method => arrival.Line.Split(' ')[0];

        public string Path => arrival.Target.Split('?')[0];

        public NameValueCollection Query => HttpUtility.ParseQueryString(arrival.Target.Split('?', 2).ElementAtOrDefault(1) ?? "");

        /// <summary>The body as another parser than ours reads it; null when it is not JSON.</summary>
        public System.Text.Json.Nodes.JsonNode Node
        {
            get
            {
                try
                {
                    return System.Text.Json.Nodes.JsonNode.Parse(arrival.Body, documentOptions: new() { MaxDepth = 10_000 });
                }
                catch (System.Text.Json.JsonException)
                {
                    return null;
                }
            }
        }
    }
}
