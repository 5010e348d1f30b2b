using Named = System.Collections.Generic.KeyValuePair<string, Plumbline.Schema.Learned>;

namespace Plumbline.Schema;

/// <summary>Finds the keys that do not look like data by themselves, from their siblings and from how they come and go.</summary>
internal static class MapEvidence
{
    private const int FewestChangingNames = 8;
    private const int FewestChangingRecords = 4;
    private const int ManyNames = 20;
    private const int ShortestRandomName = 16;
    private const int FewestToTrustCodes = 5;

    private static readonly HashSet<string> Languages = [.. "ar bg cs da de el en es fa fi fr he hi hu id it ja ko nb nl no pl pt ro ru sk sv th tr uk vi zh".Split(' ')];
    private static readonly HashSet<string> Currencies = [.. "AUD BRL BTC CAD CHF CNY CZK DKK ETH EUR GBP HKD INR JPY KRW MXN NOK NZD PLN SEK SGD USD ZAR".Split(' ')];

    /// <param name="named">The names that were counted as fields.</param>
    /// <param name="entries">The values under the names that can only be keys.</param>
    /// <param name="objects">The number of objects.</param>
    public static IEnumerable<string> KeysAmong(List<Named> named, Learned entries, long objects)
    {
        if (named.Count == 0)
        {
            return [];
        }

        if (entries.Seen > 0)
        {
            return named.Where(field => CouldBeGenerated(field.Key) && field.Value.IsLike(entries)).Select(field => field.Key);
        }

        var optional = named.FindAll(field => field.Value.Seen < objects);
        var isMap = AreNumberedAlike(named) || (optional.Count == named.Count && KeepChanging(optional, objects))
            || (AreCodes(named) && (optional.Count > 0 || objects < FewestToTrustCodes));
        return isMap ? named.Select(field => field.Key) : [];
    }

    private static bool CouldBeGenerated(string name) =>
        name.Any(char.IsAsciiDigit) || (name.Length >= ShortestRandomName && name.Count(char.IsAsciiLetterUpper) * 4 >= name.Length && name.Any(char.IsAsciiLetterLower));

    /// <summary>Whether the names are languages or currencies.</summary>
    private static bool AreCodes(List<Named> named) => named.Count > 1 && HaveOneType(named)
        && (named.TrueForAll(field => field.Key.Split('-', '_') is [var language, .. var region]
            && Languages.Contains(language) && region is [] or [{ Length: 2 or 4 } and [>= 'A' and <= 'Z', ..]])
            || (named.TrueForAll(field => field.Key.Length == 3 && field.Key.All(char.IsAsciiLetterUpper)) && named.Count(field => Currencies.Contains(field.Key)) > 1));

    private static bool AreNumberedAlike(List<Named> named) =>
        named.All(field => field.Key.Any(char.IsAsciiDigit)) && named.Any(field => MapKeys.IsNumbered(field.Key)) && HaveOneType(named);

    /// <summary>A record's optional fields recur and differ in type. A map's keys keep changing, over values that are all alike.</summary>
    private static bool KeepChanging(List<Named> optional, long objects)
    {
        if (optional.Count < FewestChangingRecords || !HaveOneType(optional))
        {
            return false;
        }

        var typical = optional.Select(field => field.Value).Where(field => field.Kinds.Count > 0).MaxBy(field => field.Seen);
        var presence = (double)optional.Sum(field => field.Value.Seen) / optional.Count / objects;
        var seenOnce = (double)optional.Count(field => field.Value.Seen == 1) / optional.Count;
        return typical?.Kinds[0] switch
        {
            ValueKind.Object => presence <= 0.5 && seenOnce >= 0.4 && optional.Count(field => field.Value.IsLike(typical)) * 4 >= optional.Count * 3,
            null or ValueKind.Boolean => false,
            _ => optional.Count >= FewestChangingNames && ((presence <= 0.35 && seenOnce >= 0.5) || (presence <= 0.1 && optional.Count >= ManyNames)),
        };
    }

    private static bool HaveOneType(List<Named> named) => named.SelectMany(field => field.Value.Kinds).Distinct().Count() <= 1;
}
