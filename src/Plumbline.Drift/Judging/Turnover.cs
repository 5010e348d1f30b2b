using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Recognises a map that too few samples showed as one, when its keys are replaced by others of the same kind.</summary>
internal static class Turnover
{
    private const int MostObjects = 2;
    private const int FewestRecords = 3;

    /// <param name="learned">The baseline's objects.</param>
    /// <param name="missing">Its fields that are gone.</param>
    /// <param name="added">The fields that came.</param>
    public static bool Explains(LearnedObject learned, IReadOnlyDictionary<string, Learned> missing, IReadOnlyDictionary<string, Learned> added)
    {
        if (learned.Count > MostObjects || missing.Count == 0 || added.Count == 0
            || missing.Values.First() is not { IsXml: false } typical || !learned.Fields.Values.Concat(added.Values).All(typical.IsLike))
        {
            return false;
        }

        var areRecords = typical.Kinds is [ValueKind.Object];
        List<string> names = [.. learned.Fields.Keys, .. added.Keys];
        if (names.All(name => name.Any(char.IsAsciiDigit)) && names.DistinctBy(MapKeys.StemOf).Count() == 1)
        {
            return areRecords || missing.Count > 1;
        }

        return areRecords && missing.Count >= FewestRecords && !missing.Keys.Take(FewestRecords).Any(old => added.Keys.Any(fresh => Renames.AreAlike(old, fresh)));
    }
}
