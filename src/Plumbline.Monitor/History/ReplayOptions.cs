using Plumbline.Schema;

namespace Plumbline.Monitor;

/// <summary>Which kept responses are validated, and how.</summary>
public sealed record ReplayOptions
{
    /// <summary>Takes only responses with this status. By default, all successes: an error page says nothing of a schema.</summary>
    public int? Status { get; init; }

    /// <summary>For a contract, the operation that they answered. By default, the check's name, such as <c>GET /items/1</c>.</summary>
    public string? Operation { get; init; }

    /// <summary>Strictness, and how findings are graded.</summary>
    public ValidationOptions Validation { get; init; } = new();
}
