namespace Plumbline;

/// <summary>The text is not well-formed JSON, YAML or XML.</summary>
public sealed class SyntaxException : PlumblineException
{
    internal SyntaxException(string cause, SourceLocation location, Exception? inner = null)
        : base(cause, location, inner)
    {
    }
}
