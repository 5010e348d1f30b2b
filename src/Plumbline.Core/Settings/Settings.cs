namespace Plumbline;

/// <summary>What a plumb.yaml file says.</summary>
public sealed partial class Settings
{
    internal Settings()
    {
    }

    /// <summary>The settings of a project that has no plumb.yaml.</summary>
    public static Settings None { get; } = new();

    /// <summary>The report format to use unless told otherwise.</summary>
    public ReportFormat Format { get; internal init; }

    /// <summary>The least severity that fails a run; null for never.</summary>
    public Severity? FailOn { get; internal init; } = Severity.Error;

    /// <summary>The least severity that reports list.</summary>
    public Severity MinSeverity { get; internal init; }

    /// <summary>The project's contracts.</summary>
    public IReadOnlyList<ContractSetting> Contracts { get; internal init; } = [];

    /// <summary>The git ref that contracts are compared with, unless they name their own.</summary>
    public string? Ref { get; internal init; }

    /// <summary>URI prefixes, each with the full path of the folder that stands in for it.</summary>
    public IReadOnlyDictionary<string, string> RefMap { get; internal init; } = new Dictionary<string, string>();

    /// <summary>Whether a <c>$ref</c> may be fetched over the network.</summary>
    public bool AllowRemoteRefs { get; internal init; }

    /// <summary>The grade of each re-graded rule; null turns it off.</summary>
    internal IReadOnlyDictionary<string, Severity?> Severities { get; init; } = new Dictionary<string, Severity?>();

    /// <summary>Acceptances by fingerprint.</summary>
    internal IReadOnlyDictionary<string, Acceptance> Accepted { get; init; } = new Dictionary<string, Acceptance>();

    /// <summary>The entries under <c>auth</c>.</summary>
    internal IReadOnlyList<AuthSetting> Auth { get; init; } = [];

    /// <summary>Why <see cref="Auth"/> could not be read, for the commands that need it.</summary>
    internal PlumblineException? UnsetInAuth { get; init; }

    internal SecretValues Secrets { get; init; } = SecretValues.None;
}
