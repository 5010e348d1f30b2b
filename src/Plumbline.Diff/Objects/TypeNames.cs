using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Plumbline.Diff;

/// <summary>Names for types that hold no assembly, version or compiler's counter, and so stay the same between builds.</summary>
internal static partial class TypeNames
{
    public static string Of(Type type)
    {
        if (type.IsArray)
        {
            return $"{Of(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]";
        }

        var name = IsAnonymous(type) ? "anonymous" : OfDefinition(type.IsGenericType ? type.GetGenericTypeDefinition() : type);
        return type.IsConstructedGenericType ? $"{name}<{string.Join(",", type.GenericTypeArguments.Select(Of))}>" : name;
    }

    public static string OfDefinition(Type type) => Arity().Replace(type.FullName ?? type.Name, "");

    public static bool IsAnonymous(Type type) => type.Name.Contains("AnonymousType", StringComparison.Ordinal) && type.IsDefined(typeof(CompilerGeneratedAttribute), false);

    public static bool IsFromFramework(Type type) => type.Namespace is { } space && (space == "System" || space.StartsWith("System.", StringComparison.Ordinal));

    [GeneratedRegex(@"`\d+")]
    private static partial Regex Arity();
}
