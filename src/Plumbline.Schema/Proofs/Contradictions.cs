namespace Plumbline.Schema;

/// <summary>Finds schemas that nothing satisfies, and the fewest keywords that make it so.</summary>
internal sealed class Contradictions(SchemaLogic logic, Solver solver)
{
    private const int MostClausesToReduce = 300;
    private const int MostClausesShown = 6;

    private readonly HashSet<SchemaNode> _blamed = [];

    /// <summary>Whether the author forbids every value on purpose, with <c>false</c> or <c>not: {}</c>.</summary>
    public static bool IsDeliberate(SchemaNode node) => node.Types == Kinds.None || node.Not?.Source is { Kind: ValueKind.Object, Count: 0 } or { IsTrue: true };

    /// <summary>False too where a limit keeps the validator from telling.</summary>
    public static bool Accepts(SchemaNode node, Value value)
    {
        try
        {
            return Validator.IsValid(node, value);
        }
        catch (PlumblineException)
        {
            return false;
        }
    }

    /// <param name="schemas">Each after those inside it.</param>
    /// <param name="cancellation">Stops the search.</param>
    public List<SchemaDefect> Among(IEnumerable<SchemaNode> schemas, CancellationToken cancellation)
    {
        var defects = new List<SchemaDefect>();
        foreach (var node in schemas.Where(node => !IsDeliberate(node)))
        {
            cancellation.ThrowIfCancellationRequested();
            var outcome = solver.Solve(logic.TermOf(node));
            if (outcome.IsFound || (!outcome.IsEmpty && HasValidSample(node)))
            {
                continue;
            }

            if (!NeedsBlamedPart(node))
            {
                defects.Add(outcome.IsEmpty
                    ? new(node.Source, $"nothing satisfies this schema: {Reason(node)}")
                    : new(node.Source, $"cannot tell whether any value satisfies this schema: {outcome.Doubt}", IsProved: false));
            }

            _blamed.Add(node);
        }

        return defects;
    }

    private static bool HasValidSample(SchemaNode node) =>
        node.Source["examples"u8].Items.Concat([node.Source["example"u8], node.Default]).Any(sample => sample.Exists && Accepts(node, sample));

    private static IEnumerable<SchemaNode> NeededBy(SchemaNode node) =>
    [
        .. node.AllOf,
        .. node.Unions.Where(union => union.Branches.Length > 0).SelectMany(union => union.Branches),
        .. new Shape(node) is var shape ? shape.Required.SelectMany(name => shape.Property(name).Roots) : [],
        .. node.Array is { MinItems: > 0 } items && items.SchemaAt(0) is { } first ? [first] : (SchemaNode[])[],
    ];

    private static string Describe(Clause clause) => clause switch
    {
        { Keyword: "required", Name: { } name } => $"required {JsonText.Quote(name)}",
        { Role: ClauseRole.Property, Name: { } name } => $"the schema of {JsonText.Quote(name)} on line {clause.Schema!.Source.Location.Line}",
        { Role: not (ClauseRole.Union or ClauseRole.Conditional), Keyword: not "not" } when clause.Owner.Source[clause.Keyword] is { Exists: true, Kind: not ValueKind.Object } value =>
            $"{clause.Keyword} {JsonText.Brief(value)}",
        _ => clause.Keyword,
    };

    private bool NeedsBlamedPart(SchemaNode node)
    {
        var (seen, pending) = (new HashSet<SchemaNode> { node }, new Stack<SchemaNode>([node]));
        while (_blamed.Count > 0 && pending.TryPop(out var next))
        {
            foreach (var part in NeededBy(next).Where(seen.Add))
            {
                if (_blamed.Contains(part))
                {
                    return true;
                }

                // A part that has a value is no cause, whatever is inside it.
                if (!solver.Solve(logic.TermOf(part)).IsFound)
                {
                    pending.Push(part);
                }
            }
        }

        return false;
    }

    // A clause is dropped if the rest still exclude every value, so each one that is left takes part in the conflict.
    private string Reason(SchemaNode node)
    {
        var clauses = new Shape(node).Parts.SelectMany(logic.ClausesOf).Where(clause => clause.Role != ClauseRole.Part && clause.Term != logic.Terms.True).ToList();
        var required = clauses.Where(clause => clause.Keyword == "required").Select(clause => clause.Name).ToHashSet();
        if (clauses.FindAll(clause => clause.Role != ClauseRole.Property || required.Contains(clause.Name)) is var fewer && Exclude(fewer))
        {
            clauses = fewer;
        }

        for (var i = clauses.Count <= MostClausesToReduce ? clauses.Count - 1 : -1; i >= 0; i--)
        {
            if (Exclude(clauses.Where((_, position) => position != i)))
            {
                clauses.RemoveAt(i);
            }
        }

        if (clauses.Find(clause => clause is { Role: ClauseRole.Property or ClauseRole.Items, Schema: { } part } && !IsDeliberate(part) && logic.IsRecursive(part)
            && solver.Solve(logic.TermOf(part)).IsEmpty) is { } endless)
        {
            return $"it requires {(endless.Name is null ? "an item" : JsonText.Quote(endless.Name))}, which leads back to it without end";
        }

        if (clauses is [{ Union: { IsExclusive: true } union }] && Array.Exists(union.Branches, branch => solver.Solve(logic.TermOf(branch)).IsFound))
        {
            return "each value that fits one branch of its oneOf fits another too";
        }

        // That the value is of its one stated type goes without saying, unless the type is half of the conflict.
        var isTypeImplied = clauses.Count > 2 && clauses.Count(clause => clause.Keyword == "type") == 1;
        var names = clauses.Where(clause => !isTypeImplied || clause.Keyword != "type" || clause.Owner.Types == Kinds.Integer).Select(Describe).ToList();
        return names switch
        {
            [] or { Count: > MostClausesShown } => "its keywords exclude each other",
            [var only] => $"{only} allows no value",
            [.. var first, var last] => $"{string.Join(", ", first)} and {last} exclude each other",
        };
    }

    private bool Exclude(IEnumerable<Clause> clauses) => solver.Solve(logic.Terms.And(clauses.Select(clause => clause.Term))).IsEmpty;
}
