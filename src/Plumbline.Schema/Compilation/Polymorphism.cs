namespace Plumbline.Schema;

/// <summary>An OpenAPI <c>discriminator</c> as written.</summary>
/// <param name="Owner">The schema that holds it.</param>
/// <param name="Property">The tag property.</param>
/// <param name="Mapping">Tags and the schemas that they name.</param>
/// <param name="Candidates">The schemas that may be subtypes, by the names that are their tags where the mapping gives none.</param>
/// <param name="Fallback">The schema for a missing or unknown tag.</param>
internal sealed record Discriminator(SchemaNode Owner, string Property, (string Tag, SchemaNode Schema)[] Mapping,
    (string Name, SchemaNode Schema)[] Candidates, SchemaNode? Fallback);

/// <summary>Rewrites OpenAPI's polymorphism as plain unions, so that no later step knows of discriminators.</summary>
internal sealed class Polymorphism(IReadOnlyList<Discriminator> discriminators)
{
    private const string Keyword = "discriminator";

    private readonly List<SchemaNode> _made = [];

    /// <summary>Rewrites some freshly read schemas, and gives the new ones that this took.</summary>
    public List<SchemaNode> Resolve(IReadOnlyList<SchemaNode> nodes)
    {
        // Subtypes are found for all before any is rewritten, since a rewrite hides a parent from its heirs' heirs.
        var subtypes = discriminators.Select(Subtypes).ToArray();
        foreach (var node in nodes.Where(node => node.Unions.Length > 0))
        {
            Disinherit(node, node.Unions.SelectMany(union => union.Branches));
        }

        var plainOwners = discriminators.Select((discriminator, i) => Disinherit(discriminator.Owner, subtypes[i])).ToArray();
        for (var i = 0; i < discriminators.Count; i++)
        {
            Dispatch(discriminators[i], subtypes[i], plainOwners[i]);
        }

        return _made;
    }

    private static SchemaNode[] Subtypes(Discriminator discriminator)
    {
        var owner = discriminator.Owner;
        var mapped = discriminator.Mapping.Select(entry => entry.Schema);
        return owner.Unions.Length > 0
            ? [.. owner.Unions[0].Branches.Distinct()]
            : [.. mapped.Concat(discriminator.Candidates.Select(entry => entry.Schema).Where(heir => heir != owner && new Shape(heir).Parts.Contains(owner))).Distinct()];
    }

    /// <summary>
    /// A subtype that lists its parent under <c>allOf</c> means the parent's own fields, not the choice of subtypes
    /// again, which would never end. Gives the parent without that choice.
    /// </summary>
    private SchemaNode Disinherit(SchemaNode parent, IEnumerable<SchemaNode> subtypes)
    {
        var plain = parent.Copy();
        plain.Unions = [];
        foreach (var part in new Shape(subtypes).Parts.Where(part => part != parent && part.AllOf.Contains(parent)))
        {
            part.AllOf = [.. part.AllOf.Select(inherited => inherited == parent ? plain : inherited)];
        }

        return Made(plain);
    }

    private void Dispatch(Discriminator discriminator, SchemaNode[] subtypes, SchemaNode plainOwner)
    {
        var (owner, property, mapping, _, fallback) = discriminator;
        var tags = subtypes.Select(subtype => TagsOf(subtype, discriminator)).ToArray();
        if (tags.All(set => set is null))
        {
            return;
        }

        var branches = subtypes.Select((subtype, i) => tags[i] is { } set
            ? Tagged(subtype == owner ? plainOwner : subtype, property, new SchemaNode(owner.Source[Keyword]) { Enum = set }, isRequired: true)
            : subtype).ToList();

        // A parent with no mapping is a type in its own right, so an unknown tag is held to the parent alone.
        if ((fallback ?? (owner.Unions.Length == 0 && mapping.Length == 0 ? plainOwner : null)) is { } otherwise)
        {
            var known = new SchemaNode(owner.Source[Keyword]) { Enum = new ValueSet(tags.SelectMany(set => set?.Values ?? [])) }.Seal();
            branches.Add(Tagged(otherwise == owner ? plainOwner : otherwise, property, new SchemaNode(owner.Source[Keyword]) { Not = known }, isRequired: false));
        }

        var isOneOf = owner.Unions is [{ IsExclusive: true }, ..];
        var union = new Union(owner.Unions is [var written, ..] ? written.Keyword : Keyword, [.. branches], isOneOf && tags.Any(set => set is null))
        {
            Tag = property,
            HasFallback = branches.Count > subtypes.Length,
            UntaggedBranches = isOneOf ? subtypes : [],
        };
        owner.Unions = [union, .. owner.Unions.Skip(1)];
    }

    /// <summary>The tags that select a subtype: its keys in the mapping, else the values that it fixes itself, else its name.</summary>
    private static ValueSet? TagsOf(SchemaNode subtype, Discriminator discriminator)
    {
        var shape = new Shape(subtype);
        var fixedValues = shape.Property(discriminator.Property).Values;
        var mapped = discriminator.Mapping.Where(entry => entry.Schema == subtype || (subtype.Name is null && subtype.AllOf.Contains(entry.Schema)))
            .Select(entry => entry.Tag).ToArray();
        var names = mapped.Length > 0 ? mapped : [.. discriminator.Candidates.Where(entry => entry.Schema == subtype).Select(entry => entry.Name)];
        var tags = names.Length > 0 ? ValueSet.OfNames(names) : null;
        return fixedValues is not null && tags?.Values.Any(fixedValues.Contains) != true ? fixedValues : tags;
    }

    private SchemaNode Tagged(SchemaNode subtype, string property, SchemaNode tag, bool isRequired) => Made(new SchemaNode(subtype.Source)
    {
        Name = subtype.Name,
        AllOf = [subtype],
        Object = new ObjectRules { Properties = new Dictionary<string, SchemaNode> { [property] = Made(tag) }, Required = isRequired ? [property] : [] },
    });

    private SchemaNode Made(SchemaNode node)
    {
        _made.Add(node);
        return node;
    }
}
