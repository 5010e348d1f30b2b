using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Plumbline.Diff;

/// <summary>A member that counts, with the field that holds its value, if one is known.</summary>
internal sealed record TypeMember(string Name, MemberInfo Info, Type Type, FieldInfo? Field)
{
    public MethodInfo? Setter => Field is null ? (Info as PropertyInfo)?.SetMethod : null;

    public bool IsComputed => Field is null && Setter is null;
}

/// <summary>Finds the members of a type.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal static class TypeMembers
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly string[] CollectionPlumbing = ["Count", "Length", "Capacity", "IsEmpty", "IsReadOnly", "IsFixedSize", "IsSynchronized", "SyncRoot", "Keys", "Values", "Comparer", "Current"];

    /// <summary>In ordinal order of their names, since reflection promises no order.</summary>
    public static IEnumerable<TypeMember> Of(Type type, bool includePrivateFields)
    {
        var isCollection = typeof(IEnumerable).IsAssignableFrom(type);
        var isGrouping = PlanChoice.Implements(type, typeof(IGrouping<,>));
        var members = new Dictionary<string, TypeMember>();
        for (var owner = type; owner is not null && !(isCollection && !isGrouping && TypeNames.IsFromFramework(owner)); owner = owner.BaseType)
        {
            foreach (var property in owner.GetProperties(Declared).Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0))
            {
                var member = new TypeMember(property.Name, property, property.PropertyType, FieldOf(property));

                // A computed value of the type itself, such as a vector's Normalized, would have no end.
                var isEndless = member.IsComputed && type.IsValueType && member.Type == type;
                if (!isEndless && !(isCollection && CollectionPlumbing.Contains(property.Name)))
                {
                    members.TryAdd(member.Name, member);
                }
            }

            var takesPrivate = includePrivateFields && !TypeNames.IsFromFramework(owner);
            foreach (var field in owner.GetFields(Declared).Where(field => field.IsPublic || (takesPrivate && members.Values.All(member => member.Field != field))))
            {
                var name = field.Name is ['<', .. var generated] && generated.IndexOf('>') is > 0 and var end ? generated[..end] : field.Name;
                members.TryAdd(name, new(name, field, field.FieldType, field));
            }
        }

        return members.Values
            .Where(member => member.Type is { IsByRefLike: false, IsByRef: false, IsPointer: false, IsFunctionPointer: false })
            .OrderBy(member => member.Name, StringComparer.Ordinal);
    }

    /// <summary>Whether a collection is more than its items, as a page with its number is.</summary>
    public static bool HasMembersBesideItems(Type type) => type.IsInterface
        ? !TypeNames.IsFromFramework(type) || PlanChoice.Implements(type, typeof(IGrouping<,>))
        : !type.IsArray && !type.Name.StartsWith('<') && Of(type, includePrivateFields: false).Any();

    /// <summary>Whether a type has a field that none of these members stands for.</summary>
    public static bool HasHiddenState(Type? type, IReadOnlyCollection<TypeMember> members) =>
        type is not null && (type.GetFields(Declared).Any(field => members.All(member => member.Field != field)) || HasHiddenState(type.BaseType, members));

    private static FieldInfo? FieldOf(PropertyInfo property)
    {
        var name = property.Name;
        var camel = char.ToLowerInvariant(name[0]) + name[1..];
        string[] candidates = [$"<{name}>k__BackingField", $"<{name}>i__Field", $"<{camel}>P", $"_{camel}", camel, $"m_{camel}", $"m_{name}", $"_{name}"];
        return candidates.Select(candidate => property.DeclaringType!.GetField(candidate, Declared))
            .FirstOrDefault(field => field is not null && (field.FieldType == property.PropertyType || IsViewOf(property.PropertyType, field.FieldType)));
    }

    // As in: IReadOnlyList<Line> Lines => _lines.AsReadOnly();
    private static bool IsViewOf(Type view, Type stored) =>
        view != typeof(string) && stored != typeof(string) && PlanChoice.ItemTypeOf(view) is { } item && item == PlanChoice.ItemTypeOf(stored);
}
