using System.Collections.Immutable;

namespace Plumbline.Schema;

/// <summary>One clause somewhere in a schema, and the way to aim a whole value at it.</summary>
/// <param name="Clause">The clause.</param>
/// <param name="Aim">Turns a statement about the value at that place into one about the whole value, in which every other clause holds.</param>
internal sealed record Site(Clause Clause, Func<Term, Term> Aim);

/// <summary>Lists the clauses of a schema and of all schemas inside it, outermost first.</summary>
internal static class Sites
{
    private const int MostSites = 10_000;

    /// <param name="logic">The schema's terms.</param>
    /// <param name="root">The schema.</param>
    /// <param name="aloneInUnions">Whether a value that is aimed at one branch must miss the others, as one that is to fail must.</param>
    public static IEnumerable<Site> Of(SchemaLogic logic, SchemaNode root, bool aloneInUnions) => Walk(logic, root, aloneInUnions).Take(MostSites);

    private static IEnumerable<Site> Walk(SchemaLogic logic, SchemaNode root, bool aloneInUnions)
    {
        var terms = logic.Terms;
        var pending = new Queue<(SchemaNode Node, Func<Term, Term> Aim, ImmutableStack<SchemaNode> Outer)>([(root, term => term, [])]);
        while (pending.TryDequeue(out var next))
        {
            var (node, aimAtNode, outer) = next;
            var clauses = logic.ClausesOf(node);
            foreach (var clause in clauses)
            {
                var others = new Lazy<Term>(() => terms.And(clauses.Where(other => !ReferenceEquals(other, clause)).Select(other => other.Term)
                    .Append(node.AlwaysAcceptsNull && aloneInUnions ? terms.Not(terms.Type(Kinds.Null)) : terms.True)));
                var site = new Site(clause, term => aimAtNode(terms.And(others.Value, term)));
                yield return site;

                // A recursive schema is entered twice, so that its nested use is covered too.
                foreach (var (inner, aim) in Inside(logic, clause, aloneInUnions)
                    .Where(entry => outer.Count(passed => passed == entry.Inner) < 2 && pending.Count < MostSites))
                {
                    pending.Enqueue((inner, term => site.Aim(aim(term)), outer.Push(inner)));
                }
            }
        }
    }

    private static IEnumerable<(SchemaNode Inner, Func<Term, Term> Aim)> Inside(SchemaLogic logic, Clause clause, bool aloneInUnions)
    {
        var terms = logic.Terms;
        if (clause.Union is { } union)
        {
            Term Missing(SchemaNode branch) => aloneInUnions ? terms.Not(terms.Or(union.Branches.Where(other => other != branch).Select(logic.TermOf))) : terms.True;
            return union.Branches.Select(branch => (branch,
                (Func<Term, Term>)(term => terms.And(term, Missing(branch), aloneInUnions ? terms.True : logic.TermOf(branch)))));
        }

        return clause.Schema is not { } inner ? [] : [(inner, term => clause.Role switch
        {
            ClauseRole.Conditional => terms.And(clause.Selector!, term),
            ClauseRole.Property => terms.Has(clause.Name!, term),
            ClauseRole.Members => terms.HasSome(clause.Selector!, term),
            ClauseRole.Item => terms.HasAt(clause.Position, term),
            ClauseRole.Items => terms.And(terms.HasAt(clause.Position, term), terms.ItemsFrom(clause.Position + 1, logic.TermOf(inner))),
            _ => term,
        })];
    }
}
