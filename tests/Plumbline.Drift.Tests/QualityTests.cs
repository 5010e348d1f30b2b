using Plumbline.DriftBenchmark;

namespace Plumbline.Drift.Tests;

/// <summary>One draw of the quality benchmark, over all the real corpora. The ceilings lie a little above what is measured, to catch a regression.</summary>
public sealed class QualityTests
{
    [Theory]
    [InlineData(3, 0.50)]
    [InlineData(10, 0.20)]
    [InlineData(100, 0.03)]
    public async Task Every_planted_change_is_caught_and_few_real_documents_give_an_error(int samples, double ceiling)
    {
        var tally = new Tally();

        foreach (var folder in Directory.GetDirectories(SharedData.PathOf("corpora/schemas")))
        {
            var corpus = new Corpus(Path.Combine(folder, "instances.jsonl"));
            await new Trial(corpus, samples, seed: 1, tally).RunAsync(mostFields: int.MaxValue, TestContext.Current.CancellationToken);
        }

        Assert.True(tally.Missed == 0, string.Join('\n', tally.Notes.Where(note => note.StartsWith("missed", StringComparison.Ordinal))));
        Assert.InRange(tally.Planted, 10, int.MaxValue);
        Assert.InRange(tally.ErrorShare, 0, ceiling);
    }
}
