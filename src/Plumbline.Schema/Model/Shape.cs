namespace Plumbline.Schema;

/// <summary>
/// What some schemas that all apply to one value say outright: the schemas and their <c>allOf</c> parts, flattened. It
/// lets the wire layer and comparisons ask about structure without reading keywords themselves.
/// </summary>
internal sealed class Shape
{
    private const int MostVariants = 512;

    private readonly List<SchemaNode> _parts = [];
    private readonly Union[] _chosen = [];
    private IReadOnlyList<Shape>? _variants;

    public Shape(params IEnumerable<SchemaNode> roots)
    {
        Roots = [.. roots];
        if (Roots is [] or [{ AllOf: [] }])
        {
            _parts.AddRange(Roots);
            return;
        }

        var seen = new HashSet<SchemaNode>();
        var pending = new Stack<SchemaNode>(Roots.Reverse());
        while (pending.TryPop(out var part))
        {
            if (seen.Add(part))
            {
                _parts.Add(part);
                for (var i = part.AllOf.Length - 1; i >= 0; i--)
                {
                    pending.Push(part.AllOf[i]);
                }
            }
        }
    }

    private Shape(Shape whole, Union union, SchemaNode branch)
        : this([.. whole.Roots, branch])
    {
        _chosen = [.. whole._chosen, union];
        Branches = [.. whole.Branches, branch];
    }

    public IReadOnlyList<SchemaNode> Roots { get; }

    public IReadOnlyList<SchemaNode> Parts => _parts;

    /// <summary>In one of <see cref="Variants"/>, the branch that was taken in each union.</summary>
    public IReadOnlyList<SchemaNode> Branches { get; } = [];

    /// <summary>The kinds that <c>type</c>, <c>enum</c> and unions leave possible. It may be too wide, never too narrow.</summary>
    public Kinds Types => Roots.Aggregate(Kinds.All, (kinds, root) => kinds & PossibleKinds(root));

    /// <summary>The values that <c>enum</c> and <c>const</c> leave, or null where there is no such list.</summary>
    public ValueSet? Values
    {
        get
        {
            var lists = _parts.SelectMany(part => (ValueSet?[])[part.Const, part.Enum]).OfType<ValueSet>().ToList();
            return lists.Count <= 1 ? lists.FirstOrDefault() : new ValueSet(lists[0].Values.Where(value => lists.All(list => list.Contains(value))));
        }
    }

    public string? Name => _parts.Select(part => part.Name).FirstOrDefault(name => name is not null);

    public string? Format => _parts.Select(part => part.Format).FirstOrDefault(format => format is not null);

    public Value Default => _parts.Select(part => part.Default).FirstOrDefault(value => value.Exists);

    /// <summary>"readOnly" or "writeOnly" for a property that may not travel in this direction.</summary>
    public string? HiddenBy => _parts.Select(part => part.HiddenBy).FirstOrDefault(keyword => keyword is not null);

    public IEnumerable<ObjectRules> ObjectRules => _parts.Select(part => part.Object).OfType<ObjectRules>();

    /// <summary>The names under <c>properties</c>, in the order written.</summary>
    public IEnumerable<string> PropertyNames => ObjectRules.SelectMany(rules => rules.Properties.Keys).Distinct();

    public IEnumerable<string> Required => ObjectRules.SelectMany(rules => rules.Required).Distinct();

    /// <summary>The number of leading items that have schemas of their own.</summary>
    public int TupleLength => _parts.Select(part => part.Array?.PrefixItems.Length ?? 0).DefaultIfEmpty().Max();

    /// <summary>What applies to a member with a name that nothing declares.</summary>
    public Shape OtherProperties => new(_parts.Select(part => part.Object?.AdditionalProperties ?? part.UnevaluatedProperties).OfType<SchemaNode>());

    /// <summary>
    /// One shape for each way through the unions, or this shape alone where there are none. Unions that would multiply
    /// into more than <see cref="MostVariants"/> ways stay unopened.
    /// </summary>
    public IReadOnlyList<Shape> Variants => _variants ??= Expand();

    /// <summary>One schema that stands for all the roots.</summary>
    public SchemaNode AsNode() => Roots switch
    {
        [] => SchemaNode.Anything,
        [var only] => only,
        _ => new SchemaNode(Roots[0].Source) { AllOf = [.. Roots] }.Seal(),
    };

    /// <summary>The first value that a part gives an annotation such as <c>xml</c> or <c>default</c>.</summary>
    public Value Annotation(string keyword) => _parts.Select(part => part.Source[keyword]).FirstOrDefault(value => value.Exists);

    /// <summary>Whether a part names the property, or gives it a schema by a pattern.</summary>
    public bool Declares(string name) => ObjectRules.Any(rules => rules.DeclaredFor(name).Any());

    /// <summary>What applies to the member with this name, declared or not.</summary>
    public Shape Property(string name) => new(_parts.SelectMany(part =>
        part.Object?.DeclaredFor(name).ToArray() is [_, ..] declared ? declared
        : part.Object?.AdditionalProperties is { } additional ? [additional]
        : part.UnevaluatedProperties is { } unevaluated
            && !MayEvaluate(part, node => node.Object is { } rules && (rules.AdditionalProperties is not null || rules.DeclaredFor(name).Any()), node => node.UnevaluatedProperties)
            ? [unevaluated]
        : []));

    /// <summary>What applies to the item at this position.</summary>
    public Shape Item(int position) => new(_parts.SelectMany(IEnumerable<SchemaNode> (part) =>
        part.Array?.SchemaAt(position) is { } declared ? [declared]
        : part.UnevaluatedItems is { } unevaluated && !MayEvaluate(part,
            rules => rules.Array?.Contains is not null || rules.Array?.SchemaAt(position) is not null, rules => rules.UnevaluatedItems) ? [unevaluated]
        : []));

    /// <summary>The properties that are held to a list of values.</summary>
    public Dictionary<string, ValueSet> PinnedProperties() => ObjectRules.SelectMany(rules => rules.Properties)
        .Where(property => property.Value.HasGeneralKeywords)
        .GroupBy(property => property.Key, property => property.Value, (name, schemas) => (Name: name, new Shape(schemas).Values))
        .Where(pin => pin.Values is not null).ToDictionary(pin => pin.Name, pin => pin.Values!);

    /// <summary>The schemas and everything that may apply to the same value through them, but not through <c>not</c>.</summary>
    public static IEnumerable<SchemaNode> Reach(params IEnumerable<SchemaNode> roots)
    {
        var seen = new HashSet<SchemaNode>();
        var pending = new Queue<SchemaNode>(roots);
        while (pending.TryDequeue(out var node))
        {
            if (!seen.Add(node))
            {
                continue;
            }

            yield return node;
            foreach (var next in node.HasInPlace ? node.InPlace.Where(next => next != node.Not) : [])
            {
                pending.Enqueue(next);
            }
        }
    }

    /// <summary>The names that some schemas declare or require, in any branch or under any condition.</summary>
    public static IEnumerable<string> NamesIn(params IEnumerable<SchemaNode> roots) =>
        Reach(roots).SelectMany(part => part.Object is { } rules ? rules.Properties.Keys.Concat(rules.Required) : []).Distinct();

    private static bool MayEvaluate(SchemaNode owner, Func<SchemaNode, bool> evaluates, Func<SchemaNode, SchemaNode?> unevaluated) =>
        Reach(owner).Any(node => evaluates(node) || (node != owner && unevaluated(node) is not null));

    private static Kinds PossibleKinds(SchemaNode root)
    {
        Dictionary<SchemaNode, Kinds>? known = null;
        return Of(root);

        Kinds Of(SchemaNode node)
        {
            var kinds = node.Types & (node.Const?.Kinds ?? Kinds.All) & (node.Enum?.Kinds ?? Kinds.All);
            if (node.HasInPlace)
            {
                known ??= [];
                if (!known.TryGetValue(node, out var inner))
                {
                    inner = node.AllOf.Aggregate(Kinds.All, (all, part) => all & Of(part));
                    known[node] = inner = node.Unions.Aggregate(inner, (all, union) => all & union.Branches.Aggregate(Kinds.None, (any, branch) => any | Of(branch)));
                }

                kinds &= inner;
            }

            return node.AlwaysAcceptsNull ? kinds | Kinds.Null : kinds;
        }
    }

    private List<Shape> Expand()
    {
        var finished = new List<Shape>();
        var pending = new Stack<Shape>([this]);
        while (pending.TryPop(out var shape))
        {
            var union = shape._parts.SelectMany(part => part.Unions).FirstOrDefault(union => !shape._chosen.Contains(union));
            if (union is null || (shape != this && finished.Count + pending.Count + union.Branches.Length > MostVariants))
            {
                finished.Add(shape);
                continue;
            }

            for (var i = union.Branches.Length - 1; i >= 0; i--)
            {
                pending.Push(new Shape(shape, union, union.Branches[i]));
            }
        }

        return finished;
    }
}
