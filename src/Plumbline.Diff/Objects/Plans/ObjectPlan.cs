using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Plumbline.Diff;

/// <summary>A class, record, struct, tuple or anonymous type, by its members.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal sealed class ObjectPlan<T> : TypePlan<T>
{
    private static readonly Func<object, object> ShallowCopy =
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!.CreateDelegate<Func<object, object>>();

    private readonly TypePlans _plans;
    private readonly TypeMember[] _members;
    private readonly TypeMember[] _excluded;
    private readonly bool _isAnonymous = TypeNames.IsAnonymous(typeof(T));

    // For a collection that has members as well.
    private readonly Type? _itemsType;

    public ObjectPlan(TypePlans plans, ObjectOptions options)
        : base(coversSubtypes: false)
    {
        var members = TypeMembers.Of(Type, options.IncludePrivateFields).ToLookup(member => PlanChoice.IsExcluded(member.Type, options));
        (_plans, _members, _excluded) = (plans, [.. members[false]], [.. members[true]]);
        if (typeof(IEnumerable).IsAssignableFrom(Type))
        {
            _itemsType = PlanChoice.ItemTypeOf(Type) is { } item ? typeof(IEnumerable<>).MakeGenericType(item) : typeof(IEnumerable);
        }
    }

    public override bool HasMembers => true;

    public override string Name => field ??= _isAnonymous ? $"{{{string.Join(",", _members.Select(member => $"{member.Name}:{_plans.For(member.Type).Name}"))}}}" : base.Name;

    public override IEnumerable<Type> DeclaredTypes => _members.Select(member => member.Type).Append(_itemsType ?? Type);

    private MemberPlan<T>[] Writers => field ??= WritersOf(_members);

    private Func<Abridgement, T, T, bool> HaveSameMembers => field ??= MemberEquality.Compile<T>(_plans, _members);

    // Computed members are the only sign that hidden state changed. Without such state, a delta does not need them.
    private MemberPlan<T>[] DeltaWriters => field ??= TypeMembers.HasHiddenState(Type, [.. _members, .. _excluded]) ? Writers : WritersOf(_members.Where(member => !member.IsComputed));

    public override void Write(GraphWriter writer, T value) => Write(writer, value, withType: false);

    public override void WriteWithType(GraphWriter writer, object value) => Write(writer, (T)value, withType: true);

    public override object? Read(GraphReader reader, Value value, Original original)
    {
        reader.Require(value, ValueKind.Object, this);
        var model = original.Instance?.GetType() == Type ? original.Instance : null;
        var instance = Create(model);
        if (!Type.IsValueType)
        {
            reader.Enter(value, instance);
        }

        foreach (var member in _members)
        {
            var part = value[member.Name];
            if (!part.Exists || part[Markers.Threw].Exists)
            {
                continue;
            }

            // A computed member is read only for the objects in it that later references lead to.
            if (!member.IsComputed || reader.IsReferredInto(part))
            {
                Set(instance, member, reader.Read(_plans.For(member.Field?.FieldType ?? member.Type), part, model is null ? default : original.Member(member.Name)));
            }
        }

        if (_itemsType is not null && value[Markers.Items] is { Exists: true } items)
        {
            AddItems(instance, (IEnumerable)reader.Read(_plans.For(_itemsType), items, original.Member(Markers.Items))!);
        }

        if (!Type.IsValueType)
        {
            reader.Leave();
        }

        return instance;
    }

    protected override bool AreSame(Abridgement abridgement, T old, T @new)
    {
        if (_itemsType is not null || !abridgement.Enter())
        {
            return false;
        }

        var same = HaveSameMembers(abridgement, old, @new);
        abridgement.Leave();
        return same;
    }

    protected override void Abridge(Abridgement abridgement, T old, T @new)
    {
        foreach (var member in Writers)
        {
            member.Abridge(abridgement, old, @new);
        }
    }

    private static void Set(object instance, TypeMember member, object? value)
    {
        member.Field?.SetValue(instance, value);
        member.Setter?.Invoke(instance, [value]);
    }

    private MemberPlan<T>[] WritersOf(IEnumerable<TypeMember> members) =>
        [.. members.Select(member => PlanChoice.Make<MemberPlan<T>>(typeof(MemberPlan<,>), [Type, member.Type], _plans, member))];

    private void Write(GraphWriter writer, T value, bool withType)
    {
        if (!writer.MayDescend(this) || (!typeof(T).IsValueType && !writer.Enter(value!, this)))
        {
            return;
        }

        writer.HasAnonymousObjects |= _isAnonymous;
        writer.Builder.StartObject();
        if (withType)
        {
            writer.Builder.Name(Markers.Type).String(Name);
        }

        foreach (var member in writer.Is(GraphForm.Exact) ? DeltaWriters : Writers)
        {
            member.Write(writer, value);
        }

        if (_itemsType is not null)
        {
            writer.Builder.Name(Markers.Items);
            _plans.For(_itemsType).WriteBoxed(writer, value!);
        }

        writer.Builder.EndDistinct();
        if (!typeof(T).IsValueType)
        {
            writer.Leave();
        }
    }

    private object Create(object? model)
    {
        // A shallow copy keeps private state, but a setter or Add could write through it into the model's own storage.
        if (model is not null && _itemsType is null && _members.All(member => member.Setter is null))
        {
            return ShallowCopy(model);
        }

        var instance = Type.IsAbstract ? throw new NotSupportedException("It is abstract, and no subtype is named.")
            : Type.GetConstructor(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic, [])?.Invoke(null) ?? RuntimeHelpers.GetUninitializedObject(Type);
        foreach (var member in model is null ? [] : _excluded)
        {
            Set(instance, member, member.Field is { } stored ? stored.GetValue(model) : ((PropertyInfo)member.Info).GetValue(model));
        }

        return instance;
    }

    private void AddItems(object instance, IEnumerable items)
    {
        var collection = _itemsType!.IsGenericType ? typeof(ICollection<>).MakeGenericType(_itemsType.GenericTypeArguments) : typeof(IList);
        if (collection.IsInstanceOfType(instance) && collection.GetProperty(nameof(IList.IsReadOnly))!.GetValue(instance) is false)
        {
            var add = collection.GetMethod(nameof(IList.Add))!;
            collection.GetMethod(nameof(IList.Clear))!.Invoke(instance, null);
            foreach (var item in items)
            {
                add.Invoke(instance, [item]);
            }
        }
    }
}
