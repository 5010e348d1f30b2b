using System.Collections.Concurrent;

namespace Plumbline.Cli.Tests;

/// <summary>A folder, an API whose answers a test sets, and a webhook.</summary>
internal sealed class MonitorWorkspace : IDisposable
{
    public const string Healthy = """{"id":1,"title":"Plumb bob"}""";
    public const string Broken = """{"id":1}""";

    public MonitorWorkspace() =>
        Api = new(target => DocumentServer.Response("200 OK\r\nContent-Type: application/json", Bodies.GetValueOrDefault(target, Healthy)));

    public TempFolder Folder { get; } = new();

    public DocumentServer Api { get; }

    /// <summary>By target. Any other is healthy.</summary>
    public ConcurrentDictionary<string, string> Bodies { get; } = new();

    public WebhookReceiver Webhook { get; } = new();

    public string Url => $"http://{Api.Host}";

    public int RequestsTo(string target) => Api.Requests.Count(head => head.Split(' ')[1] == target);

    /// <summary>A file of checks that each need an id and a title.</summary>
    public string Checks(string service, string interval, params string[] paths) =>
        $"name: {service}\nbase_url: {Url}\ninterval: {interval}\nendpoints:\n" + string.Concat(paths.Select(path => $"  - {{path: {path}, required_fields: [id, title]}}\n"));

    public PlumbResult Run(params string[] args) => Plumb.Run(args, Folder.Root);

    public MonitorProcess Start(params string[] args) => new(Folder.Root, args);

    public void Dispose()
    {
        Webhook.Dispose();
        Api.Dispose();
        Folder.Dispose();
    }
}
