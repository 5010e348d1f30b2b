namespace Plumbline.Cli;

internal static class ExitCode
{
    public const int Passed = 0;

    /// <summary>A finding is at or above --fail-on.</summary>
    public const int Failed = 1;

    /// <summary>The job could not be done.</summary>
    public const int NotDone = 2;

    /// <summary>Ctrl-C, as shells report it.</summary>
    public const int Interrupted = 130;
}
