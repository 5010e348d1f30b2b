using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>What the parts of a page share. For one thread.</summary>
internal sealed class PageContext(ExportJob job)
{
    private readonly Dictionary<object, string> _ids = new(ReferenceEqualityComparer.Instance);
    private readonly UniqueNames _taken = new(StringComparer.Ordinal);

    public ExportJob Job => job;

    public TypeModel Types { get; } = TypeModel.Of(job);

    public Samples Samples => job.Samples;

    public BaseUrls Urls { get; } = new(job);

    public Prose Prose { get; } = new();

    public string IdOf(Operation operation) => IdOf(operation, operation.ProviderIsCaller ? "webhook" : "operation", operation.OperationId ?? operation.Name);

    public string IdOf(NamedType type) => IdOf(type, "schema", type.Name);

    public string IdOf(SecurityScheme scheme) => IdOf(scheme, "auth", scheme.Name);

    public string IdOf(OperationGroup group) => IdOf(group, "tag", group.Name ?? "operations");

    public string LinkTo(NamedType type) => $"<a class=\"ref\" href=\"#{IdOf(type)}\">{PageText.Of(type.Name)}</a>";

    // The prefix keeps a contract's names away from the ids that the script uses.
    private string IdOf(object part, string prefix, string name) => _ids.TryGetValue(part, out var id) ? id
        : _ids[part] = _taken.Take($"{prefix}-{string.Join('-', string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries))}");
}
