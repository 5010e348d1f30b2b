using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>One export under way: what every target's writer works from. For one thread.</summary>
internal sealed class ExportJob
{
    private readonly List<Finding> _warnings;

    public ExportJob(ContractParts parts, ExportOptions options, CancellationToken cancellation)
    {
        Contract = new Contract(parts).RequireHttp("exported");
        (Source, Options, Cancellation) = (parts.Source!, options, cancellation);
        _warnings = [.. Contract.Flaws];
    }

    public Contract Contract { get; }

    /// <summary>Follows references, and compiles the schemas that no operation uses.</summary>
    public ContractSource Source { get; }

    public ExportOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public Samples Samples => field ??= new Samples(this);

    /// <summary>Each once, with the flaws that came to light while writing.</summary>
    public IReadOnlyList<Finding> Warnings => [.. _warnings.Concat(Source.Flaws).DistinctBy(warning => (warning.Message, warning.Location))];

    /// <summary>Says that the target leaves something out, or says it less exactly.</summary>
    public void Warn(string message, Value at) =>
        _warnings.Add(new Finding("not-exported", Severity.Warning, message) { Location = at.Exists ? at.Location : null });
}
