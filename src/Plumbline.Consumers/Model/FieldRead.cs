using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>One place where a consumer takes a named field from a reply. Each step of <c>a.b.c</c> is one.</summary>
internal sealed class FieldRead(FieldPath path, FieldName name, Need need, Outcome outcome)
{
    /// <summary>It ends with this field.</summary>
    public FieldPath Path { get; } = path;

    /// <summary>As this place spells it. With <see cref="NameForm.Declared"/>, a type declares the field, whether or not code reads it.</summary>
    public FieldName Name { get; } = name;

    /// <summary>It is lowered when the value turns out to be tested, or to have a default.</summary>
    public Need Need { get; set; } = need;

    public Outcome Outcome { get; } = outcome;

    /// <summary>The code asked what type a value on the way has, so a reply of another shape does not get here.</summary>
    public bool IsUnderTypeTest { get; set; }

    /// <summary>The tests of its object's fields that every way to it has passed. Null where it is only declared.</summary>
    public IReadOnlyList<FieldGuard>? Guards { get; set; }

    /// <summary>For a declared field: the typed value is handed to code that we cannot see.</summary>
    public bool Escapes { get; set; }
}

/// <summary>A test for a field, and how it came out.</summary>
internal readonly record struct FieldGuard(FieldPath Path, bool IsThere);

/// <summary>How much a consumer needs a field.</summary>
internal enum Need
{
    /// <summary>It can do without: <c>data.get("x")</c>, <c>data?.x</c>, <c>data.x ?? d</c>, a read under a check for it.</summary>
    Optional,

    /// <summary>It is only a condition: <c>if (data.x)</c>.</summary>
    Tested,

    /// <summary>Its absence passes unnoticed at the read: <c>data.x</c>, or a field of a struct.</summary>
    Expected,

    /// <summary>Its absence is an exception at the read: <c>data["x"]</c> in Python, <c>GetProperty("x")</c>.</summary>
    Required,
}

/// <summary>One place where a consumer does something with a value of a reply that only some types allow.</summary>
/// <param name="Path">The value.</param>
/// <param name="Place">Where it is used.</param>
/// <param name="Accepts">The types with which it works, never null among them. All others, where only presence matters.</param>
/// <param name="How">A phrase to follow the field's name: <c>is looped over</c>, <c>has toUpperCase() called on it</c>, <c>is declared as int</c>.</param>
/// <param name="FailsOnNull">True where null or absence makes it fail, and no check stands before it.</param>
/// <param name="Outcome">The replies that get there.</param>
internal sealed record FieldUse(FieldPath Path, Place Place, Kinds Accepts, string How, bool FailsOnNull, Outcome Outcome)
{
    /// <summary>True where it comes from a declared type, which absence does not break.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>True where a default stands in for absence, though not for null.</summary>
    public bool HasDefault { get; init; }

    /// <summary>True for a test of equality with a string or with true. Code may try several such forms of one value.</summary>
    public bool IsComparison { get; init; }

    /// <summary>True where a string of digits does as well as a number.</summary>
    public bool ReadsNumericText { get; init; }
}

/// <summary>What the code knows of a reply's status at some place. The default is nothing.</summary>
/// <param name="Succeeded">Whether it is a success.</param>
/// <param name="Status">The status itself.</param>
internal readonly record struct Outcome(bool? Succeeded, int? Status = null)
{
    /// <summary>The failures that earlier branches took, as one bit for each status from 400.</summary>
    public UInt128 RuledOut { get; init; }

    public static Outcome Success => new(true);

    public static Outcome Failure => new(false);

    public static Outcome Of(int status) => new(status < 300, status);

    public Outcome Without(int? status) => status is >= 400 and < 528 ? this with { RuledOut = RuledOut | (UInt128.One << (status.Value - 400)) } : this;
}
