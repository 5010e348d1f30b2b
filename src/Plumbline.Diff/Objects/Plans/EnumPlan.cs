namespace Plumbline.Diff;

/// <summary>An enum by its name, its flags' names, or its number where it has no name.</summary>
internal sealed class EnumPlan<T>() : TypePlan<T>(coversSubtypes: true)
    where T : struct, Enum
{
    // Of two names for one value, the runtime may give either.
    private readonly Dictionary<T, string> _names = Enum.GetNames<T>().Order(StringComparer.Ordinal).DistinctBy(Enum.Parse<T>).ToDictionary(Enum.Parse<T>);

    public override bool IsScalar => true;

    public override void Write(GraphWriter writer, T value) => writer.Builder.String(_names.TryGetValue(value, out var name) ? name : value.ToString());

    public override object? Read(GraphReader reader, Value value, Original original) => Enum.Parse<T>(value.AsText() ?? "");

    protected override bool AreSame(Abridgement abridgement, T old, T @new) => EqualityComparer<T>.Default.Equals(old, @new);
}
