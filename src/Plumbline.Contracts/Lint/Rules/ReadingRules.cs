namespace Plumbline.Contracts;

/// <summary>What was found while the contract was read and its structure walked.</summary>
internal static class ReadingRules
{
    public const string InvalidRef = "invalid-ref";

    public static IReadOnlyList<LintRule> All { get; } =
    [
        new("duplicate-key", Severity.Error, LintFormats.All, DuplicateKeys),
        new("oas2-schema", Severity.Error, LintFormats.Oas2, context => Report(context, context.Index.Faults)) { Set = LintRule.SpectralOas },
        new("oas3-schema", Severity.Error, LintFormats.Oas3, context => Report(context, context.Index.Faults)) { Set = LintRule.SpectralOas },
        new(InvalidRef, Severity.Error, LintFormats.Oas | LintFormats.Ctr, context => Report(context, context.Index.BrokenReferences)),
        new(ContractRules.ContractFlaw, Severity.Error, LintFormats.All, Flaws),
    ];

    private static void DuplicateKeys(LintContext context)
    {
        foreach (var document in context.Documents)
        {
            foreach (var duplicate in document.DuplicateKeys)
            {
                context.Report(duplicate.ToFinding(Severity.Error), JsonPointer.Resolve(document.Root, duplicate.Pointer));
            }
        }
    }

    private static void Report(LintContext context, List<StructureFault> faults)
    {
        foreach (var fault in faults)
        {
            context.Report(fault.At, fault.Message, identity: fault.Subject);
        }
    }

    private static void Flaws(LintContext context)
    {
        var faults = context.Format == LintFormats.Ctr ? context.Index.BrokenReferences : context.Index.Faults.Concat(context.Index.BrokenReferences);
        var reported = context.Parts.Flaws.Count == 0 ? [] : faults.Select(fault => fault.At.Location).ToHashSet();
        foreach (var flaw in context.Parts.Flaws.Where(flaw => flaw.Location is null || !reported.Contains(flaw.Location)))
        {
            context.Report(flaw);
        }
    }
}
