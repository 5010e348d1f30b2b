using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Pact;

/// <summary>Describes the request that the consumer sends.</summary>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
public sealed class RequestBuilder : HttpPartBuilder<RequestBuilder>
{
    private readonly InteractionHeading _heading;
    private readonly PactOptions _options;
    private ResponseBuilder? _response;
    private bool _hasRequestLine;

    internal RequestBuilder(string description, PactOptions options)
        : base(new PartDraft(new PactRequest("GET", "/"), options)) => (_heading, _options) = (new InteractionHeading(description, options), options);

    /// <summary>Adds a state that the provider must be in, with an object or a dictionary of parameters.</summary>
    public RequestBuilder Given(string state, object? parameters = null)
    {
        _heading.Add(state, parameters);
        return this;
    }

    /// <summary>Sets the method, and the path: a string without a query, or a matcher.</summary>
    public RequestBuilder WithRequest(HttpMethod method, object path)
    {
        ArgumentNullException.ThrowIfNull(method);
        Draft.SetRequestLine(method.Method.ToUpperInvariant(), path);
        _hasRequestLine = true;
        return this;
    }

    /// <summary>Adds a query parameter, not escaped: text, a number, a list of those, or a matcher.</summary>
    public RequestBuilder WithQuery(string name, object value)
    {
        Draft.AddQuery(name, value);
        return this;
    }

    /// <summary>Goes on to the response, whose status is 200 until it is set.</summary>
    public ResponseBuilder WillRespond() => _response ??= new ResponseBuilder(_options);

    internal HttpInteraction Build() => _hasRequestLine && _response is not null
        ? new HttpInteraction(_heading.Description, (PactRequest)Draft.Finished, (PactResponse)_response.Draft.Finished) { States = _heading.States }
        : throw new PlumblineException($"{JsonText.Quote(_heading.Description)} is not complete: it needs {(_hasRequestLine ? "WillRespond" : "WithRequest")}");
}
