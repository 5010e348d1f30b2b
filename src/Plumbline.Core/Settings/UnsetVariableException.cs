namespace Plumbline;

/// <summary>A <c>${NAME}</c> has no value.</summary>
internal sealed class UnsetVariableException(string cause, SourceLocation location) : PlumblineException(cause, location);
