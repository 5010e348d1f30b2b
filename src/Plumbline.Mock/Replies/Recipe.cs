using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Mock;

/// <summary>What inventing a value needs to know of one place in a schema. It unfolds as it is used, so recursion costs nothing. Thread-safe.</summary>
/// <param name="shape">The schema.</param>
/// <param name="name">The property or header; for an item, its list's.</param>
/// <param name="served">For a whole body, its valid examples.</param>
internal sealed class Recipe(Shape shape, string name, IReadOnlyList<Example> served)
{
    private const int MostBranches = 32;
    private const int SolvedValues = 12;

    private readonly Lazy<Value[]> _solved = new(() => Solve(shape));

    public Shape Shape => shape;

    public string[] Words { get; } = Names.WordsOf(name);

    /// <summary>What the enclosing object is called, which tells a person's name from a product's.</summary>
    public string Owner { get; private init; } = "";

    public Kinds Kinds { get; } = shape.Expected();

    public IReadOnlyList<Value>? Listed { get; } = shape.Values?.Values;

    /// <summary>The schema's own valid examples, and its default.</summary>
    public IReadOnlyList<Value> Stated => field ??= [.. Example.In(shape).Append(shape.Default).Where(value => value.Exists && shape.Accepts(value))];

    /// <summary>One for each way through the unions; this recipe alone where there are none.</summary>
    public IReadOnlyList<Recipe> Branches => field ??=
        shape.Variants is [var only] && only == shape
            ? [this]
            : [.. shape.Variants.Take(MostBranches).Select(variant => new Recipe(variant, name, []) { Owner = Owner })];

    /// <summary>The declared and the required properties that can have a value.</summary>
    public IReadOnlyList<(string Name, Recipe Recipe, bool IsRequired)> Fields => field ??=
    [
        .. shape.PropertyNames.Union(shape.Required).Select(member => (Name: member, Shape: shape.Property(member))).Where(member => member.Shape.Types != Kinds.None)
            .Select(member => (member.Name, new Recipe(member.Shape, member.Name, []) { Owner = Names.Plain(shape.Name ?? name) }, shape.Required.Contains(member.Name))),
    ];

    /// <summary>For an object that is only a map, its values.</summary>
    public Recipe? Entry => Entries is [var entry] ? entry : null;

    public (int Least, int Most) Length { get; } =
        (shape.Parts.Max(part => part.String?.MinLength) ?? 0, shape.Parts.Min(part => part.String?.MaxLength) ?? int.MaxValue);

    public (int Least, int Most) Count { get; } = (shape.Parts.Max(part => part.Array?.MinItems) ?? 0, shape.Parts.Min(part => part.Array?.MaxItems) ?? int.MaxValue);

    private IReadOnlyList<Recipe> Entries => field ??=
        Fields.Count == 0 && shape.OtherProperties is { Roots.Count: > 0, Types: not Kinds.None } other && other.Expected() != Kinds.All
            ? [new Recipe(other, name, [])]
            : [];

    private IReadOnlyList<Recipe> Items =>
        field ??= [.. Enumerable.Range(0, shape.TupleLength + 1).Select(position => new Recipe(shape.Item(position), name, []) { Owner = Owner })];

    private IReadOnlyList<Union> TaggedOneOfs => field ??= [.. shape.Parts.SelectMany(part => part.Unions).Where(union => union.UntaggedBranches.Length > 0)];

    /// <summary>Whether only the discriminator tells the value's <c>oneOf</c> branch from another. Validators that ignore it would refuse the value.</summary>
    public bool NeedsItsTag(Value value) => TaggedOneOfs.Any(union => union.UntaggedBranches.Count(branch => Validator.IsValid(branch, value)) > 1);

    public Recipe Item(int position) => Items[Math.Min(position, Items.Count - 1)];

    public Recipe? Field(string member) => Fields.FirstOrDefault(known => known.Name == member).Recipe;

    /// <summary>What a body would hold if nothing were stored.</summary>
    public Value Usual(Manner manner) => !manner.IsDynamic && served is [var first, ..] ? first.Value : new Inventor(manner).Invent(this);

    public bool IsFromExample(Value value) =>
        served.Any(example => example.Value.Members.Any(member => member.Value.Kind == ValueKind.String && value[member.Name] == member.Value));

    /// <summary>The solver's values, for what no guess satisfies. Objects come at their plainest, so that they hold no invented names.</summary>
    public IEnumerable<Value> Solved()
    {
        foreach (var value in _solved.Value)
        {
            yield return value;
        }
    }

    private static Value[] Solve(Shape shape)
    {
        try
        {
            var varied = shape.Expected().Overlaps(Kinds.Object | Kinds.Array) ? []
                : Generator.Generate(shape.AsNode(), GenerationMode.Valid, 0).Take(SolvedValues)
                    .Select(generated => generated.Value).Where(value => value.Kind != ValueKind.Null).ToArray();
            return varied.Length > 0 ? varied : [.. new[] { new Generator(shape.AsNode()).Plainest() }.Where(value => value.Exists)];
        }
        catch (PlumblineException)
        {
            // No value satisfies it.
            return [];
        }
    }
}
