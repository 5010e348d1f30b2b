namespace Plumbline.Schema;

/// <summary>How payloads are checked and reported.</summary>
public sealed record ValidationOptions
{
    /// <summary>Whether properties that the schema lets through without declaring them are reported too.</summary>
    public bool Strict { get; init; }

    /// <summary>How findings are graded and how many are kept.</summary>
    public ReportOptions Report { get; init; } = new();

    internal IPayloadObserver? Observer { get; init; }

    internal ReportBuilder StartReport() => Observer?.Report ?? new ReportBuilder(Report) { Title = "Validation" };

    /// <summary>A payload's findings against its schema, and the observer's after them.</summary>
    internal IReadOnlyList<Finding> Observe(IReadOnlyList<Finding> findings, Value payload, PayloadOrigin origin = default) =>
        Observer?.Wants(origin) == true ? [.. findings, .. Observer.Check(payload, origin)] : findings;
}
