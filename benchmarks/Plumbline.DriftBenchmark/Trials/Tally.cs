namespace Plumbline.DriftBenchmark;

/// <summary>The counts of one or more trials.</summary>
internal sealed class Tally
{
    /// <summary>Real payloads that were not learned from.</summary>
    public int Checked { get; set; }

    public int WithError { get; set; }

    public int WithWarning { get; set; }

    public int CaughtAsError { get; set; }

    public int CaughtAsWarning { get; set; }

    public int Missed { get; set; }

    public int Planted => CaughtAsError + CaughtAsWarning + Missed;

    public double ErrorShare => (double)WithError / Checked;

    public double WarningShare => (double)WithWarning / Checked;

    /// <summary>One tab-separated line for each false alarm, and for each planted change that gave no error.</summary>
    public List<string> Notes { get; } = [];
}
