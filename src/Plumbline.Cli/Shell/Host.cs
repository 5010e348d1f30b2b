using System.Text;

namespace Plumbline.Cli;

/// <summary>All that a command takes from its process, so that a test can supply its own.</summary>
internal sealed class Host(TextWriter output, TextWriter error)
{
    private const int BufferChars = 32 * 1024;

    /// <summary>Results. It is buffered, and flushed when the command ends.</summary>
    public TextWriter Output => output;

    /// <summary>Safe for several threads, since progress and the logs of hooks share it.</summary>
    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public Func<string, string?> Variable { get; set; } = _ => null;

    /// <summary>Where the search for plumb.yaml starts.</summary>
    public string WorkingDirectory { get; init; } = ".";

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Interruption { get; init; }

    /// <summary>How long the command has to end by itself after Ctrl-C.</summary>
    public TimeSpan Grace { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>Whether a server is up. Ctrl-C or SIGTERM is then the normal end, and the command gives its own exit code.</summary>
    public bool IsServing { get; set; }

    /// <summary>Whether the command has work to undo when it is stopped, so that SIGTERM is taken as Ctrl-C is.</summary>
    public bool CleansUp { get; set; }

    /// <summary>Whether a signal has cut the command short.</summary>
    public bool WasInterrupted => Interruption.IsCancellationRequested && !IsServing;

    public bool OutputHasColor => OutputIsTerminal && AllowsColor;

    /// <summary>Writes to <see cref="Error"/>, with the secrets of the loaded settings masked.</summary>
    public ErrorWriter Errors => field ??= new ErrorWriter(Error, ErrorIsTerminal && AllowsColor);

    private bool AllowsColor => string.IsNullOrEmpty(Variable("NO_COLOR")) && Variable("TERM") != "dumb";

    public static Host OfProcess(CancellationToken interruption) => new(Utf8Writer(new StandardOutput()), Utf8Writer(Console.OpenStandardError()))
    {
        OutputIsTerminal = !Console.IsOutputRedirected,
        ErrorIsTerminal = !Console.IsErrorRedirected,
        Variable = Environment.GetEnvironmentVariable,
        Interruption = interruption,
    };

    public static StreamWriter Utf8Writer(Stream stream) => new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), BufferChars);
}
