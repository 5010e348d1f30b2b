using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Ids and other keys that the API has given, so that later requests name things that exist. It is filled by one thread, then only read.</summary>
internal sealed class GraphKnownValues
{
    private const int MostOfOneField = 5;
    private const int LongestKey = 200;

    private readonly OrderedDictionary<(string Type, string Field), List<Value>> _values = [];

    public void Learn(GraphSchema schema, GraphExchange exchange) => Learn(schema, null, exchange.Case.Root, exchange.Reply["data"u8]);

    /// <summary>Values for an argument or an input field, the likeliest first.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="field">The field that it is, or is within, an argument of.</param>
    public IEnumerable<Value> For(string name, GraphMember field)
    {
        var result = field.Type.Named;
        IEnumerable<string> subjects = [.. result.PossibleTypes.Select(type => type.Name).Prepend(result.Name).Concat(Names.WordsOf(field.Name)).Select(Names.Singular)];
        var keys = Names.Referent(name) is { } words ? [(Names.Singular(string.Concat(words)), "id"), (Names.Singular(words[^1]), "id"), .. subjects.Select(type => (type, Names.Singular(name)))]
            : subjects.Select(type => (type, Names.Singular(name)));
        return keys.Distinct().SelectMany(key => _values.GetValueOrDefault(key) ?? []);
    }

    private void Learn(GraphSchema schema, GraphType? owner, GraphPick pick, Value data)
    {
        if (pick.IsFragment)
        {
            pick.Children.ForEach(child => Learn(schema, schema.Types.GetValueOrDefault(pick.Head.Split(' ')[^1]) ?? owner, child, data));
            return;
        }

        foreach (var value in pick.Field is null ? [] : Flatten(data[pick.Alias ?? pick.Head]).Take(MostOfOneField))
        {
            pick.Children.ForEach(child => Learn(schema, pick.Field!.Type.Named, child, value));
            if (owner is not null && value is { Kind: ValueKind.String or ValueKind.Number, Utf8.Length: <= LongestKey } && !Secrets.LooksSecret(pick.Head))
            {
                var key = (Names.Singular(owner.Name), Names.Singular(pick.Head));
                var known = _values.TryGetValue(key, out var list) ? list : _values[key] = [];
                known.AddRange(known.Count < MostOfOneField && !known.Contains(value) ? [value] : []);
            }
        }
    }

    private static IEnumerable<Value> Flatten(Value value) => value.Kind == ValueKind.Array ? value.Items.SelectMany(Flatten) : [value];
}
