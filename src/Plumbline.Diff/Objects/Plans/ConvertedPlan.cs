namespace Plumbline.Diff;

/// <summary>A type that is written as its stand-in.</summary>
internal sealed class ConvertedPlan<T, TStandIn>(TypePlans plans, Func<T, TStandIn> convert, Func<TStandIn, T> restore) : TypePlan<T>(coversSubtypes: true)
{
    public override bool IsScalar => ScalarPlans.For(typeof(TStandIn)) is not null;

    public override bool ReadsAnyValue => true;

    public override IEnumerable<Type> DeclaredTypes => [typeof(TStandIn)];

    // A converter from a scalar type to itself, to round or to trim, must not be asked again for its own result.
    private TypePlan<TStandIn> StandIn => field ??= typeof(T) == typeof(TStandIn) && ScalarPlans.For(typeof(T)) is TypePlan<TStandIn> scalar ? scalar : plans.For<TStandIn>();

    public override void Write(GraphWriter writer, T value)
    {
        if (StandIn is { IsScalar: true, ReadsAnyValue: false } || writer.MayDescend(this))
        {
            StandIn.WriteSlot(writer, convert(value));
        }
    }

    public override object? Read(GraphReader reader, Value value, Original original) =>
        value.Kind == ValueKind.Null && default(T) is null ? null : restore((TStandIn)reader.Read(StandIn, value, default)!);

    protected override bool AreSame(Abridgement abridgement, T old, T @new) =>
        StandIn is { ReadsAnyValue: false } && StandIn.AreSameSlots(abridgement, convert(old), convert(@new));
}
