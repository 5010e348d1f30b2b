using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Export;

/// <summary>An example of an operation's request.</summary>
/// <param name="Operation">What it calls.</param>
/// <param name="Parameters">All but those that a client or a credential supplies, with one for each variable in the path.</param>
/// <param name="Body">Null where there is none, or none can be written.</param>
/// <param name="Credentials">What the caller must add.</param>
internal sealed record SampleRequest(Operation Operation, IReadOnlyList<SampleParameter> Parameters, SampleBody? Body, IReadOnlyList<SampleCredential> Credentials)
{
    /// <summary>The media type of the usual response; null where that has no body.</summary>
    public string? Accept { get; init; }

    /// <summary>False, after a warning, where a required part has no valid value.</summary>
    public bool IsValid { get; init; }

    /// <summary>The request with its required parameters and its body, and without credentials or a base path.</summary>
    public ApiRequest ToWire()
    {
        var (path, query) = RequestWriter.TargetOf(Operation);
        var request = new ApiRequest(Operation.Method, path) { Query = query };
        foreach (var sample in Parameters.Where(sample => sample.IsSent))
        {
            RequestWriter.Add(request, sample.Parameter, sample.Text);
        }

        if (Accept is not null)
        {
            request.Headers["Accept"] = Accept;
        }

        if (Body is not null)
        {
            (request.Headers["Content-Type"], request.Body) = (Body.MediaType.ToString(), Body.Bytes);
        }

        return request;
    }
}

/// <param name="Parameter">A parameter of a request, or a header of a response.</param>
/// <param name="Value">Undefined where it has no valid value.</param>
/// <param name="Text">As <see cref="ParameterEncoder"/> writes it: escaped, and in a query or a cookie with its name.</param>
internal sealed record SampleParameter(Parameter Parameter, Value Value, string Text)
{
    /// <summary>An optional parameter has a value to offer, but is left out.</summary>
    public bool IsSent => Parameter.Required || Parameter.In == ParameterLocation.Path;
}

/// <summary>An example of a response.</summary>
/// <param name="Response">What it is an example of.</param>
/// <param name="Status">One that the response covers.</param>
/// <param name="Headers">Each that has a valid value, required or not.</param>
/// <param name="Body">Null where there is none, or none can be written.</param>
internal sealed record SampleResponse(Response Response, int Status, IReadOnlyList<SampleParameter> Headers, SampleBody? Body);
