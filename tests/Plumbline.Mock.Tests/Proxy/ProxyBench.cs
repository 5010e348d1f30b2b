using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Http;
using Plumbline.Contracts;

namespace Plumbline.Mock.Tests;

/// <summary>An upstream, a proxy before it, and a client of the proxy.</summary>
internal sealed class ProxyBench(Listener upstream, ContractProxy proxy) : IAsyncDisposable
{
    public static readonly Contract Pets = Contract.Parse("""
        openapi: 3.2.0
        info: {title: Pets, version: '1'}
        paths:
          /pets:
            get:
              parameters: [{name: limit, in: query, schema: {type: integer}}]
              responses:
                '200': {description: a, content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}
                '404': {description: a}
            post:
              requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}
              responses:
                '200': {description: a, content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}
          /feed:
            get:
              responses:
                '200': {description: a, content: {application/jsonl: {itemSchema: {$ref: '#/components/schemas/Pet'}}, text/event-stream: {}}}
          /files:
            post:
              requestBody: {content: {'*/*': {}}}
              responses:
                '200': {description: a, content: {'*/*': {}}}
        components:
          schemas:
            Pet: {type: object, required: [id], properties: {id: {type: integer}}}
          securitySchemes:
            key: {type: apiKey, in: header, name: X-Tenant}
        """);

    public Listener Upstream => upstream;

    public ContractProxy Proxy => proxy;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false }) { BaseAddress = proxy.Address };

    public IEnumerable<string> Found => proxy.Report.Findings.Select(finding => $"{finding.Rule} {finding.Part}".Trim());

    public static async Task<ProxyBench> StartAsync(RequestDelegate answer, ProxyOptions options = null, string basePath = "")
    {
        var upstream = await Listener.StartAsync("127.0.0.1", 0, answer, Encoding.Latin1, default);
        return new ProxyBench(upstream, await ContractProxy.StartAsync(Pets, new Uri(upstream.Address, basePath), options));
    }

    public static RequestDelegate Json(string json, bool isChunked = false) => context =>
    {
        (context.Response.ContentType, context.Response.ContentLength) = ("application/json", isChunked ? null : json.Length);
        return context.Response.WriteAsync(json);
    };

    public static StringContent Body(string text, string type = "application/json") => new(text, null, type);

    /// <summary>Sends text that HttpClient would tidy, and gives all that comes back.</summary>
    public async Task<string> SendRawAsync(string request)
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync(proxy.Address.Host, proxy.Address.Port);
        await socket.GetStream().WriteAsync(Encoding.Latin1.GetBytes(request));
        return await new StreamReader(socket.GetStream(), Encoding.Latin1).ReadToEndAsync();
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await proxy.DisposeAsync();
        await upstream.DisposeAsync();
    }
}
