using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Plumbline.Diff;

/// <summary>Handles one member of a <typeparamref name="TOwner"/>.</summary>
internal abstract class MemberPlan<TOwner>
{
    public abstract void Write(GraphWriter writer, TOwner owner);

    public abstract void Abridge(Abridgement abridgement, TOwner old, TOwner @new);
}

/// <summary>Reaches the member through a compiled getter, and has its name encoded once.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal sealed class MemberPlan<TOwner, TMember>(TypePlans plans, TypeMember member) : MemberPlan<TOwner>
{
    // Compiling is slow, so all sets of options share the result.
    private static readonly ConditionalWeakTable<MemberInfo, Func<TOwner, TMember>> Getters = [];

    private readonly Func<TOwner, TMember> _get = Getters.GetValue(member.Info, Compile);
    private readonly byte[] _name = Utf8Text.Encode(member.Name);
    private readonly uint _hash = NameHash.Of(Utf8Text.Encode(member.Name));

    private TypePlan<TMember> Plan => field ??= plans.For<TMember>();

    public override void Write(GraphWriter writer, TOwner owner)
    {
        writer.Builder.EncodedName(_name, _hash);
        TMember value;
        try
        {
            value = _get(owner);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            // The message is left out, since it may depend on the culture.
            writer.Builder.StartObject().Name(Markers.Threw).String(TypeNames.Of(error.GetType())).EndDistinct();
            return;
        }

        Plan.WriteSlot(writer, value);
    }

    public override void Abridge(Abridgement abridgement, TOwner old, TOwner @new) => Plan.AbridgeSlots(abridgement, _get(old), _get(@new));

    private static Func<TOwner, TMember> Compile(MemberInfo info)
    {
        var owner = Expression.Parameter(typeof(TOwner));
        return Expression.Lambda<Func<TOwner, TMember>>(Expression.MakeMemberAccess(owner, info), owner).Compile();
    }
}
