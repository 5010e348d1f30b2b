using System.Collections;
using System.Collections.Specialized;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace Plumbline.Diff;

/// <summary>Decides what kind of plan a type gets.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal static class PlanChoice
{
    private static readonly TypePlans DefaultPlans = Create(new());
    private static readonly ConditionalWeakTable<ObjectOptions, TypePlans> PlansByOptions = [];

    public static TypePlans PlansFor(ObjectOptions options) =>
        options is { Converters.Count: 0, ExcludeTypes.Count: 0, IncludePrivateFields: false } ? DefaultPlans : PlansByOptions.GetValue(options, Create);

    public static bool IsExcluded(Type type, ObjectOptions options) =>
        options.ExcludeTypes.Any(excluded => excluded.IsAssignableFrom(Nullable.GetUnderlyingType(type) ?? type));

    /// <summary>The <c>T</c> of the <c>IEnumerable&lt;T&gt;</c> that a type is, or null.</summary>
    public static Type? ItemTypeOf(Type type) => type.GetInterfaces().Prepend(type)
        .Where(candidate => Is(candidate, typeof(IEnumerable<>)))
        .Select(candidate => candidate.GenericTypeArguments[0])
        .OrderBy(item => Is(item, typeof(KeyValuePair<,>)) ? 0 : item == typeof(object) ? 2 : 1)
        .ThenBy(TypeNames.Of, StringComparer.Ordinal)
        .FirstOrDefault();

    public static bool Implements(Type type, params Type[] definitions) =>
        type.GetInterfaces().Prepend(type).Any(candidate => candidate.IsGenericType && definitions.Contains(candidate.GetGenericTypeDefinition()));

    public static TPlan Make<TPlan>(Type definition, Type[] typeArguments, params object?[] arguments) =>
        (TPlan)Activator.CreateInstance(definition.MakeGenericType(typeArguments), arguments)!;

    private static TypePlans Create(ObjectOptions options) => new((plans, type) => Choose(plans, type, options));

    private static bool Is(Type type, Type definition) => type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    private static TypePlan Choose(TypePlans plans, Type type, ObjectOptions options)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return Make<TypePlan>(typeof(NullablePlan<>), [underlying], plans);
        }

        if (IsExcluded(type, options))
        {
            return Make<TypePlan>(typeof(OpaquePlan<>), [type], (Func<object, string>)(_ => "(excluded)"));
        }

        var converter = options.Converters.FirstOrDefault(candidate => candidate.Type == type) ?? options.Converters.FirstOrDefault(candidate => candidate.Type.IsAssignableFrom(type));
        if ((converter?.CreatePlan(plans) ?? ScalarPlans.For(type) ?? BuiltInConversion(plans, type)) is { } plan)
        {
            return plan.Type == type ? plan : Make<TypePlan>(typeof(InheritedPlan<>), [type], plan);
        }

        return type switch
        {
            { IsEnum: true } => Make<TypePlan>(typeof(EnumPlan<>), [type]),
            { IsArray: true, IsSZArray: false } => Make<TypePlan>(typeof(GridPlan<>), [type], plans),
            _ when Is(type, typeof(Memory<>)) || Is(type, typeof(ReadOnlyMemory<>)) => MemoryPlan(plans, type),
            _ when Descriptions.For(type) is { } describe => Make<TypePlan>(typeof(OpaquePlan<>), [type], describe),
            _ when typeof(IEnumerable).IsAssignableFrom(type) && !TypeMembers.HasMembersBesideItems(type) => CollectionPlan(plans, type),
            _ => Make<TypePlan>(typeof(ObjectPlan<>), [type], plans, options),
        };
    }

    private static TypePlan? BuiltInConversion(TypePlans plans, Type type)
    {
        if (typeof(NameValueCollection).IsAssignableFrom(type))
        {
            return new ConvertedPlan<NameValueCollection, Dictionary<string, string[]?>>(plans, ToDictionary, ToNameValues);
        }

        return JsonPlans.For(type);

        static Dictionary<string, string[]?> ToDictionary(NameValueCollection names) => names.AllKeys.ToDictionary(name => name ?? "", names.GetValues);

        static NameValueCollection ToNameValues(Dictionary<string, string[]?> entries)
        {
            var names = new NameValueCollection();
            foreach (var (name, texts) in entries)
            {
                Array.ForEach<string?>(texts ?? [null!], text => names.Add(name, text));
            }

            return names;
        }
    }

    private static TypePlan MemoryPlan(TypePlans plans, Type type)
    {
        var array = type.GenericTypeArguments[0].MakeArrayType();
        var (memory, items) = (Expression.Parameter(type), Expression.Parameter(array));
        var convert = Expression.Lambda(Expression.Call(memory, "ToArray", null), memory).Compile();
        var restore = Expression.Lambda(Expression.Convert(items, type), items).Compile();
        return Make<TypePlan>(typeof(ConvertedPlan<,>), [type, array], plans, convert, restore);
    }

    private static TypePlan CollectionPlan(TypePlans plans, Type type)
    {
        var item = ItemTypeOf(type) ?? (typeof(IDictionary).IsAssignableFrom(type) ? typeof(KeyValuePair<object, object>) : typeof(object));
        var isDictionary = Is(item, typeof(KeyValuePair<,>)) && (typeof(IDictionary).IsAssignableFrom(type) || Implements(type, typeof(IDictionary<,>), typeof(IReadOnlyDictionary<,>)));
        return isDictionary && plans.For(item.GenericTypeArguments[0]).IsScalar
            ? Make<TypePlan>(typeof(DictionaryPlan<,,>), [type, .. item.GenericTypeArguments], plans)
            : Make<TypePlan>(typeof(SequencePlan<,>), [type, item], plans, isDictionary);
    }
}
