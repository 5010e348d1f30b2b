using System.Collections.Concurrent;

namespace Plumbline.Diff;

/// <summary>The plans for one set of options. A plan asks for those of its parts on first use, so types may be recursive.</summary>
internal sealed class TypePlans(Func<TypePlans, Type, TypePlan> create)
{
    private readonly ConcurrentDictionary<Type, TypePlan> _plans = new();

    public TypePlan For(Type type) => _plans.TryGetValue(type, out var plan) ? plan : _plans.GetOrAdd(type, create(this, type));

    public TypePlan<T> For<T>() => (TypePlan<T>)For(typeof(T));
}
