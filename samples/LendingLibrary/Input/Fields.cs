using Microsoft.Extensions.Primitives;

namespace LendingLibrary;

/// <summary>The named values of a JSON object, a query, a form or a CSV row.</summary>
internal sealed class Fields(Dictionary<string, Field> byName)
{
    public static Fields FromText(IEnumerable<KeyValuePair<string, StringValues>> pairs) =>
        new(pairs.ToDictionary(pair => pair.Key, pair => Field.FromText(pair.Key, pair.Value)));

    public Field? Optional(string name) => byName.GetValueOrDefault(name);

    public Field Required(string name) => Optional(name) ?? throw new ProblemException(400, $"{name} is required.");

    public void AllowOnly(params string[] names)
    {
        if (byName.Keys.Except(names).Any())
        {
            throw new ProblemException(400, $"The only fields are {string.Join(", ", names)}.");
        }
    }

    /// <summary>Lets a client send back what it read: the id must be well formed, and is ignored.</summary>
    public Fields IgnoringId()
    {
        Optional("id")?.Id();
        return this;
    }
}
