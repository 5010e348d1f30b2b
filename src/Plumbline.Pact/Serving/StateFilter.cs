using Plumbline.Schema;

namespace Plumbline.Pact;

/// <summary>Picks interactions by their provider states.</summary>
internal static class StateFilter
{
    /// <summary>A state's whole name comes before a pattern, since "a book" is also found in "not a book".</summary>
    public static List<HttpInteraction> Select(List<HttpInteraction> interactions, string wanted)
    {
        var named = interactions.FindAll(interaction => interaction.States.Any(state => state.Name == wanted));
        return named.Count > 0 || !Pattern.TryParse(wanted, out var pattern, out _) ? named
            : interactions.FindAll(interaction => interaction.States.Any(state => IsMatch(pattern, state.Name)));
    }

    public static string NoneHas(string wanted, List<HttpInteraction> interactions)
    {
        List<string> names = [.. interactions.SelectMany(interaction => interaction.States, (_, state) => JsonText.Quote(state.Name)).Distinct()];
        return $"no interaction has the provider state {JsonText.Quote(wanted)}; "
            + (names.Count == 0 ? "none has a state" : $"the states are {string.Join(", ", names.Take(20))}{(names.Count > 20 ? " and more" : "")}");
    }

    private static bool IsMatch(Pattern pattern, string name)
    {
        try
        {
            return pattern.IsMatch(Utf8Text.Encode(name));
        }
        catch (PatternBudgetException)
        {
            return false;
        }
    }
}
