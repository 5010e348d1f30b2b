namespace Plumbline.Rules;

/// <summary>Which body a payload is. The default is a payload that belongs to no operation.</summary>
/// <param name="Operation">The method and the contract's own path template, such as <c>POST /orders/{id}</c>.</param>
/// <param name="OperationId">Its <c>operationId</c>.</param>
/// <param name="Status">The response's status. With an operation, null means the request body.</param>
public readonly record struct RuleTarget(string? Operation, string? OperationId, int? Status);
