namespace Plumbline;

/// <summary>A job could not be done because of its input. The message names the file, the place and the cause.</summary>
public class PlumblineException : Exception
{
    internal PlumblineException(string cause, SourceLocation? location = null, Exception? inner = null)
        : base(location is null ? cause : $"{location}: {cause}", inner)
    {
        Cause = cause;
        Location = location;
    }

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    /// <summary>Where it is wrong, when the fault has a place in a file.</summary>
    public SourceLocation? Location { get; }
}
