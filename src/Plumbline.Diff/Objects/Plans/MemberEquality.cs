using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;

namespace Plumbline.Diff;

/// <summary>Compiles one method that tells whether two objects have the same members, with no call for the common scalars.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal static class MemberEquality
{
    // The types whose == overlooks nothing that is written.
    private static readonly Type[] PlainTypes = [typeof(string), typeof(bool), typeof(int), typeof(long), typeof(Guid), typeof(TimeSpan), typeof(DateOnly)];

    public static Func<Abridgement, T, T, bool> Compile<T>(TypePlans plans, IEnumerable<TypeMember> members)
    {
        var (abridgement, old, @new) = (Expression.Parameter(typeof(Abridgement)), Expression.Parameter(typeof(T)), Expression.Parameter(typeof(T)));
        var all = members.Select(AreSame).Aggregate((Expression)Expression.Constant(true), Expression.AndAlso);
        return Expression.Lambda<Func<Abridgement, T, T, bool>>(all, abridgement, old, @new).Compile();

        Expression AreSame(TypeMember member)
        {
            var (left, right) = (Expression.MakeMemberAccess(old, member.Info), Expression.MakeMemberAccess(@new, member.Info));
            return member.Type.IsEnum || PlainTypes.Contains(member.Type)
                ? Expression.Equal(left, right)
                : Expression.Call(Expression.Constant(plans.For(member.Type)), nameof(TypePlan<>.AreSameSlots), null, abridgement, left, right);
        }
    }
}
