namespace Plumbline.Monitor;

/// <summary>How a run of a check ended.</summary>
public enum RunOutcome
{
    /// <summary>It found nothing, or only notes.</summary>
    Passed,

    /// <summary>It found warnings or errors, but none that counts as a failure.</summary>
    Warned,

    /// <summary>It found something that counts as a failure.</summary>
    Failed,

    /// <summary>Its time came while no node could run or record it.</summary>
    Missed,
}
