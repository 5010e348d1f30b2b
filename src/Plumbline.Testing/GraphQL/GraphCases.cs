using System.Collections.Immutable;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Makes the requests for one root field that are meant to be valid. For one thread.</summary>
internal sealed class GraphCases(GraphTarget target, GraphArguments arguments)
{
    private const int DeepestCovered = 3;
    private const int DeepestRandom = 4;
    private const int FieldsInOneQuery = 25;
    private const int MostSelections = 60;
    private const int MostVariations = 400;

    public GraphCase Plain() => new(target, Select(target.Field) with { Children = Leaves(target.Field.Type.Named) }) { IsOrdinary = true, UsesVariables = true };

    /// <summary>The first of each list, then the second of each, and so on, so that a limit on the whole leaves none out.</summary>
    public static IEnumerable<T> Interleave<T>(IEnumerable<IEnumerable<T>> lists)
    {
        for (var pending = new Queue<IEnumerator<T>>(lists.Select(list => list.GetEnumerator())); pending.TryDequeue(out var next);)
        {
            if (next.MoveNext())
            {
                yield return next.Current;
                pending.Enqueue(next);
            }
        }
    }

    /// <summary>A selection with one argument set or, for an undefined value, left out.</summary>
    public static GraphPick With(GraphPick pick, GraphMember argument, Value value) =>
        pick with { Arguments = pick.Arguments.RemoveAll(given => given.Name == argument.Name).AddRange(value.Exists ? [new GraphArgument(argument.Name, argument.Type, value)] : []) };

    /// <summary>For each type near the root field, queries that select all its fields.</summary>
    public IEnumerable<GraphCase> Selections() => Routes()
        .SelectMany(route => route.Type.Members.Values.Chunk(FieldsInOneQuery), (route, fields) => route.Around([.. fields.Select(Select)]))
        .Take(MostSelections).Select(root => new GraphCase(target, root) { IsOrdinary = true });

    /// <summary>Each argument changed alone: the root field's own, and then those of the fields near it.</summary>
    public IEnumerable<GraphCase> Variations()
    {
        IEnumerable<GraphPick> Varied(GraphPick pick) =>
            Interleave(pick.Field!.Arguments.Values.Select(argument => arguments.Varied(argument, pick.Field).Select(value => With(pick, argument, value))));

        var nested = Routes().Take(MostSelections).SelectMany(route => route.Type.Members.Values.Where(field => field.Arguments.Count > 0),
            (route, field) => Varied(Select(field)).Select(pick => route.Around([pick])));
        return Varied(Plain().Root).Take(MostVariations).Concat(Interleave(nested).Take(MostSelections))
            .Select((root, position) => new GraphCase(target, root) { UsesVariables = position % 2 == 0 });
    }

    public GraphCase Random(Choices choices)
    {
        var room = FieldsInOneQuery;
        return new GraphCase(target, Random(target.Field, choices, depth: 0, ref room)) { UsesVariables = choices.Chance(60) };
    }

    // Connections often insist on a page size that their schema leaves optional.
    private GraphPick Select(GraphMember field) => new(field.Name)
    {
        Field = field,
        Arguments =
        [
            .. field.Arguments.Values.Where(argument => argument.IsRequired || argument is { Name: "first", HasDefault: false })
                .Select(argument => new GraphArgument(argument.Name, argument.Type, argument.Name == "first" && argument.Type.Named.Name == "Int" ? Value.Of(3) : arguments.Ordinary(argument, field)))
                .Where(argument => argument.Value.Exists),
        ],
        Children = field.Type.Named.IsComposite ? [GraphPick.TypeName] : [],
    };

    private ImmutableList<GraphPick> Leaves(GraphType type) => !type.IsComposite ? []
        : [GraphPick.TypeName, .. type.Members.Values.Where(field => !field.Type.Named.IsComposite && field.Arguments.Count == 0).Take(FieldsInOneQuery).Select(Select)];

    /// <summary>The shortest way to each type, nearest first.</summary>
    private IEnumerable<Route> Routes()
    {
        var seen = new HashSet<GraphType> { target.Field.Type.Named };
        var pending = new Queue<Route>([new(target.Field.Type.Named, 1, children => Select(target.Field) with { Children = [GraphPick.TypeName, .. children] })]);
        while (pending.TryDequeue(out var route) && route.Type.IsComposite)
        {
            var from = route;
            yield return from;
            foreach (var possible in from.Type.PossibleTypes.Where(seen.Add))
            {
                pending.Enqueue(new(possible, from.Depth, children => from.Around([GraphPick.On(possible, children)])));
            }

            foreach (var field in from.Type.Members.Values.Where(field => from.Depth < DeepestCovered && field.Type.Named.IsComposite && seen.Add(field.Type.Named)))
            {
                pending.Enqueue(new(field.Type.Named, from.Depth + 1, children => from.Around([Select(field) with { Children = [GraphPick.TypeName, .. children] }])));
            }
        }
    }

    private GraphPick Random(GraphMember field, Choices choices, int depth, ref int room)
    {
        var pick = Select(field);
        foreach (var argument in field.Arguments.Values.Where(argument => choices.Chance(argument.IsRequired ? 80 : 40)))
        {
            pick = arguments.Random(argument, field, choices) is { Exists: true } value ? With(pick, argument, value) : pick;
        }

        var type = field.Type.Named;
        for (var count = type.IsComposite ? 1 + choices.Next(5) : 0; count > 0 && room > 0; count--)
        {
            var owner = type.PossibleTypes.Count > 0 && (type.Members.Count == 0 || choices.Chance(type.Kind == GraphKind.Object ? 10 : 50)) ? choices.Pick(type.PossibleTypes) : null;
            if ((owner ?? type).Members.Values.Where(inner => depth + 1 < DeepestRandom || !inner.Type.Named.IsComposite).ToList() is [_, ..] fields)
            {
                var (inner, number) = (choices.Pick(fields), FieldsInOneQuery - --room);

                // Two selections of one field may have different arguments, which only aliases keep apart.
                var needsAlias = owner is not null || choices.Chance(10) || pick.Children.Exists(child => child.Head == inner.Name);
                var child = Random(inner, choices, depth + 1, ref room) with { Alias = needsAlias ? $"{inner.Name}_{number}" : null, Directive = choices.Chance(8) ? Condition(choices) : null };
                pick = pick with { Children = pick.Children.Add(owner is null ? child : GraphPick.On(owner, child)) };
            }
        }

        return pick;
    }

    private GraphPick Condition(Choices choices) =>
        new(choices.Chance(50) ? "@skip" : "@include") { Arguments = [new GraphArgument("if", arguments.Condition, Value.Of(choices.Chance(50)))] };

    /// <param name="Type">Where it leads.</param>
    /// <param name="Depth">The fields on the way.</param>
    /// <param name="Around">Makes the root selection, given those on the type.</param>
    private sealed record Route(GraphType Type, int Depth, Func<GraphPick[], GraphPick> Around);
}
