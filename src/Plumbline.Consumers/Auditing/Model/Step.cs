namespace Plumbline.Consumers;

/// <summary>One step into a payload. Unlike a <see cref="FieldPath"/>, it tells which items of a list are meant.</summary>
/// <param name="Kind">Where it leads.</param>
/// <param name="Name">A field's name.</param>
/// <param name="Index">An item's position; from the end where it is negative.</param>
internal readonly record struct Step(StepKind Kind, string Name = "", int Index = 0)
{
    public static Step Every => new(StepKind.Every);

    public static Step Some => new(StepKind.Some);

    /// <summary>For a field: what its absence does to the assertion.</summary>
    public Absence Absence { get; init; }

    /// <summary>For a field: how the test's serialiser compares names.</summary>
    public NameMatching Matching { get; init; }

    public bool IsField => Kind == StepKind.Field;

    public static Step Field(string name, Absence absence = Absence.ReadsAsNull) => new(StepKind.Field, name) { Absence = absence };

    public static Step At(int index) => new(StepKind.Index, Index: index);

    /// <summary>An RFC 6901 pointer, in which any item is the first.</summary>
    public static string Pointer(IEnumerable<Step> path) => JsonPointer.From(path.Select(step => step.IsField ? step.Name : $"{Math.Max(step.Index, 0)}"));

    /// <summary>As messages write it: <c>items[0].tags[]</c>.</summary>
    public static string Describe(IEnumerable<Step> path) =>
        string.Concat(path.Select(step => step.Kind switch { StepKind.Field => $".{step.Name}", StepKind.Index => $"[{step.Index}]", _ => "[]" })).TrimStart('.');
}

internal enum StepKind
{
    Field,
    Index,
    Every,
    Some,
}

internal enum Absence
{
    ReadsAsNull,

    /// <summary>Reading it throws.</summary>
    Fails,

    /// <summary>The test checks for it first, or has a fallback.</summary>
    IsHandled,
}
