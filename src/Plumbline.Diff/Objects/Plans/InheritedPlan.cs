namespace Plumbline.Diff;

/// <summary>A subtype of a scalar or converted type, which is written as that type.</summary>
internal sealed class InheritedPlan<T>(TypePlan parent) : TypePlan<T>(coversSubtypes: true)
{
    public override bool IsScalar => parent.IsScalar;

    public override bool ReadsAnyValue => parent.ReadsAnyValue;

    public override string Name => Type.IsVisible ? base.Name : parent.Name;

    public override void Write(GraphWriter writer, T value) => parent.WriteBoxed(writer, value!);

    public override object? Read(GraphReader reader, Value value, Original original) =>
        original.Instance is T same && parent.IsScalar && original.Content == value ? same : parent.Read(reader, value, original);
}
