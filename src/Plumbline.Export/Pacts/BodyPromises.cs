using Plumbline.Contracts;
using Plumbline.Pact;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>
/// Cuts an example down to what every valid body has, and adds the rules that let every valid body match it. In a pact each
/// field of the example is demanded, so an optional one must go.
/// </summary>
/// <param name="rules">Takes the rules.</param>
internal sealed class BodyPromises(List<MatchingRule> rules)
{
    private const int MostAlternatives = 512;
    private const int MostRepeats = 20;

    private readonly SampleValues _values = new();

    /// <summary>Undefined where a pact cannot allow all that the schemas do, as for what is an object or null.</summary>
    /// <param name="shapes">The value meets one of these.</param>
    /// <param name="example">A valid value.</param>
    /// <param name="path">Its place, in Pact's syntax.</param>
    public Value Of(List<Shape> shapes, Value example, string path)
    {
        var variants = shapes.DistinctBy(shape => shape.Roots is [var only] ? only : (object)shape)
            .SelectMany(shape => shape.Variants).Where(variant => variant.Types != Kinds.None).Take(MostAlternatives + 1).ToList();

        // Beside a union, nullable lets null past every branch.
        var kinds = variants.Aggregate(shapes.Exists(shape => shape.Types != Kinds.All && shape.Types.Overlaps(Kinds.Null)) ? Kinds.Null : Kinds.None, (all, variant) => all | variant.Expected());
        return variants.Count > MostAlternatives || !kinds.Overlaps(KindNames.KindOf(example)) ? default
            : kinds == Kinds.Object ? Members(variants, example, path)
            : kinds == Kinds.Array ? Items(variants, example, path)
            : kinds.Overlaps(Kinds.Object | Kinds.Array) ? default
            : Scalar(variants, kinds, example, path);
    }

    // Other verifiers have no escapes in a path.
    private static bool HasPath(string name) => name is not ("" or "*") && !name.AsSpan().ContainsAny("'\\");

    private Value Members(List<Shape> variants, Value example, string path)
    {
        var required = variants.Select(variant => variant.Required).Aggregate((common, names) => [.. common.Intersect(names)]).ToHashSet();
        var members = example.Members.Where(member => required.Contains(member.Name) && HasPath(member.Name))
            .Select(member => (member.Name, Value: Of(variants.ConvertAll(variant => variant.Property(member.Name)), member.Value, RulePath.Append(path, member.Name))));
        if (required.Count > 0 || variants.Exists(variant => variant.ObjectRules.Any(own => own.Properties.Count + own.PatternProperties.Length > 0)) || example.Count == 0)
        {
            return Value.ObjectOf([.. members.Where(member => member.Value.Exists)]);
        }

        var (name, entry) = example.Members.First();
        if (Of(variants.ConvertAll(variant => variant.OtherProperties), entry, path + ".*") is not { Exists: true } promised)
        {
            return Value.ObjectOf([]);
        }

        Add(path, [new ValuesMatcher()]);
        return Value.ObjectOf([(name, promised)]);
    }

    private Value Items(List<Shape> variants, Value example, string path)
    {
        var least = variants.Min(variant => variant.Parts.Select(part => part.Array?.MinItems ?? 0).DefaultIfEmpty().Max());
        var most = variants.Max(variant => variant.Parts.Select(part => part.Array?.MaxItems ?? int.MaxValue).DefaultIfEmpty(int.MaxValue).Min());
        Add(path, [new TypeMatcher(Math.Min(least, MostRepeats), most == int.MaxValue ? null : most)]);

        // Every item is held against the example's first, and against nothing where that is empty.
        var item = example.Count == 0 || variants.Exists(variant => variant.TupleLength > 0) ? default : Of(variants.ConvertAll(variant => variant.Item(0)), example[0], path + "[*]");
        return Value.ArrayOf(Enumerable.Repeat(item, item.Exists ? Math.Clamp(least, 1, MostRepeats) : 0));
    }

    private Value Scalar(List<Shape> variants, Kinds kinds, Value example, string path)
    {
        // The type matcher goes by the example, and only it can ask for a string.
        var texts = variants.FindAll(variant => variant.Expected().Overlaps(Kinds.String));
        if (texts.Count > 0 && example.Kind != ValueKind.String)
        {
            example = _values.Candidates(new Shape([.. texts[0].Roots, new SchemaNode(example) { Types = Kinds.String }.Seal()]), "").FirstOrDefault();
        }

        if (example.Exists && ScalarMatchers.For(variants, kinds, example) is var (matchers, isAnyOf))
        {
            Add(path, matchers, isAnyOf);
            return matchers.Contains(new IntegerMatcher()) && example.IsInteger ? ScalarMatchers.Plain(example) : example;
        }

        return default;
    }

    private void Add(string path, List<Matcher> matchers, bool isAnyOf = false) => rules.Add(new MatchingRule(PactCategory.Body, path, matchers) { AnyOf = isAnyOf });
}
