using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>The request that a step makes in a run, before credentials and cookies are added.</summary>
internal sealed class StepRequest
{
    /// <exception cref="StepException">A value is missing or cannot be sent, or the URL is not allowed.</exception>
    public StepRequest(FlowStep step, WorkflowFrame frame, Destinations destinations)
    {
        var call = step.Call!;
        if (call.Url is { } url)
        {
            (Client, var prefix, var target) = destinations.For(
                url.Fill(frame, new UrlEmbedding(url.Source)), url.Opening is { IsGiven: false }, frame.Workflow.File, url.Source);
            var parts = target.Split('?', 2);
            Request = new ApiRequest(call.Method, parts[0]) { Query = parts.ElementAtOrDefault(1) ?? "", Prefix = prefix };
        }
        else
        {
            var (path, query) = RequestWriter.TargetOf(call.Operation!);
            (Client, Request) = (destinations.For(call.Source!), new ApiRequest(call.Method, path) { Query = query });
        }

        Request.AwaitedStatuses = step.SendsCredentials ? step.AwaitedStatuses : [.. step.AwaitedStatuses, 401];
        foreach (var parameter in step.Parameters)
        {
            Add(parameter, parameter.Wire!, parameter.In(frame));
        }

        if (step.Payload is { } payload)
        {
            new PayloadWriter(payload, call.Operation, frame).Write(Request);
        }
    }

    public ApiClient Client { get; }

    public ApiRequest Request { get; }

    /// <summary>The values that the step gave, with their types.</summary>
    public List<(Parameter Parameter, Value Value)> Values { get; } = [];

    /// <summary>From the root of the origin.</summary>
    public string Path => (Request.Prefix ?? Client.Target.Prefix)[Client.Target.Origin.Length..] + Request.Path;

    /// <summary>Puts what the step itself says over the run's credentials, since it may act as another user, or as none.</summary>
    /// <param name="sent">The request with the run's credentials.</param>
    /// <param name="cookies">Null to send none of those.</param>
    public void Finish(ApiRequest sent, CookieJar? cookies)
    {
        foreach (var name in sent.Headers.Keys.Where(name => cookies is null && Client.Redactor.IsSecret(name, ParameterLocation.Header)).ToList())
        {
            sent.Headers.Remove(name);
        }

        cookies?.AddTo(sent, Client.Target.Origin, Path);
        foreach (var (name, value) in Request.Headers.Where(header => !HeaderSecrecy.IsCookie(header.Key)))
        {
            sent.Headers[name] = value;
        }

        Pairs.SetCookies(sent, Overlay(Pairs.InCookies(sent), Pairs.InCookies(Request)));
        sent.Query = cookies is null || sent.Query == Request.Query ? Request.Query : string.Join('&', Overlay(Pairs.InQuery(sent), Pairs.InQuery(Request)));
    }

    private static IEnumerable<string> Overlay(string[] all, string[] own) => own.Concat(all.Where(pair => !Array.Exists(own, mine => Pairs.Name(mine) == Pairs.Name(pair))));

    /// <summary>The contract's style where that can hold the value, and otherwise the nearest text, since a step may send what is not valid.</summary>
    private static string? Encode(Parameter wire, Value value)
    {
        if (wire is { In: ParameterLocation.Cookie, Content: null } && value.AsText() is { } raw
            && Escaping.Cookie.Escape(raw is ['"', .. var inner, '"'] ? inner : raw) is not null)
        {
            // A cookie's value is often one that the server made, and must go back as it came.
            return $"{Uri.EscapeDataString(wire.Name)}={raw}";
        }

        var text = FlowExpression.TextOf(value);
        return ParameterEncoder.Encode(wire, value) ?? (wire.In == ParameterLocation.Header
            ? text.Trim().Any(letter => char.IsControl(letter) && letter != '\t') ? null : text.Trim()
            : ParameterEncoder.Encode(new Parameter(wire.Name, wire.In), Value.Of(text)));
    }

    private void Add(StepParameter parameter, Parameter wire, Value value)
    {
        if (wire.In != ParameterLocation.Path && (value.Kind <= ValueKind.Null || (value.Kind >= ValueKind.Array && value.Count == 0 && wire.Content is null)))
        {
            return;
        }

        var text = (value.Kind == ValueKind.Null ? null : Encode(wire, value)) ?? throw new StepException(
            wire.In == ParameterLocation.Path ? $"the {wire.Label} cannot be {JsonText.Brief(value)}, which would lead to another path"
                : $"the {wire.Label} cannot be sent, since it holds a line break or another control character",
            parameter.Value.Source);
        Values.Add((wire, value));
        if (wire.In == ParameterLocation.Header && HeaderSecrecy.IsCookie(wire.Name))
        {
            Pairs.SetCookies(Request, [.. Pairs.InCookies(Request), text]);
        }
        else
        {
            RequestWriter.Add(Request, wire, text);
        }
    }
}
