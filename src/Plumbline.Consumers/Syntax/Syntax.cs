namespace Plumbline.Consumers;

/// <summary>
/// A node of the one tree that every language's parser builds. It keeps what decides where values flow, and no more.
/// An expression may stand wherever a statement may.
/// </summary>
internal abstract class Syntax
{
    /// <summary>The offset in <see cref="SourceFile.Text"/> of its first character.</summary>
    public int Start { get; set; }

    /// <summary>The offset just past its last character.</summary>
    public int End { get; set; }
}

/// <summary>A whole file.</summary>
internal sealed class ModuleSyntax(Syntax[] body) : Syntax
{
    public Syntax[] Body { get; } = body;

    /// <summary>The package of Go and Java, or the first namespace of C#. What is inside a namespace is part of <see cref="Body"/>.</summary>
    public string? Package { get; init; }
}

/// <summary>A construct whose result is not followed, such as a regular expression or <c>a &lt;&lt; b</c>. Its parts are still run, in order.</summary>
internal sealed class OpaqueSyntax(params Syntax[] parts) : Syntax
{
    public Syntax[] Parts { get; } = parts;
}
