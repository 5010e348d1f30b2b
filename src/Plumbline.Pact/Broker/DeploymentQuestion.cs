namespace Plumbline.Pact;

/// <summary>Whether some versions can be deployed: together, and beside what an environment or a tag holds.</summary>
/// <param name="Versions">At least one. With one alone and no destination, it is held against the latest version of each other application.</param>
public sealed record DeploymentQuestion(IReadOnlyList<VersionSelector> Versions)
{
    /// <summary>The environment that they are to go to.</summary>
    public string? ToEnvironment { get; init; }

    /// <summary>The tag that stands for an environment, where deployments are not recorded.</summary>
    public string? ToTag { get; init; }

    /// <summary>Applications, or versions of them, whose results do not count.</summary>
    public IReadOnlyList<VersionSelector> Ignore { get; init; } = [];

    /// <summary>How often to ask again while a result is missing.</summary>
    public int RetriesWhileUnknown { get; init; }

    /// <summary>The wait before asking again.</summary>
    public TimeSpan RetryInterval { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How findings are graded and listed.</summary>
    public ReportOptions Report { get; init; } = new();
}

/// <summary>One version of an application: by its number, or else the latest that has the branch and the tag.</summary>
/// <param name="Pacticipant">The application's name.</param>
public sealed record VersionSelector(string Pacticipant)
{
    /// <summary>The version's number.</summary>
    public string? Version { get; init; }

    /// <summary>Its branch.</summary>
    public string? Branch { get; init; }

    /// <summary>Whether its branch is the one that the broker knows as the main one.</summary>
    public bool MainBranch { get; init; }

    /// <summary>Its tag.</summary>
    public string? Tag { get; init; }
}
