namespace Plumbline.Diff;

/// <summary>Something that is compared by a description. A delta can carry it over from its input, but cannot make one.</summary>
internal sealed class OpaquePlan<T>(Func<object, string> describe) : TypePlan<T>(coversSubtypes: true)
{
    public override void Write(GraphWriter writer, T value) => writer.Builder.String(describe(value!));

    public override object? Read(GraphReader reader, Value value, Original original)
    {
        reader.Require(value, ValueKind.String, this);
        if (original.Instance is T same && describe(same) == value.GetString())
        {
            return same;
        }

        return Type == typeof(Type)
            ? reader.AllowedType(value.GetString(), value)
            : throw reader.Error(value, $"a {Name} cannot be made from a delta. Register a converter for it, or exclude its type");
    }

    protected override bool AreSame(Abridgement abridgement, T old, T @new) => describe(old!) == describe(@new!);
}
