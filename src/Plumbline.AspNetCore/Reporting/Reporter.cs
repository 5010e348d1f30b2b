using Microsoft.Extensions.Logging;
using Plumbline.Contracts;
using static Plumbline.AspNetCore.Instruments;

namespace Plumbline.AspNetCore;

/// <summary>Counts and logs what the checks find.</summary>
internal sealed partial class Reporter(PlumblineOptions options, Instruments instruments, ILoggerFactory loggers, TimeProvider time)
{
    private readonly ILogger _logger = loggers.CreateLogger(MeterName);

    public long? StartTiming() => instruments.Duration.Enabled ? time.GetTimestamp() : null;

    /// <summary>Gives the errors, without the payload's values unless the options allow them. In monitor mode nobody reads them, so there are none.</summary>
    public IReadOnlyList<Finding> Report(in Inspection inspection, IReadOnlyList<Finding> brokenRules)
    {
        var (operation, side) = (inspection.Exchange.Operation?.Name, inspection.Side);
        if (inspection.Start is { } start)
        {
            instruments.Duration.Record(time.GetElapsedTime(start).TotalSeconds, Tag(operation), Tag(side));
        }

        if (inspection.Skipped is { } reason)
        {
            Skipped(operation, side, reason);
        }

        var (errors, isValid) = inspection.Exchange.Take() is var found && found is null && brokenRules.Count == 0
            ? ([], true)
            : Publish(inspection, found ?? [], brokenRules);
        if (instruments.Messages.Enabled)
        {
            instruments.Messages.Add(1, Tag(operation), Tag(side), new("outcome", !isValid ? "invalid" : inspection.Skipped is null ? "valid" : "partial"));
        }

        return errors;
    }

    public void Skipped(string? operation, Side side, string reason) => instruments.Skipped.Add(1, Tag(operation), Tag(side), new("reason", reason));

    public void Dropped(string? operation) => instruments.Dropped.Add(1, Tag(operation));

    // An exception's message may quote the payload.
    public void Failed(string? operation, Exception failure) => LogFailure(options.ShowValues ? failure : null, operation, failure.GetType().Name);

    public void Flaws(Contract contract)
    {
        foreach (var flaw in contract.Flaws)
        {
            LogFlaw(flaw.Location?.ToString(), flaw.Message);
        }
    }

    public void IdleRules(List<Finding> findings) => findings.ForEach(finding => LogIdleRule(finding.Message));

    private (IReadOnlyList<Finding> Errors, bool IsValid) Publish(in Inspection inspection, List<Finding> found, IReadOnlyList<Finding> brokenRules)
    {
        var (errors, isValid, position) = (new List<Finding>(), true, 0);
        foreach (var finding in found.Concat(brokenRules))
        {
            var isError = finding.Severity == Severity.Error;
            isValid &= !isError;
            instruments.Violations.Add(1, Tag(inspection.Exchange.Operation?.Name), Tag(inspection.Side), new("rule", finding.Rule),
                new("severity", isError ? "error" : finding.Severity == Severity.Warning ? "warning" : "info"));
            if (options.Mode == ValidationMode.Monitor)
            {
                continue;
            }

            var shown = options.ShowValues ? finding : Hide(inspection, finding, isRule: position >= found.Count);
            var level = !isError ? LogLevel.Information : inspection.Side == Side.Request ? LogLevel.Warning : LogLevel.Error;
            if (position++ < Problems.MaxViolations && _logger.IsEnabled(level))
            {
                var (message, pointer) = (OneLine(shown.Message), OneLine(shown.Pointer ?? ""));
                LogViolation(level, shown.Operation ?? "unknown", shown.Part, message, shown.Rule, pointer);
            }

            if (isError)
            {
                errors.Add(shown);
            }
        }

        return (errors, isValid);
    }

    private static string OneLine(string text) => Problems.Shorten(text).ReplaceLineEndings(" ");

    // A business rule's message is its author's, but its pointer may hold the keys of a map.
    private static Finding Hide(in Inspection inspection, Finding finding, bool isRule)
    {
        var isBody = finding.Part?.StartsWith(inspection.Status is null ? "request body" : "", StringComparison.Ordinal) == true
            && !finding.Part.Contains(" response header ", StringComparison.Ordinal);
        var hidden = Redaction.Hide(finding, inspection.Exchange.Book.Operations, isBody ? inspection.Payload : default);
        return isRule ? hidden with { Message = finding.Message } : hidden;
    }

    [LoggerMessage(EventId = 1, EventName = "Violation", Message = "{Operation}, {Part}: {Violation} ({Rule} at '{Pointer}')")]
    private partial void LogViolation(LogLevel level, string operation, string? part, string violation, string rule, string pointer);

    [LoggerMessage(2, LogLevel.Warning, "A part of the contract is not enforced. {Location}: {Flaw}", EventName = "ContractFlaw")]
    private partial void LogFlaw(string? location, string flaw);

    [LoggerMessage(3, LogLevel.Error, "The check of {Operation} failed with {Failure}", EventName = "CheckFailed")]
    private partial void LogFailure(Exception? exception, string? operation, string failure);

    [LoggerMessage(4, LogLevel.Warning, "A business rule is not enforced. {Cause}", EventName = "RuleOperationUnknown")]
    private partial void LogIdleRule(string cause);
}
