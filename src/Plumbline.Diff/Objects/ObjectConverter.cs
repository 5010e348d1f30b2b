namespace Plumbline.Diff;

/// <summary>Lets a simpler value stand for a type in comparisons, deltas, searches and hashes.</summary>
public sealed class ObjectConverter
{
    private ObjectConverter(Type type, Func<TypePlans, TypePlan> createPlan) => (Type, CreatePlan) = (type, createPlan);

    internal Type Type { get; }

    internal Func<TypePlans, TypePlan> CreatePlan { get; }

    /// <summary>Converts <typeparamref name="T"/> and its subtypes to a stand-in, such as a string or a number, and back.</summary>
    public static ObjectConverter For<T, TStandIn>(Func<T, TStandIn> convert, Func<TStandIn, T> restore)
    {
        ArgumentNullException.ThrowIfNull(convert);
        ArgumentNullException.ThrowIfNull(restore);
        return new(typeof(T), plans => new ConvertedPlan<T, TStandIn>(plans, convert, restore));
    }
}
