namespace Plumbline;

/// <summary>The questions that validation asks of a payload, in order.</summary>
public enum ValidationStage
{
    /// <summary>Whether it is well formed.</summary>
    Syntax,

    /// <summary>Whether it is the same value as an original.</summary>
    Sameness,

    /// <summary>Whether it keeps its schema or contract.</summary>
    Schema,

    /// <summary>Whether it keeps the business rules.</summary>
    Rules,
}
