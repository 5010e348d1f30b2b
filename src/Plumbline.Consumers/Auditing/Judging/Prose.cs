using System.Text.RegularExpressions;

namespace Plumbline.Consumers;

/// <summary>What a contract promises in words, where OpenAPI has no keyword for it, and what names suggest.</summary>
internal static partial class Prose
{
    public static bool PromisesOrder(string text) => Ordered().IsMatch(text) && !Unordered().IsMatch(text);

    /// <summary>Whether the text has the value as a word or a phrase of its own.</summary>
    public static bool Mentions(string text, string value, StringComparison comparison = StringComparison.Ordinal)
    {
        for (var at = value.Length == 0 ? -1 : text.IndexOf(value, comparison); at >= 0; at = text.IndexOf(value, at + 1, comparison))
        {
            if ((at == 0 || !char.IsLetterOrDigit(text[at - 1])) && (at + value.Length == text.Length || !char.IsLetterOrDigit(text[at + value.Length])))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether text or a pattern has three letters in a row.</summary>
    public static bool HasWords(string text) => Enumerable.Range(0, Math.Max(text.Length - 2, 0)).Any(at => text.Skip(at).Take(3).All(char.IsLetter));

    /// <summary>A name without its case and its separators.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool NamesSorting(string name) => Plain(name) is "order" or "orderby" or "ordering" || Plain(name).StartsWith("sort", StringComparison.Ordinal);

    public static bool NamesPageSize(string name) => Plain(name) is "limit" or "size" or "pagesize" or "perpage" or "top" or "take" or "count" or "max" or "maxresults";

    public static bool NamesCount(string name) => Plain(name) is "total" or "xtotal" or "totalitems" or "totalelements" or "totalpages" or "pages" || Plain(name).EndsWith("count", StringComparison.Ordinal);

    public static bool NamesId(string name) => Plain(name) is "id" or "uuid" || name is [.., 'I', 'd' or 'D'] or [.., '_' or '-', 'i', 'd'];

    public static bool NamesMessage(string name) => Plain(name) is "error" or "errors" or "detail" or "msg" or "errordescription" || Plain(name).EndsWith("message", StringComparison.Ordinal);

    [GeneratedRegex(@"\b(sorted|ordered (by|from)|in (the|\w+(al|ing)) order\b|in order of|same order|ascending|descending|(\w+est|recent) (\w+ )?first|chronological|alphabetical)", RegexOptions.IgnoreCase)]
    private static partial Regex Ordered();

    [GeneratedRegex(@"\b(no (particular|specific|defined|guaranteed) order|(not|be) (sorted|ordered)|any order)", RegexOptions.IgnoreCase)]
    private static partial Regex Unordered();
}
