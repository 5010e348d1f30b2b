namespace Plumbline;

/// <summary>All that an expression can refer to.</summary>
/// <param name="Root">What <c>$</c> stands for.</param>
/// <param name="Current">What <c>@</c> stands for.</param>
internal readonly record struct FilterScope(Value Root, Value Current);
