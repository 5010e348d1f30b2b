namespace Plumbline.Diff;

/// <summary>How one .NET type is written as a value and read back.</summary>
internal abstract class TypePlan(Type type)
{
    public Type Type { get; } = type;

    public virtual string Name => field ??= TypeNames.Of(Type);

    /// <summary>Whether it is always a string, a number or a boolean.</summary>
    public virtual bool IsScalar => false;

    public virtual bool IsCollection => false;

    /// <summary>Whether it is an object that can hold its type's name beside its members.</summary>
    public virtual bool HasMembers => false;

    /// <summary>Whether <see cref="Read"/> wants null and markers left to itself.</summary>
    public virtual bool ReadsAnyValue => false;

    /// <summary>The types of its members or items.</summary>
    public virtual IEnumerable<Type> DeclaredTypes => [];

    public abstract object? DefaultValue { get; }

    /// <summary>Writes what stands where this type is declared, which may be null or of a subtype.</summary>
    public abstract void WriteBoxedSlot(GraphWriter writer, object? value);

    public abstract void WriteBoxed(GraphWriter writer, object value);

    public virtual void WriteWithType(GraphWriter writer, object value)
    {
        writer.Builder.StartObject().Name(Markers.Type).String(Name).Name(Markers.Content);
        WriteBoxed(writer, value);
        writer.Builder.EndDistinct();
    }

    public abstract object? Read(GraphReader reader, Value value, Original original);

    public abstract bool AreSameBoxed(Abridgement abridgement, object old, object @new);

    public abstract void AbridgeBoxed(Abridgement abridgement, object old, object @new);
}

/// <summary>A plan that writes without boxing.</summary>
/// <param name="coversSubtypes">Whether a subtype is written as this type, unnamed.</param>
internal abstract class TypePlan<T>(bool coversSubtypes) : TypePlan(typeof(T))
{
    public sealed override object? DefaultValue => default(T);

    public void WriteSlot(GraphWriter writer, T value)
    {
        if (writer.Is(GraphForm.Traced))
        {
            writer.Trace(value);
        }

        if (value is null)
        {
            writer.Builder.Null();
        }
        else if (typeof(T).IsValueType || coversSubtypes || value.GetType() == Type)
        {
            Write(writer, value);
        }
        else
        {
            writer.WriteSubtype(value);
        }
    }

    public sealed override void WriteBoxedSlot(GraphWriter writer, object? value) => WriteSlot(writer, (T)value!);

    public sealed override void WriteBoxed(GraphWriter writer, object value) => Write(writer, (T)value);

    public abstract void Write(GraphWriter writer, T value);

    /// <summary>True only if both would be written alike. False is always safe.</summary>
    public bool AreSameSlots(Abridgement abridgement, T old, T @new)
    {
        if (typeof(T).IsValueType)
        {
            return AreSame(abridgement, old, @new);
        }

        if (ReferenceEquals(old, @new) || old is null || @new is null)
        {
            return ReferenceEquals(old, @new);
        }

        var type = old.GetType();
        return type == @new.GetType() && (coversSubtypes || type == Type ? AreSame(abridgement, old, @new) : abridgement.Plans.For(type).AreSameBoxed(abridgement, old, @new));
    }

    /// <summary>Looks for long lists in two values that stand in the same place.</summary>
    public void AbridgeSlots(Abridgement abridgement, T old, T @new)
    {
        if (!IsScalar && old is not null && old.GetType() == @new?.GetType())
        {
            (coversSubtypes ? this : abridgement.Plans.For(old.GetType())).AbridgeBoxed(abridgement, old, @new!);
        }
    }

    public sealed override bool AreSameBoxed(Abridgement abridgement, object old, object @new) => AreSame(abridgement, (T)old, (T)@new);

    public sealed override void AbridgeBoxed(Abridgement abridgement, object old, object @new)
    {
        if (abridgement.Enter())
        {
            Abridge(abridgement, (T)old, (T)@new);
            abridgement.Leave();
        }
    }

    protected virtual bool AreSame(Abridgement abridgement, T old, T @new) => false;

    protected virtual void Abridge(Abridgement abridgement, T old, T @new)
    {
    }
}
