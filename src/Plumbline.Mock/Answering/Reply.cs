using Plumbline.AspNetCore;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>An answer, ready to be written. A static one is made once and shared.</summary>
internal sealed record Reply(int Status)
{
    /// <summary>With Content-Type.</summary>
    public (string Name, string Text)[] Headers { get; init; } = [];

    /// <summary>Null for none.</summary>
    public byte[]? Body { get; init; }

    public Operation? Operation { get; init; }

    public IReadOnlyList<Finding> Violations { get; init; } = [];

    /// <summary>An answer of the mock's own, where the contract has none.</summary>
    public static Reply Problem(int status, string title, params IReadOnlyList<Finding> violations) =>
        new(status) { Headers = [("Content-Type", Problems.MediaType)], Body = Problems.Json(status, title, violations, showsValues: true), Violations = violations };

    public bool Has(string name) => Array.Exists(Headers, header => header.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public Reply With(string name, string text) =>
        this with { Headers = [.. Headers.Where(header => !header.Name.Equals(name, StringComparison.OrdinalIgnoreCase)), (name, text)] };
}
