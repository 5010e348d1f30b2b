using System.Text.RegularExpressions;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>A contract's schemas and messages as types, for the targets that write code or describe it. For one thread.</summary>
internal sealed partial class TypeModel
{
    private readonly ExportJob _job;
    private readonly TypeCatalog _catalog;

    private TypeModel(ExportJob job)
    {
        (_job, _catalog) = (job, new TypeCatalog(job.Source));
        var names = OperationNames.Of([.. job.Contract.Operations, .. job.Contract.Webhooks]);
        Operations = [.. job.Contract.Operations.Select(operation => Typed(operation, names[operation]))];
        Webhooks = [.. job.Contract.Webhooks.Select(operation => Typed(operation, names[operation]))];
    }

    /// <summary>The components in the order written, then the other types as they are first met. <see cref="TypeOf"/> may add more.</summary>
    public IReadOnlyList<NamedType> Types => _catalog.Types;

    public IReadOnlyList<TypedOperation> Operations { get; }

    public IReadOnlyList<TypedOperation> Webhooks { get; }

    public static TypeModel Of(ExportJob job) => new(job);

    /// <summary>Matches each <c>{name}</c> of a path. Its first group is the name.</summary>
    [GeneratedRegex(@"\{([^{}]+)\}")]
    public static partial Regex PathVariable();

    /// <summary>The type of any schema of the contract. It is the same for both directions.</summary>
    public ApiType TypeOf(SchemaNode schema) => _catalog.TypeOf(schema);

    public TypedParameter Typed(Parameter parameter) => new(parameter, TypeOf(parameter.Schema));

    public TypedResponse Typed(Response response) => new(response, [.. response.Headers.Select(Typed)], Typed(response.Content));

    public IReadOnlyList<TypedContent> Typed(IEnumerable<Representation> content) => [.. content.DistinctBy(media => media.MediaType.ToString())
        .Select(media => new TypedContent(media, media.ItemSchema is { } item ? new ArrayType(TypeOf(item)) : TypeOf(media.Schema)))];

    /// <summary>For an operation that is in neither list, such as a callback.</summary>
    public TypedOperation Typed(Operation operation, string name)
    {
        _job.Cancellation.ThrowIfCancellationRequested();
        return new(operation, name, ParametersOf(operation), Typed(operation.Body?.Content ?? []),
            [.. operation.Responses.DistinctBy(response => response.Status).Select(Typed)]);
    }

    private List<TypedParameter> ParametersOf(Operation operation)
    {
        var variables = operation.ProviderIsCaller ? [] : PathVariable().Matches(operation.Path).Select(match => match.Groups[1].Value).Distinct().ToList();
        var declared = operation.Parameters.Where(parameter => parameter.In != ParameterLocation.Path || variables.Remove(parameter.Name)).Select(Typed).ToList();
        return [.. declared, .. variables.Select(name =>
            new TypedParameter(new Parameter(name, ParameterLocation.Path) { Required = true }, new PrimitiveType(Primitive.String)))];
    }
}
