namespace Plumbline.Schema;

/// <summary>The branches of an <c>anyOf</c>, a <c>oneOf</c> or a <c>discriminator</c>.</summary>
/// <param name="keyword">The keyword as written.</param>
/// <param name="branches">The alternatives.</param>
/// <param name="isExclusive">Whether matching two of them is a failure.</param>
internal sealed class Union(string keyword, SchemaNode[] branches, bool isExclusive)
{
    private TagDispatch? _dispatch;

    public string Keyword { get; } = keyword;

    public SchemaNode[] Branches { get; } = branches;

    public bool IsExclusive { get; } = isExclusive;

    /// <summary>A discriminator's property.</summary>
    public string? Tag { get; init; }

    /// <summary>Whether the last branch takes every tag that no other does.</summary>
    public bool HasFallback { get; init; }

    /// <summary>For a <c>oneOf</c> with a discriminator, the branches as a reader that ignores the tag sees them.</summary>
    public SchemaNode[] UntaggedBranches { get; init; } = [];

    public TagDispatch Dispatch => _dispatch ??= new TagDispatch(Branches);

    /// <summary>A branch by its name, or by its position when it has none.</summary>
    public string Describe(SchemaNode branch) => $"branch {branch.Name ?? $"{Array.IndexOf(Branches, branch) + 1}"}";

    public Union Map(Func<SchemaNode, SchemaNode> replace) =>
        new(Keyword, [.. Branches.Select(replace)], IsExclusive) { Tag = Tag, HasFallback = HasFallback, UntaggedBranches = [.. UntaggedBranches.Select(replace)] };
}
