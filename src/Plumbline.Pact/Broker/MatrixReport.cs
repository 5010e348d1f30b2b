namespace Plumbline.Pact;

/// <summary>Turns the matrix's answer into a report. The verdict is the broker's own; the rows only explain it.</summary>
internal static class MatrixReport
{
    public const string Failed = "deploy-unsafe";
    public const string Unknown = "deploy-unknown";

    public static Report Of(Value answer, ReportOptions options)
    {
        var report = new ReportBuilder(options) { Title = "Can I deploy?" };
        var verdict = answer["summary"]["deployable"];
        var rows = answer["matrix"].Items.Select(row => new Row(row)).DistinctBy(row => row.Name).ToList();
        var blocking = verdict.IsTrue ? [] : rows.FindAll(row => !row.IsIgnored && !row.Success.IsTrue);
        foreach (var row in rows)
        {
            var outcome = blocking.Contains(row) ? CaseOutcome.Failed : row.Success.IsTrue && !row.IsIgnored ? CaseOutcome.Passed : CaseOutcome.Skipped;
            report.AddCase(new CaseResult(row.Name.Group, row.Name.Name, outcome, TimeSpan.Zero));
        }

        blocking.ForEach(row => report.Add(row.Finding));
        var reasons = (answer["summary"]["reason"].AsString() ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var isUnexplained = !verdict.IsTrue && blocking.Count == 0;
        if (isUnexplained)
        {
            report.Add(new Finding(verdict.IsFalse ? Failed : Unknown, Severity.Error, reasons.Length > 0 ? string.Join("; ", reasons) : "the broker gives no reason"));
        }

        var notices = answer["notices"].Items.Select(notice => notice["text"].AsString()).OfType<string>();
        reasons.Concat(notices).Except(isUnexplained ? reasons : []).ToList().ForEach(report.AddRemark);
        report.SetSummary("deployable", verdict);
        report.Conclusion = verdict.IsTrue ? "Yes, it can be deployed."
            : verdict.IsFalse || blocking.Exists(row => row.Success.IsFalse) ? "No, it cannot be deployed."
            : "No: it is not known whether it can be deployed.";
        return report.Build();
    }

    private sealed class Row(Value row)
    {
        public CaseName Name { get; } = new(Party(row["consumer"]), Party(row["provider"]));

        public Value Success => row["verificationResult"]["success"];

        public bool IsIgnored => row["ignored"].IsTrue;

        public Finding Finding => Success.IsFalse
            ? new(Failed, Severity.Error, $"{Name.Name} failed to verify the pact of {Name.Group}")
            {
                Case = Name,
                Hint = BrokerSession.Link(row["verificationResult"], "self") is { } link ? $"see {UrlMask.Apply(link)}" : null,
            }
            : new(Unknown, Severity.Error, $"{Name.Name} has not verified the pact of {Name.Group}") { Case = Name };

        private static string Party(Value party) => $"{party["name"].AsString()} {party["version"]["number"].AsText()}".TrimEnd();
    }
}
