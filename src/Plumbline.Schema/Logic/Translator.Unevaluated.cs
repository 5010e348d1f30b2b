namespace Plumbline.Schema;

// What counts as evaluated depends on which branches match. More matches only ever evaluate more, so the keyword holds
// exactly when it holds for some way through the branches whose conditions the value meets.
internal sealed partial class Translator
{
    private const int MostWays = 512;

    private readonly Dictionary<(SchemaNode, Kinds), List<Way>?> _ways = [];

    private void AddUnevaluatedClauses(SchemaNode node, ClauseList clauses)
    {
        if (node.UnevaluatedProperties is { } members)
        {
            clauses.Add(Unevaluated(node, Kinds.Object, "unevaluatedProperties", way => Members(node, "unevaluatedProperties", terms.Not(way.Covered), members)));
        }

        if (node.UnevaluatedItems is { } items)
        {
            clauses.Add(Unevaluated(node, Kinds.Array, "unevaluatedItems", way => way.Covered == terms.False
                ? ItemsFrom(node, "unevaluatedItems", way.Prefix, items)
                : new Clause(node, "unevaluatedItems", terms.ItemsFrom(way.Prefix, terms.Or(way.Covered, nested(items))))));
        }
    }

    private Clause Unevaluated(SchemaNode node, Kinds kind, string keyword, Func<Way, Clause> rest) => OwnWays(node, kind) switch
    {
        null => new Clause(node, keyword, terms.Opaque(node, value => Validator.IsValid(node, value))),
        [var only] when only.Condition == terms.True => rest(only),
        var ways => new Clause(node, keyword, terms.Implies(terms.Type(kind), terms.Or(ways.Select(way => terms.And(way.Condition, rest(way).Term))))),
    };

    /// <summary>What a schema evaluates when it matches; null where there are too many ways to list.</summary>
    private List<Way>? WaysThrough(SchemaNode node, Kinds kind)
    {
        if (!_ways.TryGetValue((node, kind), out var ways))
        {
            var evaluatesAll = (kind == Kinds.Object ? node.UnevaluatedProperties : node.UnevaluatedItems) is not null;
            _ways[(node, kind)] = ways = evaluatesAll ? [new Way(terms.True, terms.True, 0)] : OwnWays(node, kind);
        }

        return ways;
    }

    private List<Way>? OwnWays(SchemaNode node, Kinds kind)
    {
        var nothing = new Way(terms.True, terms.False, 0);
        List<Way>? ways = [(kind, node.Object, node.Array) switch
        {
            (Kinds.Object, { AdditionalProperties: not null }, _) or (Kinds.Array, _, { Items: not null }) => nothing with { Covered = terms.True },
            (Kinds.Object, { } members, _) => nothing with { Covered = DeclaredNames(members) },
            (Kinds.Array, _, { } items) => new Way(terms.True, items is { ContainsEvaluates: true, Contains: { } contained } ? nested(contained) : terms.False, items.PrefixItems.Length),
            _ => nothing,
        }];

        ways = node.AllOf.Aggregate<SchemaNode, List<Way>?>(ways, (both, part) => Both(both, WaysThrough(part, kind)));
        foreach (var union in node.Unions)
        {
            var branches = union.Branches.Select(branch => When(TermOf(branch), WaysThrough(branch, kind)));
            ways = union.IsExclusive ? Both(ways, Either(branches)) : branches.Aggregate(ways, (both, branch) => Both(both, Either([[nothing], branch])));
        }

        if (node.If is { } condition)
        {
            var met = When(TermOf(condition), Both(WaysThrough(condition, kind), WaysThrough(node.Then ?? SchemaNode.Anything, kind)));
            ways = Both(ways, Either([met, When(terms.Not(TermOf(condition)), WaysThrough(node.Else ?? SchemaNode.Anything, kind))]));
        }

        return (node.Object?.DependentSchemas ?? [])
            .Aggregate(ways, (both, entry) => Both(both, Either([[nothing], When(Present(entry.Name), WaysThrough(entry.Schema, kind))])));
    }

    private List<Way>? When(Term condition, List<Way>? ways) => ways?.ConvertAll(way => way with { Condition = terms.And(condition, way.Condition) });

    /// <summary>Alternatives of which one always applies.</summary>
    private List<Way>? Either(IEnumerable<List<Way>?> alternatives)
    {
        var all = alternatives.ToList();
        var ways = all.Contains(null) ? null : Merged(all.SelectMany(alternative => alternative!));
        return ways is [var only] ? [only with { Condition = terms.True }] : ways;
    }

    private List<Way>? Both(List<Way>? left, List<Way>? right) => left is null || right is null || left.Count * right.Count > MostWays ? null
        : Merged(left.SelectMany(_ => right, (a, b) => new Way(terms.And(a.Condition, b.Condition), terms.Or(a.Covered, b.Covered), Math.Max(a.Prefix, b.Prefix))));

    private List<Way> Merged(IEnumerable<Way> ways) =>
        [.. ways.GroupBy(way => (way.Covered, way.Prefix), (effect, same) => new Way(terms.Or(same.Select(way => way.Condition)), effect.Covered, effect.Prefix))];

    /// <summary>One way through a schema's branches.</summary>
    /// <param name="Condition">What the value meets on this way.</param>
    /// <param name="Covered">The names, or the items, that are evaluated.</param>
    /// <param name="Prefix">The leading items that are evaluated.</param>
    private sealed record Way(Term Condition, Term Covered, int Prefix);
}
