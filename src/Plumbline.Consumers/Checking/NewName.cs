using System.Text.RegularExpressions;
using Plumbline.Drift;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The name that a contract seems to have for a field or parameter which it lacks.</summary>
/// <param name="Text">After a move into a nested object, the way there: <c>address.city</c>.</param>
/// <param name="IsCertain">True where the evidence is strong and no other name has as much. Never after a move.</param>
internal sealed partial record NewName(string Text, bool IsCertain)
{
    private const int LongestName = 100;
    private const int Strong = 4;
    private const Kinds Containers = Kinds.Object | Kinds.Array;

    private static readonly string[] FormerKeys =
        ["xrenamedfrom", "xpreviousname", "xpreviousnames", "xoldname", "xformername", "xformerly", "xreplaces", "xalias", "xaliases", "xdeprecatedname"];

    private static readonly string[] EmptyWords = ["the", "has", "count", "date", "time", "type", "url", "name", "number", "code"];

    /// <param name="old">The consumer's name.</param>
    /// <param name="names">The contract's names at that place.</param>
    /// <param name="written">What the contract writes of a name.</param>
    /// <param name="isUsed">Whether the consumer uses a name as well, which makes it an unlikely successor.</param>
    /// <param name="fits">Whether a name's type suits the consumer's use, which decides among names that are equally alike.</param>
    public static NewName? For(string old, IEnumerable<string> names, Func<string, IEnumerable<Value>> written, Func<string, bool> isUsed, Func<string, bool>? fits = null)
    {
        var best = names.Where(name => name != old && old.Length <= LongestName && name.Length <= LongestName)
            .Select(name => (Name: name, Strength: written(name).Any(source => Succeeds(source, old)) ? Strong + 2 : Likeness(old, name)))
            .Where(candidate => candidate.Strength > (isUsed(candidate.Name) ? Strong - 1 : 0))
            .GroupBy(candidate => candidate.Strength, candidate => candidate.Name).MaxBy(equals => equals.Key);
        return best is null || (best.Key == 1 && best.Count() > 1) ? null
            : new NewName(best.MinBy(name => (fits?.Invoke(name) == false, Suggestion.Distance(old, name)))!, best.Key >= Strong && best.Count() == 1);
    }

    /// <summary>The new name of a field that an object lacks, in that object or in one within it. A field has parts where the consumer takes it for an object or a list.</summary>
    public static NewName? In(Spot owner, string old, Func<string, bool> isUsed, bool hasParts)
    {
        var beside = For(old, owner.FieldNames, name => owner.Variants.SelectMany(variant => Spot.WrittenFor(variant, name)), isUsed,
            name => owner.Field(name)?.Kinds.Overlaps(hasParts ? Containers : ~(Containers | Kinds.Null)) == true);
        if (beside is { IsCertain: true })
        {
            return beside;
        }

        // Nearly every object has an id and a name, so finding one within says little, unless that object is an envelope.
        var plain = Names.Plain(old);
        var moved = owner.FieldNames.SelectMany(outer => (owner.Field(outer)?.FieldNames ?? [])
            .Where(inner => Names.Plain(outer + inner) == plain || (Names.Plain(inner) == plain && (beside is null || plain is not ("id" or "name"))))
            .Select(inner => $"{outer}.{inner}")).Take(2).ToList();
        return moved is [var only] ? new NewName(only, IsCertain: false) : beside;
    }

    /// <summary>To follow a message.</summary>
    public static string Phrase(NewName? name) => name is null ? "" : name.IsCertain ? $"; it is called {name.Text}" : $"; did you mean {name.Text}?";

    private static int Likeness(string old, string name)
    {
        var (one, other) = (Names.Plain(old), Names.Plain(name));
        return one.Length == 0 ? 0
            : one == other ? Strong + 1
            : IsSlip(one, other) ? Strong
            : Names.Singular(one) == Names.Singular(other) ? 3
            : Renames.AreAlike(old, name) ? 2
            : Names.WordsOf(old).Intersect(Names.WordsOf(name)).Any(word => word.Length > 2 && !EmptyWords.Contains(word)) ? 1
            : 0;
    }

    /// <summary>Two letters swapped, or one dropped within a long word. A changed letter often makes another word, as with state and stage.</summary>
    private static bool IsSlip(string one, string other)
    {
        var (shorter, longer) = one.Length <= other.Length ? (one, other) : (other, one);
        var at = shorter.AsSpan().CommonPrefixLength(longer);
        return at > 0 && at < shorter.Length && char.IsLetter(longer[at]) && (shorter.Length == longer.Length
            ? longer.Length >= 5 && at + 1 < longer.Length && longer == $"{shorter[..at]}{shorter[at + 1]}{shorter[at]}{shorter[(at + 2)..]}"
            : longer.Length >= 7 && longer.Remove(at, 1) == shorter);
    }

    private static bool Succeeds(Value source, string old) =>
        source.Members.Any(member => member.Name is ['x', '-', ..] && FormerKeys.Contains(Names.Plain(member.Name)) && member.Value.Items.Append(member.Value).Any(name => old.Equals(name.AsString(), StringComparison.OrdinalIgnoreCase)))
        || (source["description"].AsString() is { } text && text.Contains(old, StringComparison.OrdinalIgnoreCase) && Former().Matches(text).Any(match => old.Equals(match.Groups["name"].Value, StringComparison.OrdinalIgnoreCase)));

    // Without quotes, "replaces text in the body" must not name a field.
    [GeneratedRegex("""\b(renamed\s+from|formerly|previously|replaces|supersedes|was|used\s+to\s+be)(\s+(called|named|known\s+as|the|old|field))*:?\s+([`'"](?<name>[\w-]+)[`'"]|(?<name>[\w-]+)(?=\s*([.,;)]|$|field|in\s+v)))""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Former();
}
