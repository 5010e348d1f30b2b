using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Which of a contract's operations and documented statuses the traffic has shown. Not thread-safe.</summary>
internal sealed class Coverage(Contract contract)
{
    private const int MostNamed = 20;

    private readonly Dictionary<Operation, HashSet<string>> _seen = [];

    public void See(Operation? operation, Response? response)
    {
        if (operation is null)
        {
            return;
        }

        if (!_seen.TryGetValue(operation, out var statuses))
        {
            _seen[operation] = statuses = [];
        }

        if (response is not null)
        {
            statuses.Add(response.Status);
        }
    }

    public void AddTo(ReportBuilder report)
    {
        string[] operations = [.. contract.Operations.Where(operation => !_seen.ContainsKey(operation)).Select(operation => operation.Name)];
        var gaps = contract.Operations.Select(operation => (Operation: operation, Statuses: UnseenOf(operation))).Where(gap => gap.Statuses.Length > 0).ToList();
        var statuses = new DocumentBuilder().StartObject();
        foreach (var (operation, unseen) in gaps)
        {
            Write(unseen, statuses.Name(operation.Name));
        }

        report.SetSummary("unseenOperations", Write(operations, new DocumentBuilder()).Build().Root);
        report.SetSummary("unseenStatuses", statuses.End().Build().Root);
        Remark(report, "Operations never seen", operations);
        Remark(report, "Statuses never seen",
            [.. gaps.Where(gap => _seen.ContainsKey(gap.Operation)).Select(gap => $"{gap.Operation.Name} {string.Join(", ", gap.Statuses)}")]);
    }

    private static DocumentBuilder Write(string[] texts, DocumentBuilder builder) =>
        texts.Aggregate(builder.StartArray(), (array, text) => array.Copy(Value.Of(text))).End();

    private static void Remark(ReportBuilder report, string heading, string[] entries)
    {
        if (entries.Length > 0)
        {
            var rest = entries.Length > MostNamed ? $"; and {entries.Length - MostNamed} more, which --format json lists" : "";
            report.AddRemark($"{heading}: {string.Join("; ", entries.Take(MostNamed))}{rest}.");
        }
    }

    private string[] UnseenOf(Operation operation) => [.. operation.Responses.Select(response => response.Status).Except(_seen.GetValueOrDefault(operation) ?? [])];
}
