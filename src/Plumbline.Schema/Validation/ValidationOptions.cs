namespace Plumbline.Schema;

/// <summary>How payloads are checked and reported.</summary>
public sealed record ValidationOptions
{
    /// <summary>Whether properties that the schema lets through without declaring them are reported too.</summary>
    public bool Strict { get; init; }

    /// <summary>How findings are graded and how many are kept.</summary>
    public ReportOptions Report { get; init; } = new();
}
