namespace Plumbline.Cli;

/// <summary>The command line asks for something that makes no sense, in a way that the parser cannot see.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    public static UsageException StdinTwice() => new("stdin can be read only once, so only one input may be -");
}
