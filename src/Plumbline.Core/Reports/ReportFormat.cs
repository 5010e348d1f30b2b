namespace Plumbline;

/// <summary>The ways to write a <see cref="Report"/>.</summary>
public enum ReportFormat
{
    /// <summary>Text for a terminal, in the manner of a compiler's errors.</summary>
    Console,

    /// <summary>One JSON document, for scripts.</summary>
    Json,

    /// <summary>A changelog or a pull-request comment.</summary>
    Markdown,

    /// <summary>One self-contained page.</summary>
    Html,

    /// <summary>JUnit XML, for a CI system's test view.</summary>
    JUnit,

    /// <summary>SARIF 2.1.0, for code scanning.</summary>
    Sarif,

    /// <summary>Workflow commands that GitHub Actions shows as annotations.</summary>
    GitHub,
}
