using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>The parts of two contracts that a change lies between. Either of a pair is null where only one version has the part.</summary>
internal sealed record ChangeSite(Operation Old, Operation? New)
{
    /// <summary>A parameter of the request, or a header of the response.</summary>
    public (Parameter? Old, Parameter? New) Parameter { get; init; }

    public (Response? Old, Response? New) Response { get; init; }

    public (Representation? Old, Representation? New) Content { get; init; }

    /// <summary>Whether it lies in a request that the provider makes, or in the reply to that.</summary>
    public bool IsInCallback { get; init; }

    /// <summary>For a change in a schema. Its source is the sender's version.</summary>
    public Difference? Difference { get; init; }
}

/// <summary>Finds whom the changes of one run hit.</summary>
internal interface IChangeTracer
{
    /// <summary>The same changes, with their <see cref="Finding.Consumers"/>. The <see cref="Finding.Detail"/> of each is its <see cref="ChangeSite"/>, or a list of them.</summary>
    /// <param name="old">The version that the consumers were written for.</param>
    /// <param name="changes">What the next one changes.</param>
    /// <param name="report">Grades them.</param>
    /// <param name="cancellation">Stops the search.</param>
    List<Finding> Trace(Contract old, List<Finding> changes, ReportBuilder report, CancellationToken cancellation);

    /// <summary>Adds the totals.</summary>
    void Conclude(ReportBuilder report);
}
