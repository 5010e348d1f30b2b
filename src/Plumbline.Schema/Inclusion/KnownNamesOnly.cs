namespace Plumbline.Schema;

/// <summary>States a schema as it would be without the properties, at any depth, that another version does not declare.</summary>
internal sealed class KnownNamesOnly(SchemaLogic logic)
{
    private const int MostSchemas = 2000;

    private readonly HashSet<SchemaNode> _entered = [];

    public Term TermOf(SchemaNode node, Shape other)
    {
        var whole = logic.TermOf(node);
        if (node.IsLeaf || whole == logic.TermOf(other) || other.Roots.Count == 0 || _entered.Count > MostSchemas || !_entered.Add(node))
        {
            return whole;
        }

        var terms = logic.Terms;
        var everything = new Shape(Shape.Reach(other.Roots));
        var relaxed = terms.And(logic.ClausesOf(node).Select(clause => clause switch
        {
            { Name: { } name } when !everything.Declares(name) && new Shape(node).Declares(name) => terms.True,
            { Role: ClauseRole.Property } => terms.Property(clause.Name!, TermOf(clause.Schema!, everything.Property(clause.Name!))),
            { Role: ClauseRole.Items } => terms.ItemsFrom(clause.Position, TermOf(clause.Schema!, everything.Item(clause.Position))),
            { Role: ClauseRole.Part } => TermOf(clause.Schema!, other),
            { Role: ClauseRole.Union } => terms.Or(clause.Union!.Branches.Select(branch => TermOf(branch, other))),
            _ => clause.Term,
        }));
        _entered.Remove(node);
        return terms.Or(whole, relaxed);
    }
}
