using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Diff;

/// <summary>The types that a delta may name. A name is only ever looked up here, never given to the runtime to load.</summary>
[RequiresUnreferencedCode(ObjectDiff.UsesReflection)]
[RequiresDynamicCode(ObjectDiff.UsesReflection)]
internal sealed class AllowList
{
    // A generic type can declare ever larger types, and the runtime never frees a type that a delta made it construct.
    private const int LongestName = 2000;
    private const int MostNesting = 8;

    private static readonly Dictionary<(string Name, int Arity), Type> Containers = new[]
    {
        typeof(List<>), typeof(LinkedList<>), typeof(Queue<>), typeof(Stack<>), typeof(HashSet<>), typeof(SortedSet<>),
        typeof(Dictionary<,>), typeof(SortedDictionary<,>), typeof(SortedList<,>), typeof(OrderedDictionary<,>), typeof(KeyValuePair<,>),
        typeof(Collection<>), typeof(ObservableCollection<>), typeof(ReadOnlyCollection<>), typeof(ReadOnlySet<>), typeof(ReadOnlyDictionary<,>),
        typeof(ConcurrentDictionary<,>), typeof(ConcurrentQueue<>), typeof(ConcurrentStack<>), typeof(ConcurrentBag<>),
        typeof(ImmutableArray<>), typeof(ImmutableList<>), typeof(ImmutableQueue<>), typeof(ImmutableStack<>), typeof(ImmutableHashSet<>),
        typeof(ImmutableSortedSet<>), typeof(ImmutableDictionary<,>), typeof(ImmutableSortedDictionary<,>), typeof(FrozenSet<>), typeof(FrozenDictionary<,>),
        typeof(IEnumerable<>), typeof(IList<>), typeof(IReadOnlyList<>), typeof(IDictionary<,>), typeof(IReadOnlyDictionary<,>), typeof(Nullable<>),
        typeof(ValueTuple<>), typeof(ValueTuple<,>), typeof(ValueTuple<,,>), typeof(ValueTuple<,,,>), typeof(ValueTuple<,,,,>), typeof(ValueTuple<,,,,,>),
        typeof(ValueTuple<,,,,,,>), typeof(ValueTuple<,,,,,,,>), typeof(Tuple<>), typeof(Tuple<,>), typeof(Tuple<,,>), typeof(Tuple<,,,>),
        typeof(Tuple<,,,,>), typeof(Tuple<,,,,,>), typeof(Tuple<,,,,,,>), typeof(Tuple<,,,,,,,>),
    }.ToDictionary(type => (TypeNames.OfDefinition(type), type.GetGenericArguments().Length));

    private readonly Dictionary<string, Type> _types = [];

    public AllowList(TypePlans plans, ObjectOptions options, Type root)
    {
        var pending = new Queue<Type>([.. options.AllowedTypes, root, typeof(object), .. options.Converters.Select(converter => converter.Type), .. ScalarPlans.Types]);
        while (pending.TryDequeue(out var type))
        {
            if (!type.ContainsGenericParameters && plans.For(type) is { Name.Length: <= LongestName } plan && _types.TryAdd(plan.Name, type))
            {
                foreach (var declared in plan.DeclaredTypes)
                {
                    pending.Enqueue(declared);
                }
            }
        }
    }

    public Type? Find(string name) => name.Length <= LongestName ? Find(name, 0) : null;

    private Type? Find(string name, int nesting)
    {
        if (_types.TryGetValue(name, out var type) || nesting == MostNesting)
        {
            return type;
        }

        if (name.EndsWith(']') && name.LastIndexOf('[') is > 0 and var bracket && name[(bracket + 1)..^1] is var commas && commas.All(letter => letter == ','))
        {
            var item = Find(name[..bracket], nesting + 1);
            return commas.Length == 0 ? item?.MakeArrayType() : item?.MakeArrayType(commas.Length + 1);
        }

        if (!name.EndsWith('>') || name.IndexOf('<') is not (> 0 and var open))
        {
            return null;
        }

        var arguments = SplitArguments(name[(open + 1)..^1]).Select(argument => Find(argument, nesting + 1)).ToArray();
        return !arguments.Contains(null) && Containers.TryGetValue((name[..open], arguments.Length), out var container) ? container.MakeGenericType(arguments!) : null;
    }

    private static IEnumerable<string> SplitArguments(string list)
    {
        var (start, depth) = (0, 0);
        for (var position = 0; position < list.Length; position++)
        {
            depth += list[position] is '<' or '[' ? 1 : list[position] is '>' or ']' ? -1 : 0;
            if (list[position] == ',' && depth == 0)
            {
                yield return list[start..position];
                start = position + 1;
            }
        }

        yield return list[start..];
    }
}
