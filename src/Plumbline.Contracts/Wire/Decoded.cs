namespace Plumbline.Contracts;

/// <summary>What a receiver makes of a parameter or a body.</summary>
/// <param name="Outcome">Whether there is a value, and if not, why.</param>
/// <param name="Value">Defined only when the outcome is <see cref="WireOutcome.Read"/>. It has not been validated.</param>
/// <param name="Faults">What is wrong with the text itself. A value may come with some, such as a repeated key.</param>
internal sealed record Decoded(WireOutcome Outcome, Value Value, IReadOnlyList<Finding> Faults)
{
    public static Decoded Absent { get; } = new(WireOutcome.Absent, default, []);

    public static Decoded Opaque { get; } = new(WireOutcome.Opaque, default, []);

    public static Decoded NoWireForm { get; } = new(WireOutcome.NoWireForm, default, []);

    public static Decoded Of(Value value, params IReadOnlyList<Finding> faults) => new(WireOutcome.Read, value, faults);

    public static Decoded Malformed(Finding fault) => new(WireOutcome.Malformed, default, [fault]);

    public static Decoded Malformed(string cause, SourceLocation? location = null) =>
        Malformed(new Finding(ContractRules.Syntax, Severity.Error, cause) { Location = location });
}

internal enum WireOutcome
{
    /// <summary>There is a value. Text that fits no reading of the schema is a string, for the validator to refuse.</summary>
    Read,

    /// <summary>The receiver sees no such parameter.</summary>
    Absent,

    /// <summary>The text is not in the syntax or the style that the receiver expects.</summary>
    Malformed,

    /// <summary>The schema asks for structure, but the media type is not one that can be taken apart, such as PDF.</summary>
    Opaque,

    /// <summary>The sender cannot write the value, such as null or a nested array in a flat style.</summary>
    NoWireForm,
}
