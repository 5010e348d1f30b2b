using System.Diagnostics.Metrics;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Plumbline.Contracts;

namespace Plumbline.AspNetCore.Tests;

/// <summary>An app on a loopback socket, with the middleware before one handler.</summary>
internal sealed class Shop(WebApplication app, Telemetry telemetry, ManualTime time) : IAsyncDisposable
{
    public const string Order = """{"id":1,"name":"tea"}""";

    public static Contract Contract { get; } = Contract.Parse("""
        openapi: 3.1.0
        info: { title: Shop, version: '1' }
        paths:
          /orders:
            post:
              operationId: createOrder
              requestBody: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/Order' } } } }
              responses:
                '200': { $ref: '#/components/responses/Order' }
                '201': { description: Made, headers: { Location: { required: true, schema: { type: string } } } }
          /orders/{id}:
            get:
              security: [{ token: [] }]
              parameters:
                - { name: id, in: path, required: true, schema: { type: integer } }
                - { name: limit, in: query, schema: { type: integer, maximum: 10 } }
              responses:
                '200': { $ref: '#/components/responses/Order' }
          /feed:
            get:
              responses:
                '200': { description: Anything, content: { '*/*': {}, application/json: { schema: { type: array } } } }
        components:
          securitySchemes: { token: { type: http, scheme: bearer } }
          responses:
            Order: { description: An order, content: { application/json: { schema: { $ref: '#/components/schemas/Order' } } } }
          schemas:
            Order:
              type: object
              required: [id]
              additionalProperties: false
              properties:
                id: { type: integer }
                name: { type: string, maxLength: 5 }
                note: { type: string }
                tags: { type: array, items: { enum: [new] } }
                prices: { type: object, additionalProperties: { type: number }, propertyNames: { maxLength: 12 } }
        """);

    /// <summary>Only a test that fails waits this long.</summary>
    public static TimeSpan Patience => TimeSpan.FromSeconds(60);

    public static CancellationToken Stop => TestContext.Current.CancellationToken;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.Single()), Timeout = Patience };

    public Telemetry Telemetry => telemetry;

    public ManualTime Time => time;

    public static async Task<Shop> StartAsync(RequestDelegate handler, Action<PlumblineOptions> configure = null, Action<WebApplication> before = null)
    {
        var (builder, telemetry, time) = (WebApplication.CreateEmptyBuilder(new()), new Telemetry(), new ManualTime());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Logging.AddProvider(telemetry);
        builder.Services.AddSingleton<TimeProvider>(time).AddPlumbline(options =>
        {
            options.Contract = Contract;
            configure?.Invoke(options);
        });
        var app = builder.Build();
        telemetry.Listen(app.Services.GetRequiredService<IMeterFactory>());
        before?.Invoke(app);
        app.UsePlumbline().UseWebSockets().Run(handler);
        await app.StartAsync(Stop);
        return new Shop(app, telemetry, time);
    }

    public static RequestDelegate Replying(string json, int status = 200) => context =>
    {
        (context.Response.StatusCode, context.Response.ContentType) = (status, "application/json");
        return context.Response.WriteAsync(json);
    };

    public static Task EchoAsync(HttpContext context)
    {
        context.Response.ContentType = "application/json";
        return context.Request.Body.CopyToAsync(context.Response.Body);
    }

    public Task<Reply> GetAsync(string path) => SendAsync(HttpMethod.Get, path);

    public Task<Reply> PostAsync(string json, string path = "/orders") => SendAsync(HttpMethod.Post, path, new StringContent(json, Encoding.UTF8, "application/json"));

    public async Task<Reply> SendAsync(HttpMethod method, string path, HttpContent content = null, params (string Name, string Text)[] headers)
    {
        var address = new Uri(app.Urls.Single() + path, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        using var request = new HttpRequestMessage(method, address) { Content = content };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Text));
        using var response = await Client.SendAsync(request, Stop);
        var lines = response.Headers.Concat(response.Content.Headers).ToDictionary(header => header.Key, header => string.Join(',', header.Value));
        return new Reply((int)response.StatusCode, await response.Content.ReadAsStringAsync(Stop), lines);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await app.DisposeAsync();
        telemetry.Dispose();
    }
}

internal sealed record Reply(int Status, string Body, Dictionary<string, string> Headers)
{
    /// <summary>Each as its rule and its pointer.</summary>
    public string[] Violations => [.. Value.Parse(Body)["violations"].Items.Select(item => $"{item["rule"].GetString()} {item["pointer"].AsString()}".Trim())];
}
