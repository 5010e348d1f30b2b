namespace Plumbline.Pact;

/// <summary>Gives pacts and interactions names that are unique, and that stay the same from run to run where they can.</summary>
internal static class CaseNames
{
    public static IEnumerable<string> Groups(List<LoadedPact> pacts)
    {
        var counts = pacts.CountBy(pact => pact.Pair).ToDictionary();
        return Numbered(pacts.Select(pact => counts[pact.Pair] == 1 ? pact.Pair : $"{pact.Pair} ({pact.Origin})"));
    }

    public static IEnumerable<string> Of(IEnumerable<Interaction> interactions) => Numbered(interactions.Select(interaction =>
        interaction.States.Count == 0 ? interaction.Description : $"{interaction.Description}, given {string.Join(" and ", interaction.States.Select(state => state.Name))}"));

    private static IEnumerable<string> Numbered(IEnumerable<string> names)
    {
        var (taken, repeats) = (new HashSet<string>(), new Dictionary<string, int>());
        foreach (var name in names)
        {
            var unique = name;
            while (!taken.Add(unique))
            {
                unique = $"{name} ({repeats[name] = repeats.GetValueOrDefault(name, 1) + 1})";
            }

            yield return unique;
        }
    }
}
