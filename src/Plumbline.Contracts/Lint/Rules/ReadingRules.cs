namespace Plumbline.Contracts;

/// <summary>What was found while the contract was read and its structure walked.</summary>
internal static class ReadingRules
{
    private const LintFormats Http = LintFormats.Oas | LintFormats.Ctr;

    public static IReadOnlyList<LintRule> All { get; } =
    [
        new("duplicate-key", Severity.Error, LintFormats.All, DuplicateKeys),
        new("oas2-schema", Severity.Error, LintFormats.Oas2, context => Report(context, context.Index.Faults)) { Set = LintRule.SpectralOas },
        new("oas3-schema", Severity.Error, LintFormats.Oas3, context => Report(context, context.Index.Faults)) { Set = LintRule.SpectralOas },
        new("ctr-schema", Severity.Error, LintFormats.Ctr, context => Report(context, context.Index.Faults)),
        new("invalid-ref", Severity.Error, Http | LintFormats.Aas, context => Report(context, context.Index.BrokenReferences)),
        new(ContractRules.ContractFlaw, Severity.Error, LintFormats.All, Flaws),
        new("misplaced-ref", Severity.Warning, LintFormats.Oas | LintFormats.Aas, context => Report(context, context.Index.MisplacedReferences)) { Set = LintRule.SpectralOas },
        new("unchecked-ref", Severity.Warning, Http | LintFormats.Aas, context => Report(context, context.Index.UncheckedReferences)),
        new("dangling-name", Severity.Warning, Http, DanglingNames),
        new("unknown-keyword", Severity.Warning, LintFormats.Oas31AndLater | LintFormats.Ctr | LintFormats.Aas, KeywordChecks.UnknownKeywords),
    ];

    /// <summary>Whether a rule's finding gives way to a more specific rule's that says the same, as gravely.</summary>
    public static bool IsGeneral(string id) => id is "oas2-schema" or "oas3-schema" or "ctr-schema" or "operation-parameters";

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

    private static void DanglingNames(LintContext context)
    {
        Report(context, context.Index.DanglingNames);
        OperationChecks.LinkTargets(context);
    }

    private static void Flaws(LintContext context)
    {
        IEnumerable<Finding> flaws = context.Parts.Flaws;
        if (context.Parts.Source is { } source && context.Index[ObjectKind.Schema] is [_, ..] schemas)
        {
            // The reader compiles only the schemas that operations use.
            foreach (var schema in schemas.Where(schema => schema.OwnerKind is ObjectKind.Components or ObjectKind.Document))
            {
                source.Schema(schema.Value, null);
            }

            flaws = flaws.Union(source.Flaws);
        }

        var explained = flaws.Any() ? Explained(context) : [];

        // A GraphQL schema's places have no pointers that its author would know.
        List<PlaceFinder> files = context.Format == LintFormats.GraphQL ? [] : [.. context.Documents.Select(document => new PlaceFinder(document))];
        foreach (var flaw in flaws.Where(flaw => flaw.Location is null || !explained.Contains(flaw.Location)).ToList())
        {
            var at = files.Select(file => file.Of(flaw)).FirstOrDefault(value => value.Exists);
            context.Report(at.Exists ? flaw with { Pointer = LintPlace.Of(at, context.Parts.Document).Pointer } : flaw, at);
        }
    }

    /// <summary>The places at which another rule has judged what the reader stumbled on.</summary>
    private static HashSet<SourceLocation> Explained(LintContext context)
    {
        var index = context.Index;
        List<StructureFault> faults = [.. index.Faults, .. index.BrokenReferences, .. index.UncheckedReferences, .. index.DanglingNames];
        var schemeNames = context.Format == LintFormats.Ctr ? [] : index[ObjectKind.SecurityRequirement].SelectMany(requirement => requirement.Value.Members)
            .Where(member => !SecurityChecks.IsAddress(context.Format, member.Name)).Select(member => member.Key);
        var places = faults.SelectMany(fault => (Value[])[fault.At, fault.Within, fault.Within[fault.At.AsString() ?? ""]]).Concat(index.Explained).Concat(schemeNames);
        return [.. places.Where(place => place.Exists).Select(place => place.Location), .. faults.Select(fault => fault.Origin).OfType<SourceLocation>()];
    }
}
