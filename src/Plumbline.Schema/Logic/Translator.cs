namespace Plumbline.Schema;

/// <summary>States what a schema demands as terms, clause by clause.</summary>
/// <param name="terms">Makes the terms.</param>
/// <param name="nested">Gives the term for a schema of members or items, which may have to be deferred.</param>
internal sealed partial class Translator(Terms terms, Func<SchemaNode, Term> nested)
{
    private readonly Dictionary<SchemaNode, Term> _translated = [];

    public Term TermOf(SchemaNode node)
    {
        if (!_translated.TryGetValue(node, out var term))
        {
            var clauses = ClausesOf(node).Select(clause => clause.Term);
            var isAnnotated = node.Deprecated || node.Format is not null || node.Default.Exists;
            term = terms.And(isAnnotated ? clauses.Append(terms.Note((node.Deprecated, node.Format, node.Default))) : clauses);
            _translated[node] = term = node.AlwaysAcceptsNull ? terms.Or(terms.Type(Kinds.Null), term) : term;
        }

        return term;
    }

    /// <summary>The clauses, whose conjunction is the schema apart from <see cref="SchemaNode.AlwaysAcceptsNull"/>.</summary>
    public List<Clause> ClausesOf(SchemaNode node)
    {
        var clauses = new ClauseList(node, terms);
        clauses.Add(node.Types == Kinds.None ? "false" : "type", terms.Type(node.Types));
        clauses.Add("const", node.Const is null ? null : terms.Enum(node.Const));
        clauses.Add("enum", node.Enum is null ? null : terms.Enum(node.Enum));
        clauses.Add("$ref", node.Unresolved is null ? null : terms.Opaque(node.Unresolved, _ => true));
        AddScalarClauses(node, clauses);
        if (node.Array is { } items)
        {
            AddArrayClauses(node, items, clauses);
        }

        if (node.Object is { } members)
        {
            AddObjectClauses(node, members, clauses);
        }

        if (node.HasGeneralKeywords)
        {
            AddGeneralClauses(node, clauses);
        }

        AddUnevaluatedClauses(node, clauses);
        return clauses;
    }

    private void AddScalarClauses(SchemaNode node, ClauseList clauses)
    {
        if (node.Number is { } number)
        {
            clauses.Add("minimum", number.Minimum is { } minimum ? terms.AtLeast(minimum) : null);
            clauses.Add("exclusiveMinimum", number.ExclusiveMinimum is { } above ? terms.Above(above) : null);
            clauses.Add("maximum", number.Maximum is { } maximum ? terms.AtMost(maximum) : null);
            clauses.Add("exclusiveMaximum", number.ExclusiveMaximum is { } below ? terms.Below(below) : null);
            clauses.Add("multipleOf", number.MultipleOf is { } step ? terms.MultipleOf(step) : null);
            clauses.Add("format", number.Format is { } range ? terms.And(terms.AtLeast(range.Minimum), terms.AtMost(range.Maximum)) : null);
        }

        if (node.String is { } text)
        {
            clauses.Add("minLength", terms.MinSize(Kinds.String, text.MinLength));
            clauses.Add("maxLength", terms.MaxSize(Kinds.String, text.MaxLength));
            clauses.Add("pattern", text.Pattern is null ? null : terms.Matches(text.Pattern));
            clauses.Add("format", text.Format is null ? null : terms.Format(text.Format));
        }
    }

    private void AddArrayClauses(SchemaNode node, ArrayRules rules, ClauseList clauses)
    {
        clauses.Add("minItems", terms.MinSize(Kinds.Array, rules.MinItems));
        clauses.Add("maxItems", terms.MaxSize(Kinds.Array, rules.MaxItems));
        clauses.Add("uniqueItems", rules.UniqueItems ? terms.Unique() : null);
        foreach (var (position, item) in rules.PrefixItems.Index())
        {
            clauses.Add(new Clause(node, "prefixItems", terms.ItemAt(position, nested(item)), ClauseRole.Item, item) { Position = position });
        }

        if (rules.Items is { } rest)
        {
            clauses.Add(ItemsFrom(node, "items", rules.PrefixItems.Length, rest));
        }

        if (rules.Contains is { } contained)
        {
            clauses.Add("contains", terms.Contains(0, nested(contained), rules.MinContains));
            clauses.Add("maxContains", terms.ContainsAtMost(0, nested(contained), rules.MaxContains));
        }
    }

    private void AddObjectClauses(SchemaNode node, ObjectRules rules, ClauseList clauses)
    {
        foreach (var (name, property) in rules.Properties)
        {
            clauses.Add(new Clause(node, "properties", terms.Property(name, nested(property)), ClauseRole.Property, property) { Name = name });
        }

        clauses.AddRange(rules.Required.Select(name => new Clause(node, "required", terms.Required(name)) { Name = name }));
        clauses.Add("minProperties", terms.MinSize(Kinds.Object, rules.MinProperties));
        clauses.Add("maxProperties", terms.MaxSize(Kinds.Object, rules.MaxProperties));
        clauses.Add("propertyNames", rules.PropertyNames is null ? null : terms.Members(terms.Not(nested(rules.PropertyNames)), terms.False));
        clauses.AddRange(rules.PatternProperties.Select(entry => Members(node, "patternProperties", terms.Matches(entry.Pattern), entry.Schema)));
        if (rules.AdditionalProperties is { } additional)
        {
            clauses.Add(Members(node, "additionalProperties", terms.Not(DeclaredNames(rules)), additional));
        }

        foreach (var (trigger, companions) in rules.DependentRequired)
        {
            clauses.AddRange(companions.Select(name => new Clause(node, "dependentRequired", terms.Implies(Present(trigger), terms.Required(name))) { Name = name, Trigger = trigger }));
        }

        clauses.AddRange(rules.DependentSchemas.Select(entry => Conditional(node, "dependentSchemas", Present(entry.Name), entry.Schema)));
    }

    private void AddGeneralClauses(SchemaNode node, ClauseList clauses)
    {
        clauses.AddRange(node.AllOf.Select(part => new Clause(node, "allOf", TermOf(part), ClauseRole.Part, part)));
        foreach (var union in node.Unions)
        {
            var branches = union.Branches.Select(TermOf);
            clauses.Add(new Clause(node, union.Keyword, union.IsExclusive ? terms.One(branches) : terms.Or(branches), ClauseRole.Union) { Union = union });
        }

        clauses.Add("not", node.Not is null ? null : terms.Not(TermOf(node.Not)));
        if (node is { If: { } condition, Then: { } then })
        {
            clauses.Add(Conditional(node, "then", TermOf(condition), then));
        }

        if (node is { If: { } unmet, Else: { } otherwise })
        {
            clauses.Add(Conditional(node, "else", terms.Not(TermOf(unmet)), otherwise));
        }

        foreach (var custom in node.CustomChecks)
        {
            clauses.Add(custom.Keyword, terms.Opaque((custom.Keyword, custom.Argument), value => custom.Check(value) is null));
        }
    }

    private Term Present(string name) => terms.And(terms.Type(Kinds.Object), terms.Required(name));

    private Term DeclaredNames(ObjectRules rules) =>
        terms.Or(rules.PatternProperties.Select(entry => terms.Matches(entry.Pattern)).Append(terms.Enum(ValueSet.OfNames(rules.Properties.Keys))));

    private Clause Conditional(SchemaNode owner, string keyword, Term condition, SchemaNode consequence) =>
        new(owner, keyword, terms.Implies(condition, TermOf(consequence)), ClauseRole.Conditional, consequence) { Selector = condition };

    private Clause Members(SchemaNode owner, string keyword, Term names, SchemaNode schema) =>
        new(owner, keyword, terms.Members(names, nested(schema)), ClauseRole.Members, schema) { Selector = names };

    private Clause ItemsFrom(SchemaNode owner, string keyword, int position, SchemaNode schema) =>
        new(owner, keyword, terms.ItemsFrom(position, nested(schema)), ClauseRole.Items, schema) { Position = position };

    private sealed class ClauseList(SchemaNode owner, Terms terms) : List<Clause>
    {
        /// <summary>Adds an assertion, unless it demands nothing.</summary>
        public void Add(string keyword, Term? term)
        {
            if (term is not null && term != terms.True)
            {
                Add(new Clause(owner, keyword, term));
            }
        }
    }
}
