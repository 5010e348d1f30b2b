using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Plumbline.Diff;

/// <summary>Creates collections of one item type. A model, the collection being replaced, lends its comparer.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal static class CollectionMaker<TItem>
{
    private static readonly Type[] KeyAndValue = typeof(TItem).IsGenericType && typeof(TItem).GetGenericTypeDefinition() == typeof(KeyValuePair<,>) ? typeof(TItem).GenericTypeArguments : [];

    private static readonly Type[] MutableClasses =
        [typeof(List<TItem>), typeof(HashSet<TItem>), typeof(ObservableCollection<TItem>), .. KeyAndValue.Length == 2 ? [typeof(Dictionary<,>).MakeGenericType(KeyAndValue)] : Type.EmptyTypes];

    private static readonly Type[] ImmutableClasses =
    [
        typeof(ImmutableList<TItem>), typeof(ImmutableHashSet<TItem>), typeof(ImmutableQueue<TItem>), typeof(ImmutableStack<TItem>),
        .. KeyAndValue.Length == 2 ? [typeof(ImmutableDictionary<,>).MakeGenericType(KeyAndValue)] : Type.EmptyTypes,
    ];

    private static readonly ConcurrentDictionary<Type, MethodBase[]> Factories = new();

    /// <summary>The class to create where a type is declared.</summary>
    public static Type DefaultClassFor(Type declared) => declared switch
    {
        { IsInterface: true } => MutableClasses.Concat(ImmutableClasses).FirstOrDefault(declared.IsAssignableFrom) ?? declared,
        { IsVisible: false, BaseType.IsGenericType: true } when TypeNames.IsFromFramework(declared) => DefaultClassFor(declared.BaseType),
        _ => declared.IsVisible || CanMake(declared) || !(TypeNames.IsFromFramework(declared) || declared.Name.StartsWith('<')) ? declared : typeof(List<TItem>),
    };

    public static bool IsFillable(Type type) => type.IsArray || (type is { IsAbstract: false, IsValueType: false } && type.GetConstructor([]) is not null
        && (typeof(ICollection<TItem>).IsAssignableFrom(type) || typeof(IList).IsAssignableFrom(type) || typeof(IDictionary).IsAssignableFrom(type)));

    public static bool CanMake(Type type) => IsFillable(type) || (type.IsVisible && FactoriesOf(type).Length > 0);

    public static object Empty(Type type, int count, object? model)
    {
        if (type.IsArray)
        {
            return new TItem[count];
        }

        var comparer = ComparerOf(model);
        var withComparer = type.GetConstructors().FirstOrDefault(constructor => constructor.GetParameters() is [var only] && IsComparer(only, comparer));
        return withComparer?.Invoke([comparer]) ?? Activator.CreateInstance(type)!;
    }

    public static void Fill(object collection, List<TItem> items)
    {
        switch (collection)
        {
            case TItem[] array:
                items.CopyTo(array);
                break;
            case ICollection<TItem> typed:
                typed.Clear();
                items.ForEach(typed.Add);
                break;
            case IDictionary entries:
                items.Cast<KeyValuePair<object, object?>>().ToList().ForEach(entry => entries.Add(entry.Key, entry.Value));
                break;
            default:
                items.ForEach(item => ((IList)collection).Add(item));
                break;
        }
    }

    /// <summary>Makes a collection that takes all its items at once.</summary>
    public static object From(Type type, List<TItem> items, object? model)
    {
        if (type.Name.Contains("Stack", StringComparison.Ordinal) && TypeNames.IsFromFramework(type))
        {
            items.Reverse();
        }

        var comparer = ComparerOf(model);
        var factory = FactoriesOf(type).FirstOrDefault(candidate => candidate.GetParameters().All(parameter => SourceFor(parameter) is not null || parameter.IsOptional || IsComparer(parameter, comparer)))
            ?? throw new NotSupportedException("It has no public constructor that takes its items. Register a converter for it.");
        object?[] arguments = [.. factory.GetParameters().Select(parameter => SourceFor(parameter) is { } source ? Filled(source) : IsComparer(parameter, comparer) ? comparer : null)];
        return factory is ConstructorInfo constructor ? constructor.Invoke(arguments) : factory.Invoke(null, arguments)!;

        object Filled(Type source)
        {
            var collection = Empty(source, items.Count, model);
            Fill(collection, items);
            return collection;
        }
    }

    // Immutable and frozen collections are made by a static class of the same name.
    private static MethodBase[] FactoriesOf(Type type) => Factories.GetOrAdd(type, static type =>
    {
        var companion = type.IsGenericType && TypeNames.IsFromFramework(type) ? type.Assembly.GetType(TypeNames.OfDefinition(type.GetGenericTypeDefinition())) : null;
        var methods = (companion?.GetMethods(BindingFlags.Public | BindingFlags.Static) ?? [])
            .Where(method => method.Name is "CreateRange" or "ToFrozenSet" or "ToFrozenDictionary" && method.GetGenericArguments().Length == type.GenericTypeArguments.Length)
            .Select(method => method.MakeGenericMethod(type.GenericTypeArguments));
        return [.. methods.Concat<MethodBase>(type.GetConstructors())
            .Where(factory => factory.GetParameters().Count(parameter => SourceFor(parameter) is not null) == 1)
            .Where(factory => factory.GetParameters().Length <= 2)
            .OrderByDescending(factory => factory.GetParameters().Length)];
    });

    private static Type? SourceFor(ParameterInfo parameter) => MutableClasses.Append(typeof(TItem[])).FirstOrDefault(parameter.ParameterType.IsAssignableFrom);

    private static bool IsComparer(ParameterInfo parameter, object? comparer) => parameter.ParameterType.IsInstanceOfType(comparer);

    private static object? ComparerOf(object? model) => model?.GetType().GetProperties().FirstOrDefault(property => property.Name is "Comparer" or "KeyComparer")?.GetValue(model);
}
