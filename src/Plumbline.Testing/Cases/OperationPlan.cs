using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>All that is needed to make requests for one operation. It is worked out on first use, and shared by workers.</summary>
internal sealed class OperationPlan
{
    private const int MostMediaTypes = 4;

    // The client sets these itself, or they would change how the message is framed.
    public static readonly HashSet<string> TransportHeaders = new(
        ["Accept", "Accept-Encoding", "Connection", "Content-Encoding",
            "Content-Length", "Content-Type", "Expect", "Host", "Transfer-Encoding", "Upgrade"],
        StringComparer.OrdinalIgnoreCase);

    private readonly bool[] _isSupplied;
    private readonly Lazy<IReadOnlyList<Draft>> _starters;
    private readonly Lazy<IReadOnlyList<Site>> _sites;
    private readonly Lazy<IReadOnlyList<SiteTrials>> _trials;

    public OperationPlan(Contract contract, Operation operation, TestOptions options, SolvedValues solved)
    {
        (Contract, Operation, Options, Solved) = (contract, operation, options, solved);
        _isSupplied = [.. operation.Parameters.Select(ComesFromElsewhere)];
        Media = [.. (operation.Body?.Content ?? []).OrderBy(entry => entry.MediaType.Syntax == BodySyntax.Json ? 0 : 1).Take(MostMediaTypes)];
        Writer = new RequestWriter(this);
        _starters = new(() => Starters.Of(this));
        _sites = new(() => SiteWalk.Of(this));
        _trials = new(() => [.. Sites.Select(site => new SiteTrials(site, solved))]);
    }

    public Contract Contract { get; }

    public Operation Operation { get; }

    public TestOptions Options { get; }

    public SolvedValues Solved { get; }

    public RequestWriter Writer { get; }

    /// <summary>The body's media types, the most useful first.</summary>
    public IReadOnlyList<Representation> Media { get; }

    /// <summary>Valid requests that are likely to succeed, the smallest first. Empty when none can be made.</summary>
    public IReadOnlyList<Draft> Openings => _starters.Value;

    public IReadOnlyList<Site> Sites => _sites.Value;

    public IReadOnlyList<SiteTrials> Trials => _trials.Value;

    /// <summary>The request that others are variations of: the first opening, unless only another one succeeds.</summary>
    public Draft Base
    {
        get => field ?? Openings[0];
        set;
    }

    public int BodyPart => Operation.Parameters.Count;

    /// <summary>The parameters that we give values to. The others come from the user, as credentials do.</summary>
    public IEnumerable<(Parameter Parameter, int Part)> Generated =>
        Operation.Parameters.Select((parameter, part) => (parameter, part)).Where(pair => !_isSupplied[pair.part]);

    public static ApiOperation Describe(Operation operation) =>
        new(operation.Method, operation.Path, operation.OperationId,
            [.. operation.Source["tags"].Items.Select(tag => tag.AsText()).OfType<string>()], operation.Deprecated);

    public bool IsSupplied(int part) => _isSupplied[part];

    /// <summary>The draft written out and judged; null when it has no faithful form on the wire.</summary>
    public TestCase? CaseOf(Draft draft)
    {
        var testCase = new TestCase(this, draft);
        return Writer.TryWrite(testCase, judges: true) ? testCase : null;
    }

    /// <summary>What findings call a place, such as <c>query parameter limit</c> or <c>body field lines[0].sku</c>.</summary>
    public string NameOf(Spot spot) => (spot.Part == BodyPart, spot.Pointer) switch
    {
        (true, "") => "the body",
        (true, _) => $"body field {Phrases.Field(spot.Pointer)}",
        (_, "") => Operation.Parameters[spot.Part].Label,
        _ => $"{Operation.Parameters[spot.Part].Label} at {Phrases.Field(spot.Pointer)}",
    };

    // Where no security requirement asks for it, a key is a parameter like any other.
    private bool ComesFromElsewhere(Parameter parameter) => Options.Connection.Headers.Any(header => parameter.Is(header.Key, ParameterLocation.Header))
        || (parameter.In == ParameterLocation.Header && TransportHeaders.Contains(parameter.Name))
        || ((parameter.Is("Authorization", ParameterLocation.Header) || Credentials.IsKey(Contract, parameter.Name, parameter.In))
            && !(parameter.Required && Operation.AllowsAnonymous));
}
