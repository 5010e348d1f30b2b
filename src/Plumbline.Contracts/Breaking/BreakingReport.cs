using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Gathers the comparisons of one run, and works out the version that each calls for.</summary>
internal sealed class BreakingReport(BreakingOptions options, CancellationToken cancellation)
{
    private readonly ReportBuilder _report = new(options.Report) { Title = "API changes" };
    private readonly List<(string Name, string Sentence)> _conclusions = [];
    private readonly IChangeTracer? _tracer = options.Tracing?.Invoke();
    private Bump _bump;

    public void Compare(Definition old, Definition @new)
    {
        switch (old, @new)
        {
            case ({ Contract: { } before }, { Contract: { } after }):
                Compare(before, after);
                break;
            case ({ Schema: { } before }, { Schema: { } after }):
                Compare(before, after);
                break;
            default:
                var (contract, schema) = old.Contract is null ? (@new, old) : (old, @new);
                throw new PlumblineException($"{schema.Name}: this is not an OpenAPI or Swagger document, but {contract.Name} is; compare two contracts, or two schemas");
        }
    }

    public void Compare(JsonSchema old, JsonSchema @new)
    {
        if (_tracer is not null)
        {
            _report.AddRemark($"{@new.Root.Source.Document.Name} is a bare schema, which has no calls to look for in consumers.");
        }

        var log = new ChangeLog([]);
        new SchemaChanges([old.Root, @new.Root], isInContract: false)
            .Compare(log, options.Direction ?? Direction.Request, old.Root, @new.Root, null, Transport.Typed, Transport.Typed);
        log.Findings.ForEach(change => _report.Add(change));
        AddFlaws(old.Warnings, @new.Warnings);
        Conclude(@new.Root.Source.Document.Name, BumpFor(log.Findings, old.Root.Source != @new.Root.Source), null);
    }

    public void Compare(Contract old, Contract @new)
    {
        if (options.Direction is not null)
        {
            throw new PlumblineException($"{@new.Document.Name}: a direction is for two bare schemas; in a contract, each message has its own");
        }

        var today = DateOnly.FromDateTime(options.Report.TimeProvider.GetUtcNow().UtcDateTime);
        var changes = old.Kind == ContractKind.GraphQL || @new.Kind == ContractKind.GraphQL ? GraphComparison.Between(old, @new, cancellation)
            : old.Kind == ContractKind.AsyncApi || @new.Kind == ContractKind.AsyncApi ? AsyncApiComparison.Run(old, @new, today, cancellation)
            : new ContractComparison(old, @new, today, cancellation).Run();
        var bump = BumpFor(changes, old.Document.Root != @new.Document.Root);
        var (before, after) = (SemanticVersion.Parse(old.Version), SemanticVersion.Parse(@new.Version));
        var isAllowed = options.AllowMajor && before is not null && after is not null && after.IsAtLeast(before.After(Bump.Major));
        foreach (var change in (_tracer?.Trace(old, changes, _report, cancellation) ?? changes).Select(change => change with { Detail = null }))
        {
            var isExcused = isAllowed && _report.Grade(change) == Severity.Error;
            _report.Add(isExcused ? change with { Message = $"{change.Message} (breaking)", Identity = change.Identity ?? change.Message } : change,
                isAllowed ? Severity.Info : Severity.Error);
        }

        AddFlaws([.. old.Flaws, .. old.Catalogue?.Unread ?? []], [.. @new.Flaws, .. @new.Catalogue?.Unread ?? []]);
        if (before is null || after is null || bump < Bump.Minor)
        {
            Conclude(@new.Document.Name, bump, null);
            return;
        }

        var needed = before.After(bump);
        Conclude(@new.Document.Name, bump, after.IsAtLeast(needed) ? $"Version {@new.Version} covers this {Word(bump)} change." : $"This change needs version {needed}; the document says {@new.Version}.");
        if (!after.IsAtLeast(needed))
        {
            _report.Add(ChangeRule.VersionTooLow.At(@new.VersionSource,
                $"a {Word(bump)} change after {old.Version} needs version {needed}, not {@new.Version}", $"Set {(@new.Kind == ContractKind.Ctr ? "version" : "info.version")} to {needed}."));
        }
    }

    /// <summary>Records a contract that had no earlier version.</summary>
    public void AddNew(Definition added, string reference)
    {
        _report.Add(ChangeRule.ContractAdded.At(added.Contract?.Document.Root ?? added.Schema!.Root.Source, $"{added.Name} is new since {reference}"));
        Conclude(added.Name, Bump.Minor, "It is new.");
    }

    public void AddFailure(PlumblineException failure) => _report.AddFailure(failure);

    public Report Build()
    {
        _report.SetSummary("suggestedBump", Word(_bump));
        _report.Conclusion = _conclusions switch { [] => null, [var only] => only.Sentence, _ => string.Join(" ", _conclusions.Select(entry => $"{entry.Name}: {entry.Sentence}")) };
        _tracer?.Conclude(_report);
        return _report.Build();
    }

    private static string Word(Bump bump) => bump.ToString().ToLowerInvariant();

    private Bump BumpFor(List<Finding> changes, bool textDiffers) =>
        changes.Exists(change => _report.Grade(change) == Severity.Error) ? Bump.Major : changes.Count > 0 ? Bump.Minor : textDiffers ? Bump.Patch : Bump.None;

    private void Conclude(string name, Bump bump, string? sentence)
    {
        _bump = bump > _bump ? bump : _bump;
        _conclusions.Add((name, sentence ?? (bump < Bump.Minor ? "Nothing changed for clients." : $"This change needs a new {Word(bump)} version.")));
    }

    /// <summary>A flaw that the old version had too is no fault of this change.</summary>
    private void AddFlaws(IReadOnlyList<Finding> old, IReadOnlyList<Finding> @new)
    {
        static (string, string) Identity(Finding flaw) => (flaw.Rule, (flaw.Identity ?? flaw.Message).Replace(flaw.Location?.File ?? "\0", "", StringComparison.Ordinal));

        var (known, remaining) = (old.Select(Identity).ToHashSet(), @new.Select(Identity).ToHashSet());
        foreach (var flaw in @new.Concat(old.Where(flaw => !remaining.Contains(Identity(flaw)))))
        {
            _report.Add(known.Contains(Identity(flaw)) ? flaw with { Severity = Severity.Info } : flaw);
        }
    }
}
