using Plumbline.Testing.Tests.Http;

namespace Plumbline.Testing.Tests.Flows;

/// <summary>A small contract in a folder, and a server on a socket whose answers each test chooses.</summary>
public abstract class FlowBench : IDisposable
{
    private const string Contract = """
        openapi: 3.0.3
        info: {title: Kilns, version: '1'}
        servers: [{url: 'http://127.0.0.1:1/unused'}]
        paths:
          /login: {post: {operationId: login, responses: {default: {description: a, content: {'*/*': {}}}}}}
          /kilns:
            get:
              operationId: list
              parameters:
                - {name: tags, in: query, explode: false, schema: {type: array, items: {type: string}}}
                - {name: limit, in: query, schema: {type: integer}}
              responses: {default: {description: a, content: {'*/*': {}}}}
            post:
              operationId: create
              requestBody:
                content:
                  application/json: {schema: {$ref: '#/components/schemas/Kiln'}}
                  application/xml: {schema: {$ref: '#/components/schemas/Kiln'}}
              responses:
                '201': {description: a, content: {application/json: {schema: {$ref: '#/components/schemas/Kiln'}}}}
                '400': {description: a}
                '409': {description: a, content: {application/json: {schema: {required: [id]}}}}
          /kilns/{id}:
            parameters: [{name: id, in: path, required: true, schema: {type: string}}]
            get: {operationId: read, responses: {default: {description: a, content: {'*/*': {}}}}}
            delete: {operationId: remove, responses: {default: {description: a, content: {'*/*': {}}}}}
        components:
          securitySchemes: {key: {type: apiKey, in: header, name: X-Key}}
          schemas:
            Kiln: {type: object, xml: {name: kiln}, required: [id], properties: {id: {type: integer}, name: {type: string, nullable: true}}}
        """;

    private protected FlowBench()
    {
        Folder.Write("api.yaml", Contract);
        Server = new WireServer(arrival => Answer(arrival));
    }

    private protected TempFolder Folder { get; } = new();

    private protected WireServer Server { get; }

    private protected Func<Arrival, string> Answer { get; set; } = _ => Json(200, "{}");

    private protected FlowOptions Options => new() { Connection = Server.Options, Environment = _ => null };

    private protected string[] Sent => [.. Server.Arrivals.Select(arrival => arrival.Line[..arrival.Line.LastIndexOf(' ')])];

    public void Dispose()
    {
        Server.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string Json(int status, string body, params string[] headers) => WireServer.Reply(status, body, ["Content-Type: application/json", .. headers]);

    private protected static string[] Outcomes(Report report) => [.. report.Cases.Select(result => $"{result.Name} {result.Outcome}")];

    private protected static void AssertClean(Report report)
    {
        Assert.Empty(report.Findings.Select(finding => finding.Message).Concat(report.Failures.Select(failure => failure.Message)));
        Assert.Contains(report.Cases, result => result.Outcome == CaseOutcome.Passed);
    }

    /// <summary>The workflows start on line 4.</summary>
    private protected FlowRunner Load(string workflows, string sources = "{name: api, url: api.yaml}") =>
        FlowRunner.Load(Input.From(Folder.Write("flow.yaml", $"arazzo: 1.0.1\nsourceDescriptions: [{sources}]\nworkflows:\n{workflows}")));

    private protected Task<Report> RunAsync(string workflows, FlowOptions options = null) => Load(workflows).RunAsync(options ?? Options);

    /// <summary>Runs a workflow of one step with these keys.</summary>
    private protected Task<Report> RunStepAsync(string keys, FlowOptions options = null) =>
        RunAsync($"- workflowId: w\n  steps:\n  - stepId: s\n    {keys.ReplaceLineEndings("\n    ")}", options);
}
