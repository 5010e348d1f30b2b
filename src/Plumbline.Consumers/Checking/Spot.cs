using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What a contract says of one place in a body. Of several shapes that a value there may have, one is enough.</summary>
internal sealed class Spot
{
    private const int MostVariants = 256;

    private readonly Dictionary<string, Spot?> _fields = [];
    private readonly bool _isCut;

    /// <param name="shapes">The alternatives.</param>
    /// <param name="source">Where the contract says so.</param>
    public Spot(IEnumerable<Shape> shapes, Value source)
    {
        var variants = shapes.DistinctBy(shape => shape.Roots is [var only] ? only : (object)shape).SelectMany(shape => shape.Variants).Take(MostVariants + 1).ToList();
        _isCut = variants.Count is 0 or > MostVariants || variants.Exists(variant => variant.Parts.Any(part => part.Unresolved is not null));
        (Variants, Source) = (variants, source);
        Kinds = _isCut ? Kinds.All : variants.Aggregate(Kinds.None, (kinds, variant) => kinds | variant.Expected());
    }

    public IReadOnlyList<Shape> Variants { get; }

    /// <summary>The property's name as written, or else the schema.</summary>
    public Value Source { get; }

    /// <summary>The types that the author had in mind; all of them where nothing is said.</summary>
    public Kinds Kinds { get; }

    public bool IsNullable => Kinds != Kinds.All && Kinds.Overlaps(Kinds.Null);

    /// <summary>True for a declared property that its object need not have.</summary>
    public bool IsOptional { get; private init; }

    /// <summary>The fields that some alternative declares or requires.</summary>
    public IReadOnlyList<string> FieldNames => field ??= [.. Objects.SelectMany(variant => Shape.NamesIn(variant.Roots).Where(name => variant.Property(name).HiddenBy is null)).Distinct()];

    /// <summary>Any item of a list or value of a map; null where it is neither.</summary>
    public Spot? Each => field ??= Variants.SelectMany(Inner).ToList() is [_, ..] inner ? new Spot(inner, inner[0].Roots is [var first, ..] ? first.Source : Source) : null;

    private IEnumerable<Shape> Objects => Variants.Where(variant => variant.Expected().Overlaps(Kinds.Object));

    public static bool HasEveryField(Shape variant) => !IsClosed(variant) && (!variant.PropertyNames.Any() || variant.OtherProperties.Expected() != Kinds.All);

    public static bool IsClosed(Shape variant) => variant.OtherProperties.Types == Kinds.None;

    /// <summary>A property's name where a schema writes it.</summary>
    public static Value KeyOf(Shape variant, string name) => variant.Parts.Select(part => part.Source["properties"].KeyOf(name)).FirstOrDefault(key => key.Exists);

    /// <summary>A property's schema as written, and what that refers to.</summary>
    public static IEnumerable<Value> WrittenFor(Shape variant, string name) =>
        variant.Parts.Select(part => part.Source["properties"][name]).Concat(variant.Property(name).Parts.Select(part => part.Source)).Where(value => value.Exists);

    /// <summary>The field that a consumer's name stands for; null where there is none.</summary>
    public Spot? Field(FieldName name) => Field(name.Matching == NameMatching.Exact || FieldNames.Contains(name.Text) ? name.Text : FieldNames.FirstOrDefault(name.Matches) ?? name.Text);

    public Spot? Field(string name)
    {
        if (_fields.TryGetValue(name, out var known))
        {
            return known;
        }

        var declaring = Objects.Where(variant => variant.Declares(name) && variant.Property(name).HiddenBy is null).ToList();
        var shapes = declaring.Concat(Objects.Where(variant => !variant.Declares(name) && HasEveryField(variant))).Select(variant => variant.Property(name)).ToList();
        var key = declaring.Select(variant => KeyOf(variant, name)).FirstOrDefault(key => key.Exists);
        return _fields[name] = shapes.Count == 0 && !_isCut && !FieldNames.Contains(name) ? null : new Spot(_isCut ? [] : shapes, key.Exists ? key : Source)
        {
            IsOptional = declaring.Count > 0 && declaring.TrueForAll(variant => variant.PropertyNames.Contains(name) && !variant.Required.Contains(name)),
        };
    }

    private static IEnumerable<Shape> Inner(Shape variant) => variant.Expected() is var kinds && kinds.Overlaps(Kinds.Array)
        ? kinds == Kinds.All ? [new Shape()] : Enumerable.Range(0, variant.TupleLength + 1).Select(variant.Item)
        : kinds.Overlaps(Kinds.Object) && !variant.PropertyNames.Any() ? [variant.OtherProperties] : [];
}
