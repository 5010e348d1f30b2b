namespace Plumbline.Diff;

/// <summary>How differences are shown to people. The formats for programs are fixed.</summary>
public sealed record DiffWriteOptions
{
    /// <summary>Whether the console format uses ANSI colour.</summary>
    public bool Color { get; init; }

    /// <summary>Whether places read <c>root['a'][0]</c>, not <c>/a/0</c>.</summary>
    public bool DeepDiffPaths { get; init; }

    /// <summary>Whether values that look like credentials are shown, not masked.</summary>
    public bool ShowSecrets { get; init; }

    /// <summary>The most changes to list. The tally counts all of them.</summary>
    internal int MaxChanges { get; init; } = int.MaxValue;
}
