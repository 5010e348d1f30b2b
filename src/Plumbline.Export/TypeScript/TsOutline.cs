using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>A path, a webhook or a callback's expression, with the parameters that its operations share.</summary>
internal sealed record TsPathItem(string Name, IReadOnlyList<TypedParameter> Parameters, IReadOnlyList<TsOperation> Operations);

/// <param name="Typed">With the header parameters that OpenAPI 3 ignores, as optional ones.</param>
/// <param name="Callbacks">By their names.</param>
internal sealed record TsOperation(TypedOperation Typed, IReadOnlyList<(string Name, IReadOnlyList<TsPathItem> Items)> Callbacks);

/// <summary>A contract in the layout of its document, which the types mirror: path items, and the components that no operation uses too.</summary>
internal sealed class TsOutline
{
    private readonly ContractSource _source;
    private readonly TypeModel _model;
    private readonly ParameterReader _parameters;
    private readonly List<ApiType> _types = [];

    public TsOutline(ExportJob job, TypeModel model)
    {
        (_source, _model, _parameters) = (job.Source, model, new ParameterReader(job.Source));
        var (root, components) = (_source.Root, _source.IsSwagger ? _source.Root : _source.Root["components"u8]);
        Paths = Items(Entries(root["paths"u8]).Where(path => !ContractSource.IsExtension(path)), model.Operations, Direction.Request);
        Webhooks = Items(Entries(root["webhooks"u8].Exists ? root["webhooks"u8] : root["x-webhooks"u8]), model.Webhooks, Direction.Response);

        var (pathReader, operations) = (new PathReader(_source, job.Contract.Servers, new SecurityReader(_source)), new List<Operation>());
        Entries(components["pathItems"u8]).ForEach(item => pathReader.ReadPathItem(item, providerIsCaller: false, operations));
        PathItems = Items(Entries(components["pathItems"u8]), operations.Select(operation => model.Typed(operation, "")), Direction.Request);

        var responses = new ResponseReader(_source);
        Responses = [.. Entries(components["responses"u8])
            .Select(entry => (entry.Name, Noted(model.Typed(responses.ReadShared(Response.Default, entry, default, Direction.Response)))))];
        foreach (var entry in Entries(components["headers"u8]))
        {
            Add(Headers, entry.Name, _parameters.ReadHeader(entry, Direction.Response));
        }

        var lost = LostParts.None;
        foreach (var (name, written) in Entries(components["requestBodies"u8]))
        {
            Add(name, _parameters.ReadBody(written, Direction.Request, ref lost));
        }

        foreach (var (name, written) in Entries(components["parameters"u8]))
        {
            if (_source.Follow(written, "a parameter") is var definition && _source.IsSwagger && definition["in"u8].AsString() is "body" or "formData")
            {
                Add(name, new SwaggerBodyReader(_source).ReadRequest([definition], default, Direction.Request, ref lost));
            }
            else if (definition.Exists)
            {
                Add(Parameters, name, _parameters.ReadShared(definition, Direction.Request));
            }
        }
    }

    public IReadOnlyList<TsPathItem> Paths { get; }

    public IReadOnlyList<TsPathItem> Webhooks { get; }

    public IReadOnlyList<TsPathItem> PathItems { get; }

    public IReadOnlyList<(string Name, TypedResponse Response)> Responses { get; }

    public List<(string Name, TypedParameter Parameter)> Parameters { get; } = [];

    public List<(string Name, TypedParameter Parameter)> Headers { get; } = [];

    public List<(string Name, RequestBody Body, IReadOnlyList<TypedContent> Content)> RequestBodies { get; } = [];

    /// <summary>The named types, and those of every message.</summary>
    public IEnumerable<ApiType> Types => _model.Types.Select(type => type.Type).Concat(_types);

    // Some contracts show their query parameters in the path, as in /search?term={term}.
    private static bool OnlyRepeatsQuery(Operation operation, Parameter parameter) => !parameter.Source.Exists
        && !operation.Path.Split('?')[0].Contains($"{{{parameter.Name}}}", StringComparison.Ordinal)
        && operation.Parameters.Any(other => other.Is(parameter.Name, ParameterLocation.Query));

    private List<Member> Entries(Value map) =>
        [.. (map["$ref"u8].Kind == ValueKind.String ? _source.Follow(map, "a map") : map).Members.DistinctBy(member => member.Name)];

    private List<TsPathItem> Items(IEnumerable<Member> items, IEnumerable<TypedOperation> operations, Direction direction)
    {
        var byPath = operations.ToLookup(operation => operation.Operation.Path);
        return [.. items.Select(item =>
        {
            var shared = item.Value["parameters"u8].Exists || !item.Value["$ref"u8].Exists ? item.Value["parameters"u8] : _source.Follow(item.Value, "a path item")["parameters"u8];
            return new TsPathItem(item.Name, [.. Listed(shared, direction).Select(Typed)], [.. byPath[item.Name].Select(operation => Complete(operation, shared))]);
        })];
    }

    private IEnumerable<Parameter> Listed(Value list, Direction direction) => list.Items.Select(item => _source.Follow(item, "a parameter"))
        .Where(definition => definition.Exists && definition["in"u8].AsString() is not ("body" or "formData"))
        .Select(definition => _parameters.ReadShared(definition, direction)).OfType<Parameter>();

    private TsOperation Complete(TypedOperation typed, Value shared)
    {
        var operation = typed.Operation;
        var ignored = Listed(operation.Source["parameters"u8], operation.RequestDirection).Concat(Listed(shared, operation.RequestDirection))
            .Where(_parameters.IsDescribedElsewhere).Select(header => new Parameter(header.Name, header.In) { Source = header.Source, Schema = header.Schema });
        _types.AddRange([.. typed.Parameters.Select(parameter => parameter.Type), .. typed.Body.Select(content => content.Type)]);
        return new TsOperation(
            typed with { Parameters = [.. typed.Parameters.Where(one => !OnlyRepeatsQuery(operation, one.Parameter)), .. ignored.Select(Typed)], Responses = [.. typed.Responses.Select(Noted)] },
            [.. operation.Callbacks.GroupBy(callback => callback.Name, callback => callback.Operation, (name, calls) => (name, CallbackItems(calls)))]);
    }

    private IReadOnlyList<TsPathItem> CallbackItems(IEnumerable<Operation> calls) =>
        [.. calls.GroupBy(call => call.Path, (expression, same) => new TsPathItem(expression, [], [.. same.Select(call => Complete(_model.Typed(call, ""), default))]))];

    private TypedParameter Typed(Parameter parameter)
    {
        var typed = _model.Typed(parameter);
        _types.Add(typed.Type);
        return typed;
    }

    private TypedResponse Noted(TypedResponse response)
    {
        _types.AddRange(response.Content.Select(content => content.Type));
        return response;
    }

    private void Add(List<(string, TypedParameter)> list, string name, Parameter? parameter)
    {
        if (parameter is not null)
        {
            list.Add((name, Typed(parameter)));
        }
    }

    private void Add(string name, RequestBody? body)
    {
        if (body is not null)
        {
            RequestBodies.Add((name, body, _model.Typed(body.Content)));
            _types.AddRange(RequestBodies[^1].Content.Select(content => content.Type));
        }
    }
}
