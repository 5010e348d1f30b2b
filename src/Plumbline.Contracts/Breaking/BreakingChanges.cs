using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Finds what changed between two versions of an API, and which of it breaks clients: <c>plumb breaking</c>.</summary>
public static class BreakingChanges
{
    /// <summary>The id of every rule that a comparison can report.</summary>
    public static IReadOnlyList<string> Rules => ChangeRule.All;

    /// <summary>Compares two contracts, of the same OpenAPI version or not.</summary>
    public static Report BetweenContracts(Contract before, Contract after, BreakingOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(report => report.Compare(before, after), options, cancellationToken);

    /// <summary>Compares two bare schemas, whose values travel in <see cref="BreakingOptions.Direction"/>.</summary>
    public static Report BetweenSchemas(JsonSchema before, JsonSchema after, BreakingOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(report => report.Compare(before, after), options, cancellationToken);

    /// <summary>Compares two contracts or two schemas, whichever they are.</summary>
    /// <exception cref="PlumblineException">One is a contract and the other is not.</exception>
    public static Report Between(Definition before, Definition after, BreakingOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(report => report.Compare(before, after), options, cancellationToken);

    /// <summary>Compares each contract with its copy at its git ref. One that cannot be read is a failure in the report, and the rest are compared.</summary>
    /// <param name="contracts">Usually <see cref="Settings.Contracts"/>.</param>
    /// <param name="reading">How to read them.</param>
    /// <param name="options">How to compare and report.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    public static Report SinceGitRefs(IEnumerable<ContractSetting> contracts, SchemaOptions? reading = null,
        BreakingOptions? options = null, CancellationToken cancellationToken = default) => Run(
        report =>
        {
            foreach (var contract in contracts)
            {
                try
                {
                    CompareWithRef(report, contract, reading, cancellationToken);
                }
                catch (PlumblineException failure)
                {
                    report.AddFailure(failure);
                }
            }
        },
        options,
        cancellationToken);

    private static void CompareWithRef(BreakingReport report, ContractSetting contract, SchemaOptions? reading, CancellationToken cancellation)
    {
        var path = Path.GetRelativePath(".", contract.Path).Replace(Path.DirectorySeparatorChar, '/');
        var reference = contract.Ref ?? throw new PlumblineException($"{path}: there is no git ref to compare it with; set ref in plumb.yaml");
        var current = Definition.Load(Input.From(path), "", reading, cancellation);

        // A contract outside the current folder may be in another repository, so git is asked from its own.
        var earlier = path.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(path)
            ? Input.InFolder(Path.GetDirectoryName(Path.GetFullPath(path))!, $"{reference}:./{Path.GetFileName(path)}")
            : Input.From($"{reference}:./{path}");
        if (earlier.IsMissingAtRevision)
        {
            report.AddNew(current, reference);
        }
        else
        {
            report.Compare(Definition.Load(earlier, "", reading, cancellation), current);
        }
    }

    private static Report Run(Action<BreakingReport> compare, BreakingOptions? options, CancellationToken cancellation)
    {
        var report = new BreakingReport(options ?? new(), cancellation);
        compare(report);
        return report.Build();
    }
}
