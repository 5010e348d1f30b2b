using System.Runtime.CompilerServices;

namespace Plumbline.Diff;

/// <summary>Builds a new object graph from a value that <see cref="GraphWriter"/> wrote and a delta changed.</summary>
internal sealed class GraphReader(TypePlans plans, Func<string, Type?> findAllowedType, Value root)
{
    private readonly List<object> _ancestors = [];
    private readonly Dictionary<int, object> _built = [];
    private readonly Dictionary<object, (Value Value, object Copy)> _copies = new(ReferenceEqualityComparer.Instance);
    private readonly List<(Value Value, Action Fill)> _postponed = [];

    /// <summary>The references read so far. What was read while this grew may hold an unfinished object.</summary>
    public int ReferenceCount { get; private set; }

    private List<int> Targets => field ??= [.. TargetsIn(root).Order()];

    public object? ReadRoot(Type declared, Original original)
    {
        var result = Read(plans.For(declared), root, original);
        foreach (var (value, fill) in _postponed)
        {
            try
            {
                fill();
            }
            catch (Exception error) when (error is not PlumblineException)
            {
                throw Error(value, error.GetBaseException().Message, error);
            }
        }

        return result;
    }

    /// <summary>Reads what stands where <paramref name="plan"/>'s type is declared.</summary>
    public object? Read(TypePlan plan, Value value, Original original)
    {
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var result = ReadSlot(plan, value, original);
            return result is null || plan.Type.IsInstanceOfType(result) ? result : throw Error(value, $"a {TypeNames.Of(result.GetType())} is not a {plan.Name}");
        }
        catch (Exception error) when (error is not PlumblineException)
        {
            // Parsers, constructors, setters and converters each throw their own kinds.
            throw Error(value, $"no {plan.Name} can be made. {error.GetBaseException().Message}", error);
        }
    }

    public Type AllowedType(string name, Value place) =>
        findAllowedType(name) ?? throw Error(place, $"the type {name} is not allowed. If it is meant to be created, add it to ObjectOptions.AllowedTypes");

    /// <summary>Whether a reference leads to the value or to a part of it.</summary>
    public bool IsReferredInto(Value value)
    {
        var found = Targets.BinarySearch(value.Index);
        return found >= 0 || (~found < Targets.Count && Targets[~found] < value.Document.After(value.Index));
    }

    public void Enter(Value value, object instance)
    {
        _ancestors.Add(instance);
        _built[value.Index] = instance;
    }

    public void Leave() => _ancestors.RemoveAt(_ancestors.Count - 1);

    /// <summary>Fills a collection last, when its keys are complete and hash as they will from then on.</summary>
    public void Postpone(Value value, Action fill) => _postponed.Add((value, fill));

    public void Require(Value value, ValueKind kind, TypePlan plan)
    {
        if (value.Kind != kind)
        {
            throw Error(value, $"the value does not have the form of a {plan.Name}");
        }
    }

    public PlumblineException Error(Value place, string cause, Exception? inner = null) =>
        new($"The delta cannot be applied at '{(place.Document == root.Document ? JsonPointer.Between(root, place) : place.AsText())}': {cause.TrimEnd('.')}.", null, inner);

    private IEnumerable<int> TargetsIn(Value top) => Enumerable.Range(top.Index, top.Document.After(top.Index) - top.Index)
        .Select(index => new Value(top.Document, index)[Markers.Reference].AsString())
        .OfType<string>()
        .Select(pointer => JsonPointer.Resolve(root, pointer))
        .Where(target => target.Exists)
        .Select(target => target.Index);

    private object? ReadSlot(TypePlan plan, Value value, Original original)
    {
        if (plan.ReadsAnyValue)
        {
            return plan.Read(this, value, original);
        }

        if (value.Kind == ValueKind.Null)
        {
            return !plan.Type.IsValueType ? null : plan.IsCollection ? plan.DefaultValue : throw Error(value, $"a {plan.Name} cannot be null");
        }

        if (value[Markers.Cycle] is { Exists: true } levels)
        {
            ReferenceCount++;
            return int.TryParse(levels.AsText(), out var up) && up >= 1 && up <= _ancestors.Count ? _ancestors[^up] : throw Error(value, "the cycle leads nowhere");
        }

        if (value[Markers.Reference].AsString() is { } pointer)
        {
            ReferenceCount++;
            return JsonPointer.Resolve(root, pointer) is { Exists: true } target && _built.TryGetValue(target.Index, out var built) ? built : throw Error(value, "the reference leads nowhere");
        }

        if (value[Markers.Type].AsString() is { } name)
        {
            // Copying what the caller's own object holds in this place needs no permission.
            var type = original.Instance?.GetType() is { } present && plans.For(present).Name == name ? present : null;
            type = type is null ? AllowedType(name, value) : plans.For(type).IsCollection ? findAllowedType(name) ?? type : type;
            plan = plan.Type.IsAssignableFrom(type) ? plans.For(type) : throw Error(value, $"a {name} is not a {plan.Name}");
            if (!plan.HasMembers)
            {
                return value[Markers.Content] is { Exists: true } content ? Read(plan, content, original) : throw Error(value, $"the {name} has no value");
            }
        }
        else if (plan.HasMembers && value.Kind is ValueKind.String or ValueKind.Boolean or ValueKind.Number)
        {
            plan = plans.For(value.Kind == ValueKind.String ? typeof(string) : value.Kind == ValueKind.Number ? typeof(int) : typeof(bool));
        }

        return ReadKeepingSharing(plan, value, original);
    }

    private object? ReadKeepingSharing(TypePlan plan, Value value, Original original)
    {
        if (plan.IsScalar || plan.Type.IsValueType || original.Instance is not { } source)
        {
            return plan.Read(this, value, original);
        }

        if (_copies.TryGetValue(source, out var earlier) && plan.Type.IsInstanceOfType(earlier.Copy) && earlier.Value == value)
        {
            return earlier.Copy;
        }

        var copy = plan.Read(this, value, original);
        if (copy is not null)
        {
            _copies.TryAdd(source, (value, copy));
        }

        return copy;
    }
}
