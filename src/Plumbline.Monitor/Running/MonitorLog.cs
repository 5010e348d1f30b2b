using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>Writes the monitor's lines from any thread, each with its time, and with secrets masked.</summary>
internal sealed class MonitorLog(MonitorOptions options)
{
    private const int LongestLine = 1000;

    private readonly Lock _gate = new();
    private int _isInOutage;

    public void Note(string line) => Write(options.Log, line);

    /// <summary>Tells of a trouble, or of its end.</summary>
    public void Remark(string line) => Write(options.ErrorLog, line);

    public void Trouble(string line) => Remark($"error: {line}");

    public void State(CheckInfo check, Observation seen)
    {
        var word = seen.Outcome switch { RunOutcome.Failed => "failed", RunOutcome.Warned => "warned", _ => "passed" };
        var more = seen.Findings.Count > 1 ? $" (and {seen.Findings.Count - 1} more)" : "";
        Note(seen.Outcome != RunOutcome.Passed && seen.Findings.MaxBy(finding => finding.Severity) is { } worst
            ? $"{word}  {check.Id}  [{worst.Rule}] {worst.Message}{more}"
            : $"{word}  {check.Id}");
    }

    /// <summary>Says so once, however many runs meet the outage.</summary>
    public void DatabaseIsAway(string cause)
    {
        if (Interlocked.Exchange(ref _isInOutage, 1) == 0)
        {
            Trouble($"the database is away, so checks wait: {cause}");
        }
    }

    public void DatabaseAnswers()
    {
        if (Interlocked.Exchange(ref _isInOutage, 0) == 1)
        {
            Remark("the database is back");
        }
    }

    private void Write(TextWriter? writer, string line)
    {
        if (writer is null)
        {
            return;
        }

        var text = VisibleText.Of(Wording.Cut(options.Report.Settings.Secrets.Mask(line), LongestLine));
        try
        {
            lock (_gate)
            {
                writer.Write(string.Create(CultureInfo.InvariantCulture, $"{options.TimeProvider.GetUtcNow().UtcDateTime:s}Z  {text}\n"));
                writer.Flush();
            }
        }
        catch (IOException)
        {
            // The monitor goes on when nobody reads its log.
        }
    }
}
