namespace Plumbline.Consumers;

/// <summary>How well a consumer works with a version of a contract.</summary>
public enum Compatibility
{
    /// <summary>None of its calls could be matched with any version.</summary>
    Unknown,

    /// <summary>The version lacks something that it needs.</summary>
    Broken,

    /// <summary>The version lacks a field that it can do without, or ignores something that it sends.</summary>
    Partial,

    /// <summary>The version has all that its matched calls use.</summary>
    Full,
}

/// <summary>One consumer, held against one version.</summary>
public sealed class MatrixCell
{
    internal MatrixCell(string consumer, MatrixVersion version) => (Consumer, Column) = (consumer, version);

    /// <summary>A pact's consumer, or else the path that the user gave.</summary>
    public string Consumer { get; }

    /// <summary>The contract's own version; its file's name where that does not tell it from the others.</summary>
    public string Version => Column.Label;

    /// <summary>The verdict.</summary>
    public Compatibility Compatibility { get; internal init; }

    /// <summary>The errors and warnings behind the verdict, graded as <c>plumb consumers</c> grades them.</summary>
    public IReadOnlyList<Finding> Reasons { get; internal init; } = [];

    internal MatrixVersion Column { get; }

    /// <summary>The calls that go to this API, whether or not this version has them.</summary>
    internal int Calls { get; init; }

    internal int Skipped { get; init; }
}

/// <summary>One column of the matrix.</summary>
internal sealed record MatrixVersion(string Label, ConsumerCheck Check);
