namespace Plumbline.Diff;

/// <summary>An assertion failed. The message is the readable diff.</summary>
public sealed class ObjectsDifferException : Exception
{
    internal ObjectsDifferException(DiffResult result)
        : base($"The actual object (new) is not the expected one (old).\n{result}") => Result = result;

    /// <summary>The differences, with the expected object as the old side.</summary>
    public DiffResult Result { get; }
}
