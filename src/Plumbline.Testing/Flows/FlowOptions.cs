using Plumbline.Rules;

namespace Plumbline.Testing;

/// <summary>Which workflows run, with what, and where their requests go.</summary>
public sealed record FlowOptions
{
    /// <summary>Where requests go, and with which credentials and limits.</summary>
    public ConnectionOptions Connection { get; init; } = new();

    /// <summary>The base URLs of sources that are not served at the connection's, by the source's name.</summary>
    public IReadOnlyDictionary<string, Uri> Servers { get; init; } = new Dictionary<string, Uri>();

    /// <summary>Further origins to which a flow may send the URLs that it names itself.</summary>
    public IReadOnlyList<Uri> AllowedOrigins { get; init; } = [];

    /// <summary>Inputs as text, by name. Each takes the type that a workflow declares for it.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; init; } = new Dictionary<string, string>();

    /// <summary>A CSV or JSON file of inputs. A workflow runs once for each row.</summary>
    public Input? Data { get; init; }

    /// <summary>Values for <c>$env.NAME</c>, which also fill the declared inputs that have their names. See <see cref="ReadVariables"/>.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>Gives what <see cref="Variables"/> lacks for <c>$env.NAME</c>, or null. By default, the process's environment.</summary>
    public Func<string, string?> Environment { get; init; } = System.Environment.GetEnvironmentVariable;

    /// <summary>The ids of the workflows to run, in which <c>*</c> is any text. None means all.</summary>
    public IReadOnlyList<string> Workflows { get; init; } = [];

    /// <summary>The ids of workflows to leave out, unless another needs them.</summary>
    public IReadOnlyList<string> ExcludedWorkflows { get; init; } = [];

    /// <summary>A workflow runs only if it has one of these tags. None means any.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>The tags of workflows to leave out, unless another needs them.</summary>
    public IReadOnlyList<string> ExcludedTags { get; init; } = [];

    /// <summary>Business rules for every response.</summary>
    public RuleSet? Rules { get; init; }

    /// <summary>How many workflows or rows run at once. The report's order is the same for any number.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>Whether nothing more is started after a workflow or a row has failed.</summary>
    public bool FailFast { get; init; }

    /// <summary>The most steps in one run of a workflow, with retries and the workflows that it calls.</summary>
    public int MaxSteps { get; init; } = 2000;

    /// <summary>How long clean-up steps may go on after the run is cancelled.</summary>
    public TimeSpan CleanUpGrace { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>How findings are graded.</summary>
    public ReportOptions Report { get; init; } = new();

    /// <summary>Reads a file of <c>NAME=value</c> lines, such as .env.</summary>
    /// <exception cref="PlumblineException">It cannot be read, or has a line of another form.</exception>
    public static IReadOnlyDictionary<string, string> ReadVariables(string path) => new DotEnv(Settings.ReadText(path), path).Read();

    /// <summary>The type's name alone, since the options hold secrets.</summary>
    public override string ToString() => nameof(FlowOptions);
}
