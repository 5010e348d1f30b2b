using Microsoft.AspNetCore.Http;
using Plumbline.Contracts;
using Plumbline.Rules;
using Plumbline.Schema;

namespace Plumbline.AspNetCore;

/// <summary>What the middleware does about a violation.</summary>
public enum ValidationMode
{
    /// <summary>Answers a bad request with 400, and sends 500 in place of a bad response.</summary>
    Strict,

    /// <summary>Logs and counts it, and passes the message on.</summary>
    Permissive,

    /// <summary>Only counts it. The checks run off the request's path.</summary>
    Monitor,
}

/// <summary>What the middleware checks, and how. They are read once, when the app starts.</summary>
public sealed class PlumblineOptions
{
    /// <summary>The contract for every request that <see cref="ContractSelector"/> gives none for.</summary>
    public Contract? Contract { get; set; }

    /// <summary>Picks the contract for a request, such as by a version header. Load the contracts once, outside it.</summary>
    public Func<HttpContext, Contract?>? ContractSelector { get; set; }

    /// <summary>Business rules, for bodies that keep their schema.</summary>
    public RuleSet? Rules { get; set; }

    /// <summary>Strict by default.</summary>
    public ValidationMode Mode { get; set; }

    /// <summary>Whether responses are checked as well as requests, as they are by default.</summary>
    public bool CheckResponses { get; set; } = true;

    /// <summary>Whether a path or a method that the contract lacks is a violation. By default it passes unchecked, as a health check should.</summary>
    public bool RefuseUnknownRoutes { get; set; }

    /// <summary>The share of exchanges, from 0 to 1, that are held to constraints and business rules. All are held to their structure.</summary>
    public double SampleRate { get; set; } = 1;

    /// <summary>The most that is kept of one body, packed or unpacked; 1 MiB by default. A larger one passes unchecked, and is counted.</summary>
    public int MaxBodyBytes { get; set; } = 1024 * 1024;

    /// <summary>The longest wait for a request's body, for the end of a flushed response, or for one body's rules; one second by default.</summary>
    public TimeSpan MaxWait { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>How many exchanges may wait in monitor mode. Further ones are dropped, and counted.</summary>
    public int QueueCapacity { get; set; } = 1000;

    /// <summary>Whether logs and problems may quote the payload. What looks like a secret is masked even then.</summary>
    public bool ShowValues { get; set; }

    internal List<SchemaRoute> Routes { get; } = [];

    /// <summary>Requires a JSON body for a route, in place of what a contract says of that route.</summary>
    /// <param name="method">Such as <c>POST</c>.</param>
    /// <param name="path">A template, such as <c>/orders/{id}</c>.</param>
    /// <param name="schema">What the body must keep.</param>
    public PlumblineOptions AddRequestSchema(string method, string path, JsonSchema schema) => Add(method, path, null, schema);

    /// <summary>Requires a JSON body of a route's responses, in place of what a contract says of that route.</summary>
    /// <param name="method">Such as <c>GET</c>.</param>
    /// <param name="path">A template, such as <c>/orders/{id}</c>.</param>
    /// <param name="schema">What the body must keep.</param>
    /// <param name="status">A status, a range or <c>default</c>. Responses with other statuses pass.</param>
    public PlumblineOptions AddResponseSchema(string method, string path, JsonSchema schema, string status = "2XX") =>
        Add(method, path, Response.NormalStatus(status) ?? throw new ArgumentException("Expected a status such as 200, 2XX or default.", nameof(status)), schema);

    /// <summary>What makes the options unusable; null where nothing does.</summary>
    internal string? Fault() => this switch
    {
        { Contract: null, ContractSelector: null, Routes: [] } => "there is nothing to check against; set Contract or ContractSelector, or add a schema",
        { SampleRate: not (>= 0 and <= 1) } => "SampleRate must be from 0 to 1",
        { MaxBodyBytes: < 1 or > Limits.DocumentBytes } => $"MaxBodyBytes must be from 1 to {Limits.DocumentBytes}",
        { MaxWait: { Ticks: < 1 } or { TotalDays: > 1 } } => "MaxWait must be above zero and at most a day",
        { QueueCapacity: < 1 } => "QueueCapacity must be at least 1",
        _ => Enum.IsDefined(Mode) ? null : "Mode must be Strict, Permissive or Monitor",
    };

    private PlumblineOptions Add(string method, string path, string? status, JsonSchema schema)
    {
        var route = new SchemaRoute(method.ToUpperInvariant(), path.StartsWith('/') ? path : "/" + path, status, schema);
        Routes.RemoveAll(known => known with { Schema = schema } == route);
        Routes.Add(route);
        return this;
    }
}
