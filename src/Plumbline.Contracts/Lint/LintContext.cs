namespace Plumbline.Contracts;

/// <summary>One contract while it is linted: what rules read, and where they report. It is for one thread.</summary>
internal sealed class LintContext
{
    private const int MostSuggestions = 100;

    private readonly HashSet<(Document, int, string?)> _identities = [];
    private List<(Value At, Finding Finding)> _found = [];
    private LintRule? _rule;
    private int _suggestions;

    public LintContext(ContractParts parts, LintOptions options, CancellationToken cancellation)
    {
        (Parts, Options, Cancellation, Format) = (parts, options, cancellation, FormatOf(parts));
        Index = parts is { Kind: ContractKind.OpenApi or ContractKind.Ctr or ContractKind.AsyncApi, Source: { } source } ? StructureWalk.Run(source) : new OpenApiIndex();
    }

    public ContractParts Parts { get; }

    public Contract Contract => field ??= new Contract(Parts);

    /// <summary>The top of the first file. For CTR, its translation into OpenAPI 3.1.</summary>
    public Value Root => Parts.Document.Root;

    /// <summary>Every file, including those that only unused parts refer to.</summary>
    public IEnumerable<Document> Documents => Parts.Documents.Union(Parts.Source?.Documents.Documents ?? []);

    /// <summary>Exactly one flag.</summary>
    public LintFormats Format { get; }

    /// <summary>Every OpenAPI or AsyncAPI object, by type. Empty for GraphQL.</summary>
    public OpenApiIndex Index { get; }

    /// <summary>What the solver proves of the schemas, shared by the rules that ask.</summary>
    public Schema.SchemaDefects Defects => field ??= new(SchemaRules.RootsOf(this), Cancellation);

    public LintOptions Options { get; }

    public CancellationToken Cancellation { get; }

    private LintRule Rule => _rule ?? throw new InvalidOperationException("Only a running rule can report.");

    /// <summary>Reports under the running rule. The fingerprint comes from the rule and the place's pointer.</summary>
    /// <param name="at">A value or a key, in any of the files. A member that is an object or a list is shown at its key.</param>
    /// <param name="message">What is wrong, on one line.</param>
    /// <param name="hint">What to do about it.</param>
    /// <param name="witness">A value that proves it.</param>
    /// <param name="operation">By default, the operation that the place is written in.</param>
    /// <param name="identity">Tells apart the rule's findings at one place. Without it, their messages do.</param>
    public void Report(Value at, string message, string? hint = null, Witness? witness = null, string? operation = null, string? identity = null)
    {
        var place = LintPlace.Of(at.Exists ? at : Root, Parts.Document);
        var isFirst = _identities.Add((place.Value.Document, place.Value.Index, identity));
        _found.Add((place.Value, new Finding(Rule.Id, Rule.Severity, message)
        {
            Operation = operation ?? ((Format & (LintFormats.Oas | LintFormats.Ctr)) != 0 ? place.Operation : null),
            Pointer = place.Pointer,
            Location = place.Location,
            Hint = hint,
            Witness = witness,
            Identity = $"{place.File}\0{identity}\0{(isFirst ? "" : message)}",
        }));
    }

    /// <summary>Reports a lesser case of a rule whose findings are errors. It is a warning, unless a ruleset or plumb.yaml grades the rule.</summary>
    public void ReportMildly(Value at, string message)
    {
        Report(at, message);
        _found[^1] = (_found[^1].At, _found[^1].Finding with { Severity = Severity.Warning });
    }

    /// <summary>" (did you mean …?)", or nothing. A contract with thousands of slips gets none for the later ones, since each costs a search.</summary>
    public string Suggest(string word, IEnumerable<string> candidates) => _suggestions++ < MostSuggestions ? Suggestion.For(word, candidates) : "";

    /// <summary>Reports a finding as it is, but for its rule and severity, which become the running rule's.</summary>
    /// <param name="finding">It has its own location and fingerprint.</param>
    /// <param name="at">Its place, where that is a value.</param>
    public void Report(Finding finding, Value at = default) => _found.Add((at, finding with { Rule = Rule.Id, Severity = Rule.Severity }));

    /// <summary>What a rule finds, before any grading.</summary>
    public List<(Value At, Finding Finding)> Run(LintRule rule)
    {
        (_rule, _found, _suggestions) = (rule, [], 0);
        _identities.Clear();
        rule.Check(this);
        return _found;
    }

    private static LintFormats FormatOf(ContractParts parts) => parts.Kind switch
    {
        ContractKind.Ctr => LintFormats.Ctr,
        ContractKind.GraphQL => LintFormats.GraphQL,
        ContractKind.AsyncApi => parts.Document.Root["asyncapi"u8].AsText() is ['2', ..] ? LintFormats.Aas2 : LintFormats.Aas3,
        _ => parts.Source?.Version switch
        {
            OpenApiVersion.Swagger20 => LintFormats.Oas2,
            OpenApiVersion.OpenApi30 => LintFormats.Oas30,
            OpenApiVersion.OpenApi31 => LintFormats.Oas31,
            _ => LintFormats.Oas32,
        },
    };
}
