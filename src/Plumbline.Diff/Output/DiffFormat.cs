namespace Plumbline.Diff;

/// <summary>The forms in which differences are written. Those for people shorten long values and mask secrets; those for programs do neither.</summary>
public enum DiffFormat
{
    /// <summary>A tree, for people.</summary>
    Console,

    /// <summary>A list of changes with their pointers and values, for programs.</summary>
    Json,

    /// <summary>DeepDiff's report at <c>verbose_level=2</c>, as JSON, for programs.</summary>
    DeepDiff,

    /// <summary>A list for a pull request or a wiki.</summary>
    Markdown,

    /// <summary>One page that loads nothing and runs nothing.</summary>
    Html,
}
