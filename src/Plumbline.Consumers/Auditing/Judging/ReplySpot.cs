using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>A place in a reply, with what the contract says of it on each way through the unions above.</summary>
internal sealed class ReplySpot
{
    private const int MostShapes = 64;

    public ReplySpot(Shape root, Value source) => (Root, Shapes, Path, Source) = (this, [root], [], source);

    private ReplySpot(ReplySpot parent, Step step, IEnumerable<Shape> shapes)
    {
        (Root, Parent, Shapes, Path) = (parent.Root, parent, [.. shapes.Take(MostShapes)], [.. parent.Path, step]);
        Source = parent.Holders(step.Name).SelectMany(shape => shape.Parts).Select(part => part.Source["properties"].KeyOf(step.Name))
            .FirstOrDefault(key => key.Exists && step.IsField, parent.Source);
    }

    public ReplySpot Root { get; }

    public ReplySpot? Parent { get; }

    public Step[] Path { get; }

    /// <summary>None where the contract does not have the place.</summary>
    public IReadOnlyList<Shape> Shapes { get; }

    /// <summary>The line to cite: the name of the nearest declared field.</summary>
    public Value Source { get; }

    /// <summary>The line to cite for the fields that an object has.</summary>
    public Value ObjectSource => Variants.SelectMany(shape => shape.Parts).FirstOrDefault(part => part.Object is not null)?.Source ?? Source;

    public IEnumerable<Shape> Variants => Shapes.SelectMany(shape => shape.Variants);

    /// <summary>The kinds that the contract's author had in mind.</summary>
    public Kinds Kinds => Shapes.Count == 0 ? Kinds.All : Variants.Aggregate(Kinds.None, (kinds, shape) => kinds | shape.Expected());

    /// <summary>The nearest field's name, or empty at the root.</summary>
    public string Name => Path.LastOrDefault(step => step.IsField).Name ?? "";

    public string Label => Step.Describe(Path) is { Length: > 0 } label ? label : "the body";

    /// <summary>This spot and those above it, from the root down.</summary>
    public IEnumerable<ReplySpot> Trail => Parent is null ? [this] : Parent.Trail.Append(this);

    public bool IsSecret => Path.Any(step => Secrets.LooksSecret(step.Name)) || Shapes.Any(shape => shape.Format == "password");

    /// <summary>Whether the contract names any fields here, so that other names are not its own.</summary>
    public bool NamesFields => Variants.Any(shape => shape.PropertyNames.Any()) && !Variants.Any(IsMap);

    public IEnumerable<Value> Listed => Variants.SelectMany(shape => shape.Values?.Values ?? []).Distinct();

    public Value Default => Variants.Select(shape => shape.Default).FirstOrDefault(value => value.Exists);

    /// <summary>The description of the parameter or header that the schema belongs to.</summary>
    public string? Note { get; init; }

    public string Description => string.Join(' ', Variants.Select(shape => shape.Annotation("description").AsString()).Append(Note).Distinct());

    public bool Is(Kinds kinds) => Kinds != Kinds.All && Kinds.Overlaps(kinds);

    public string Show(Value value) => IsSecret ? Secrets.Mask : Secrets.MaskKeys(JsonText.Brief(value));

    /// <summary>The ways through the unions that have a field.</summary>
    public IEnumerable<Shape> Holders(string name) => Variants.Where(shape => shape.Declares(name) || shape.Required.Contains(name));

    public ReplySpot Enter(Step step)
    {
        if (!step.IsField)
        {
            return new(this, step, Variants.Where(shape => shape.Types.Overlaps(Kinds.Array))
                .Select(shape => shape.Item(step is { Kind: StepKind.Index, Index: >= 0 } ? step.Index : shape.TupleLength)));
        }

        var spelled = new FieldName(step.Name, default, NameForm.Implied, step.Matching);
        var name = Holders(step.Name).Any() ? step.Name : Variants.SelectMany(shape => shape.PropertyNames).FirstOrDefault(spelled.Matches) ?? step.Name;
        var holders = Holders(name).Any() ? Holders(name) : NamesFields ? [] : Variants.Where(shape => shape.Types.Overlaps(Kinds.Object));
        return new(this, step with { Name = name }, holders.Select(shape => shape.Property(name)));
    }

    private static bool IsMap(Shape shape) => shape.OtherProperties.Types is not (Kinds.All or Kinds.None);
}
