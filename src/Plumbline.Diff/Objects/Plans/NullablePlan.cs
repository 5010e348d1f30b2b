namespace Plumbline.Diff;

/// <summary>Null, or the underlying value.</summary>
internal sealed class NullablePlan<T>(TypePlans plans) : TypePlan<T?>(coversSubtypes: true)
    where T : struct
{
    public override bool ReadsAnyValue => true;

    public override IEnumerable<Type> DeclaredTypes => [typeof(T)];

    private TypePlan<T> Underlying => field ??= plans.For<T>();

    public override void Write(GraphWriter writer, T? value) => Underlying.Write(writer, value.GetValueOrDefault());

    public override object? Read(GraphReader reader, Value value, Original original) => value.Kind == ValueKind.Null ? null : reader.Read(Underlying, value, original);

    protected override bool AreSame(Abridgement abridgement, T? old, T? @new) =>
        old.HasValue == @new.HasValue && (!old.HasValue || Underlying.AreSameSlots(abridgement, old.GetValueOrDefault(), @new.GetValueOrDefault()));
}
