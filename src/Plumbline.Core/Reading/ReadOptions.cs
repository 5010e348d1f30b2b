namespace Plumbline;

/// <summary>How text becomes a <see cref="Document"/>.</summary>
public sealed record ReadOptions
{
    /// <summary>For data under test: JSON is strict. This is the default.</summary>
    public static ReadOptions Payload { get; } = new();

    /// <summary>For contracts and schemas: JSON may have comments and trailing commas.</summary>
    public static ReadOptions Definition { get; } = new() { AllowComments = true };

    /// <summary>The syntax. When null, the name's extension decides, and failing that the content.</summary>
    public DocumentFormat? Format { get; init; }

    /// <summary>Whether JSON may have comments and trailing commas.</summary>
    public bool AllowComments { get; init; }
}
