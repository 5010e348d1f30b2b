using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Combines the choices that parameters and the body's top fields offer: all combinations when they are few, else every pair and triple.</summary>
internal static class Combinations
{
    private const int MostRequests = 160;
    private const int MostFactors = 14;
    private const int MostLevels = 6;
    private const int Candidates = 12;

    public static IEnumerable<Draft> Of(OperationPlan plan)
    {
        var factors = plan.Trials.Where(trials => IsFactor(trials.Site, plan)).Select(LevelsOf).Where(levels => levels.Count > 1).Take(MostFactors).ToList();
        int[] sizes = [.. factors.Select(levels => levels.Count)];
        var rows = factors.Count < 2 ? [] : sizes.Aggregate(1.0, (product, size) => product * size) <= MostRequests ? Every(sizes) : Covering(sizes);
        return rows.Select(row => factors.Zip(row).Aggregate(plan.Base, (draft, pair) => pair.First[pair.Second](draft)) with { IsEdgy = true });
    }

    private static bool IsFactor(Site site, OperationPlan plan) =>
        site.Media is null ? site is { Parent: null, In: not ParameterLocation.Path } : site.Media == plan.Base.Media && site is { Parent.Parent: null, Branch: null };

    private static List<Func<Draft, Draft>> LevelsOf(SiteTrials trials)
    {
        var site = trials.Site;
        var isListed = site.Shape.Values is not null || site.Usual.Kind == ValueKind.Boolean;
        var numbers = trials.Inside.Where(trial => trial is { Value.Kind: ValueKind.Number, IsEdgy: false }).OrderBy(trial => trial.Value.GetNumber()).ToList();
        var values = isListed ? trials.Inside.Take(MostLevels)
            : numbers is [var least, .., var most] ? [least, most]
            : trials.Inside.Where(trial => trial.Value is { Kind: ValueKind.Array, Count: 0 });
        return
        [
            .. site.IsOptional ? [draft => draft.With(site.Spot, default)] : Array.Empty<Func<Draft, Draft>>(),
            .. isListed ? [] : new Func<Draft, Draft>[] { site.Include },
            .. values.Where(trial => isListed || trial.Value != site.Usual).Select(trial => (Func<Draft, Draft>)(draft => site.Place(draft, trial))),
        ];
    }

    private static IEnumerable<int[]> Every(int[] sizes) =>
        sizes.Aggregate((IEnumerable<int[]>)[[]], (rows, size) => rows.SelectMany(row => Enumerable.Range(0, size).Select(level => (int[])[.. row, level])));

    /// <summary>Greedily takes the row that adds the most new triples, among a few drawn from a fixed seed, until rows stop adding any.</summary>
    private static IEnumerable<int[]> Covering(int[] sizes)
    {
        var (choices, covered) = (new Schema.Choices(0), new HashSet<int>());
        for (var count = 0; count < MostRequests; count++)
        {
            var (row, fresh) = Enumerable.Range(0, Candidates).Select(_ => Array.ConvertAll(sizes, choices.Next))
                .Select(candidate => (Row: candidate, Fresh: Triples(candidate).Count(triple => !covered.Contains(triple)))).MaxBy(candidate => candidate.Fresh);
            if (fresh > 0)
            {
                covered.UnionWith(Triples(row));
                yield return row;
            }
        }
    }

    private static IEnumerable<int> Triples(int[] row)
    {
        int Code(int factor) => (factor * 16) + row[factor];
        for (var a = 0; a < row.Length; a++)
        {
            for (var b = a + 1; b < row.Length; b++)
            {
                for (var c = b; c < row.Length; c++)
                {
                    yield return (Code(a) << 16) | (Code(b) << 8) | Code(c);
                }
            }
        }
    }
}
