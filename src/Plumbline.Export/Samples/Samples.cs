using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Export;

/// <summary>Valid examples of a contract's messages, the same on every run. The contract's own come first. For one thread.</summary>
internal sealed class Samples
{
    private const int RouteAttempts = 6;

    private readonly ExportJob _job;
    private readonly SampleValues _values = new();
    private readonly Dictionary<Operation, SampleRequest> _requests = [];
    private readonly Dictionary<SecurityScheme, string> _stems = [];
    private readonly UniqueNames _keyStems = new(StringComparer.Ordinal);
    private readonly UniqueNames _loginStems = new(StringComparer.Ordinal);

    public Samples(ExportJob job)
    {
        (_job, Bodies) = (job, new SampleBodies(job.Contract, _values));

        // In the contract's order, so that every target gives a scheme the same name.
        foreach (var credential in job.Contract.SecuritySchemes.Select(SampleCredential.Of).OfType<SampleCredential>())
        {
            VariableOf(credential);
        }
    }

    public SampleBodies Bodies { get; }

    /// <summary>The response that stands for success; null where the operation documents none at all.</summary>
    public static Response? SuccessOf(Operation operation) => operation.Responses.Where(response => response.Status[0] != '1')
        .OrderBy(response => response.Status switch { ['2', ..] => 0, ['3', ..] => 1, Response.Default => 2, _ => 3 })
        .ThenBy(response => response.Status, StringComparer.Ordinal).FirstOrDefault();

    public SampleRequest RequestOf(Operation operation) => _requests.TryGetValue(operation, out var known) ? known : _requests[operation] = Make(operation);

    public SampleResponse ResponseOf(Operation operation, Response response) => new(
        response,
        StatusOf(operation, response),
        [.. response.Headers.Where(header => !IsTransport(header)).Select(Of).Where(sample => sample.Value.Exists)],
        operation.Method == "HEAD" ? null : Bodies.Best(response.Content));

    /// <summary>An example of any parameter, even one that a client usually supplies.</summary>
    public SampleParameter Of(Parameter parameter) => Sample(parameter, _ => true);

    /// <summary>The parameter with the best value that a target can write; the same sample where there is no other.</summary>
    public SampleParameter Suiting(SampleParameter sample, Func<Value, bool> suits) =>
        !suits(sample.Value) && Sample(sample.Parameter, suits) is { Value.Exists: true } other ? other : sample;

    /// <summary>A name for the variable that holds a credential, such as <c>STAFF_TOKEN</c>, which no other scheme has.</summary>
    public string VariableOf(SampleCredential credential, bool withNoun = true)
    {
        var taken = credential.Scheme.Type == SecurityType.ApiKey ? _keyStems : _loginStems;
        var stem = _stems.TryGetValue(credential.Scheme, out var known) ? known : _stems[credential.Scheme] = taken.Take(credential.Stem);
        return withNoun ? $"{stem}_{credential.Noun}" : stem;
    }

    private static int StatusOf(Operation operation, Response response)
    {
        var first = response.Status != Response.Default ? int.Parse(response.Status.Replace('X', '0'), CultureInfo.InvariantCulture)
            : response == SuccessOf(operation) ? 200
            : 500;
        return Enumerable.Range(first, 100).Concat(Enumerable.Range(400, 100)).FirstOrDefault(status => ReferenceEquals(operation.ResponseFor(status), response), first);
    }

    private static IEnumerable<Parameter> ParametersOf(Operation operation)
    {
        var path = operation.ProviderIsCaller ? "" : RequestWriter.TargetOf(operation).Path;
        var variables = TypeModel.PathVariable().Matches(path).Select(match => match.Groups[1].Value).Distinct().ToList();
        var declared = operation.Parameters.Where(parameter => parameter.In != ParameterLocation.Path || variables.Remove(parameter.Name)).ToList();
        return declared.Concat(variables.Select(name => new Parameter(name, ParameterLocation.Path) { Required = true }));
    }

    private static bool IsTransport(Parameter parameter) =>
        parameter.In == ParameterLocation.Header && (OperationPlan.TransportHeaders.Contains(parameter.Name) || !MediaType.IsToken(parameter.Name));

    private static bool IsSupplied(Parameter parameter, IReadOnlyList<SampleCredential> credentials) =>
        IsTransport(parameter) || credentials.Any(credential => parameter.Is(credential.Name, credential.In));

    private SampleRequest Make(Operation operation)
    {
        _job.Cancellation.ThrowIfCancellationRequested();
        var credentials = SampleCredential.Of(operation);
        var parameters = ParametersOf(operation).Where(parameter => !IsSupplied(parameter, credentials)).Select(Of).ToList();

        // Swagger 2.0 documents often give a GET a body that no client would send.
        var body = operation.Body is { } described && (described.Required || operation.Method is not ("GET" or "HEAD")) ? Bodies.Best(described.Content) : null;
        var lacking = parameters.Where(sample => sample.IsSent && !sample.Value.Exists).Select(sample => (sample.Parameter.Label, At: sample.Parameter.Source))
            .Concat(body is null && operation.Body is { Required: true, Content: [_, ..] } ? [("body", operation.Body.Source)] : []).ToList();
        lacking.ForEach(part => _job.Warn($"{operation.Name}: no valid example can be written for the {part.Label}", part.At));
        var accepted = SuccessOf(operation)?.Content.Select(media => media.MediaType).Where(type => !type.IsRange).OrderBy(type => type.Syntax != BodySyntax.Json);
        return OnItsRoute(new SampleRequest(operation, parameters, body, credentials) { Accept = accepted?.FirstOrDefault()?.ToString(), IsValid = lacking.Count == 0 });
    }

    private SampleParameter Sample(Parameter parameter, Func<Value, bool> suits, int skipped = 0)
    {
        Value value;
        try
        {
            value = Example.Of(_job.Contract, parameter).Select(example => example.Value).Concat(_values.Candidates(parameter.Shape, parameter.Name))
                .Distinct().Where(candidate => suits(candidate) && Starters.Arrives(parameter, candidate)).Skip(skipped).FirstOrDefault();
        }
        catch (PlumblineException)
        {
            // The schema is past a limit on depth or time.
            value = default;
        }

        var standIn = Value.Of(parameter.In == ParameterLocation.Path ? "1" : "");
        return new SampleParameter(parameter, value, ParameterEncoder.Encode(parameter, value.Exists ? value : standIn) ?? "");
    }

    // As when /users/{id} has the example "me", and there is a /users/me.
    private SampleRequest OnItsRoute(SampleRequest request)
    {
        var others = Enumerable.Range(1, RouteAttempts).Select(skipped => request with
        {
            Parameters = [.. request.Parameters.Select(sample =>
                sample.Parameter.In == ParameterLocation.Path && Sample(sample.Parameter, _ => true, skipped) is { Value.Exists: true } other ? other : sample)],
        });
        return request.Operation.ProviderIsCaller ? request : others.Prepend(request).FirstOrDefault(Arrives, request);
    }

    private bool Arrives(SampleRequest request) => request.ToWire() is var wire
        && _job.Contract.Router.Match(wire.Method, request.Operation.Servers[0].BasePath + wire.Path, wire.Query).Operation == request.Operation;
}
