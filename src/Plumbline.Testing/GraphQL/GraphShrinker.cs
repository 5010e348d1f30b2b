using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Takes selections and arguments out of a failing request, and simplifies its values, while it stays valid and still fails.</summary>
/// <param name="first">The exchange that failed.</param>
/// <param name="failure">What it showed.</param>
/// <param name="send">Sends a request and checks it; null for one that is no longer what it is meant to be.</param>
/// <param name="usual">An ordinary value for an argument of a field.</param>
internal sealed class GraphShrinker(
    GraphExchange first, Failure failure, Func<GraphCase, ValueTask<(GraphExchange Exchange, List<Failure> Failures)?>> send, Func<GraphMember, GraphMember, Value> usual)
{
    private const int MostTries = 250;
    private const int MostSlowTries = 4;

    private int _triesLeft = first.Response.TimedOut ? MostSlowTries : MostTries;

    public GraphFound Best { get; private set; } = new(failure, first, Recurs: true);

    private GraphPick Root => Best.Exchange.Case.Root;

    public async Task RunAsync()
    {
        if (!await TryAsync(Best.Exchange.Case).ConfigureAwait(false))
        {
            Best = Best with { Recurs = false };
        }
        else if (Best.Exchange.Case.Fault is null)
        {
            await ShrinkAsync([]).ConfigureAwait(false);
            _ = Best.Exchange.Case.UsesVariables && await TryAsync(Best.Exchange.Case with { UsesVariables = false }).ConfigureAwait(false);
        }
    }

    private static GraphPick Replace(GraphPick pick, ReadOnlySpan<int> path, GraphPick other) =>
        path.IsEmpty ? other : pick with { Children = pick.Children.SetItem(path[0], Replace(pick.Children[path[0]], path[1..], other)) };

    private GraphPick At(int[] path) => path.Aggregate(Root, (pick, position) => pick.Children[position]);

    private async Task ShrinkAsync(int[] path)
    {
        ValueTask<bool> ChangeAsync(Func<GraphPick, GraphPick> change) => TryAsync(Best.Exchange.Case with { Root = Replace(Root, path, change(At(path))) });

        if (At(path).Children.Exists(child => child != GraphPick.TypeName) && !await ChangeAsync(pick => pick with { Children = [GraphPick.TypeName] }).ConfigureAwait(false))
        {
            for (var position = At(path).Children.Count - 1; position >= 0 && At(path).Children.Count > 1; position--)
            {
                await ChangeAsync(pick => pick with { Children = pick.Children.RemoveAt(position) }).ConfigureAwait(false);
            }

            for (var position = 0; position < At(path).Children.Count; position++)
            {
                await ShrinkAsync([.. path, position]).ConfigureAwait(false);
            }
        }

        _ = At(path).Directive is not null && await ChangeAsync(pick => pick with { Directive = null }).ConfigureAwait(false);
        _ = At(path).Alias is not null && await ChangeAsync(pick => pick with { Alias = null }).ConfigureAwait(false);
        foreach (var given in At(path).Arguments)
        {
            var field = At(path).Field!;
            ValueTask<bool> SetAsync(Value value) => ChangeAsync(pick => GraphCases.With(pick, field.Arguments[given.Name], value));

            var ordinary = usual(field.Arguments[given.Name], field);
            if (!await SetAsync(default).ConfigureAwait(false) && given.Value != ordinary && !await SetAsync(ordinary).ConfigureAwait(false))
            {
                await new ValueShrinker(given.Value, ordinary, SetAsync).RunAsync().ConfigureAwait(false);
            }
        }
    }

    private async ValueTask<bool> TryAsync(GraphCase simpler)
    {
        if (_triesLeft <= 0 || await send(simpler).ConfigureAwait(false) is not var (exchange, failures))
        {
            return false;
        }

        _triesLeft--;
        var again = failures.Find(failure.Is);
        Best = again is null ? Best : new GraphFound(again, exchange, Recurs: true);
        return again is not null;
    }
}

/// <summary>A failure at its smallest.</summary>
/// <param name="Failure">The failure.</param>
/// <param name="Exchange">The exchange that shows it.</param>
/// <param name="Recurs">False when it came once, and not again.</param>
internal sealed record GraphFound(Failure Failure, GraphExchange Exchange, bool Recurs);
