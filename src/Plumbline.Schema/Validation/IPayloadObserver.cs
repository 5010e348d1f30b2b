namespace Plumbline.Schema;

/// <summary>Lets a project that uses this one add its own checks to the same pass over the files, and to the same report.</summary>
internal interface IPayloadObserver
{
    ReportBuilder Report { get; }

    /// <summary>Whether a body is worth decoding for <see cref="Check"/>.</summary>
    bool Wants(PayloadOrigin origin);

    /// <summary>Takes a payload that has been held against its schema, and gives more findings.</summary>
    IReadOnlyList<Finding> Check(Value payload, PayloadOrigin origin);
}

/// <summary>Which body a payload is. All are null for a bare schema, and the status is null for a request.</summary>
internal readonly record struct PayloadOrigin(string? Operation, string? OperationId, int? Status);
