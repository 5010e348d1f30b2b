namespace Plumbline.Export;

/// <summary>The compiler multiplies out an intersection of unions, and fails at 100,000 cases. This keeps types well below that.</summary>
internal sealed class TsWidths(ExportJob job)
{
    private const long MostCases = 5_000;

    private readonly Dictionary<IntersectionType, (List<ApiType> Parts, long Width)> _intersections = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<NamedType, long> _named = [];

    /// <summary>The parts that fit. Without the others, the type allows more.</summary>
    public List<ApiType> PartsOf(IntersectionType whole) => Fitted(whole).Parts;

    private (List<ApiType> Parts, long Width) Fitted(IntersectionType whole)
    {
        if (_intersections.TryGetValue(whole, out var known))
        {
            return known;
        }

        var (parts, product) = (new List<ApiType>(), 1L);
        foreach (var part in whole.Parts)
        {
            if (WidthOf(part) is var width && (width == 1 || product == 1 || product * width <= MostCases))
            {
                parts.Add(part);
                product *= width;
            }
        }

        if (parts.Count < whole.Parts.Count)
        {
            job.Warn($"this schema's unions multiply into more than {MostCases} cases, so its TypeScript type leaves some of them out", whole.Schema.Source);
        }

        return _intersections[whole] = (parts, product);
    }

    private long WidthOf(ApiType type) => type switch
    {
        ReferenceType { Target: var target } => _named.TryGetValue(target, out var known) ? known : _named[target] = WidthOf(target.Type),
        UnionType union => Math.Min(union.Branches.Sum(branch => WidthOf(branch.Type)), MostCases),
        IntersectionType whole => Fitted(whole).Width,
        _ => 1,
    };
}
