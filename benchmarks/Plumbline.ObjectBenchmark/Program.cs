// Compares two graphs of orders with ObjectDiff and with CompareNETObjects, and prints one Markdown row.
// The optional argument is the number of orders.
using System.Globalization;
using KellermanSoftware.CompareNetObjects;
using Plumbline.Diff;
using Plumbline.ObjectBenchmark;

const int Rounds = 5;

var orders = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 10_000;
var (old, @new) = (Shop.Create(orders), Shop.Create(orders).Edited());
var peer = new CompareLogic(new ComparisonConfig { MaxDifferences = int.MaxValue, AutoClearCache = false });
Func<int>[] sides = [() => ObjectDiff.Compare(old, @new).Changes.Count, () => peer.Compare(old, @new).Differences.Count];

// Long enough for the runtime to optimise both sides fully.
foreach (var side in sides)
{
    CpuMilliseconds(side, TimeSpan.FromSeconds(3));
}

// The sides take turns, so that load falls on both alike.
var rounds = Enumerable.Range(0, Rounds).Select(_ => sides.Select(side => CpuMilliseconds(side, TimeSpan.FromSeconds(0.4))).ToArray()).ToArray();
var (ours, theirs) = (Median(0), Median(1));
var version = typeof(CompareLogic).Assembly.GetName().Version!.ToString(3);
Console.WriteLine($"| Compare two object graphs of {orders:N0} orders with {Shop.Edits} edits | {ours:F1} ms | CompareNETObjects {version}: {theirs:F0} ms | {theirs / ours:F1} |");

double Median(int side) => rounds.Select(round => round[side]).Order().ElementAt(Rounds / 2);

// The process's CPU time for one comparison, garbage collection included.
static double CpuMilliseconds(Func<int> countDifferences, TimeSpan atLeast)
{
    GC.Collect();
    var (start, runs) = (Environment.CpuUsage.TotalTime, 0);
    for (; Environment.CpuUsage.TotalTime - start < atLeast; runs++)
    {
        if (countDifferences() is not Shop.Edits and var found)
        {
            throw new InvalidOperationException($"One side found {found} differences, not {Shop.Edits}.");
        }
    }

    return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / runs;
}
