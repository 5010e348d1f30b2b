namespace Plumbline;

/// <summary>The consumers that a change hits, as every format words them. Nothing is escaped yet.</summary>
internal static class HitListing
{
    public static string Name(HitEffect effect) => effect switch { HitEffect.Breaks => "breaks", HitEffect.MayBreak => "may-break", _ => "copes" };

    /// <summary>Each line that findings of one cause hit, once and the worst first, then what is not known. Empty where no consumers were given.</summary>
    public static IEnumerable<(string Label, string Text)> Of(IEnumerable<Finding> findings)
    {
        var traced = findings.Where(finding => finding.Consumers is not null).ToList();
        var hits = traced.SelectMany(finding => finding.Consumers!).OrderByDescending(hit => hit.Effect).DistinctBy(hit => (hit.Consumer, hit.Location)).ToList();
        foreach (var hit in hits)
        {
            var label = hit.Effect switch { HitEffect.Breaks => "hits", HitEffect.MayBreak => "may hit", _ => "touches" };
            var isPlain = hit.Consumer == "." || (hit.Location.File + "/").StartsWith(hit.Consumer + "/", StringComparison.Ordinal);
            yield return (label, $"{(isPlain ? "" : hit.Consumer + " at ")}{hit.Location}, which {hit.Reason}");
        }

        var doubt = traced.Select(finding => finding.ConsumersDoubt).FirstOrDefault(text => text is not null);
        if (traced.Count > 0 && hits.Count == 0)
        {
            yield return ("hits", doubt is null ? "no known consumer" : $"no known consumer, but {doubt}");
        }
        else if (doubt is not null)
        {
            yield return ("may hit", $"more, since {doubt}");
        }
    }
}
