namespace Plumbline.Contracts;

/// <summary>Finds the value that is written at a line and column, for findings that know no more than that.</summary>
internal sealed class PlaceFinder(Document document)
{
    private int[] ByOffset => field ??= [.. Enumerable.Range(0, document.After(0)).OrderBy(index => document.Nodes[index].Offset)];

    /// <summary>The outermost value or key that starts there; undefined where none does.</summary>
    /// <param name="place">In any file.</param>
    /// <param name="isMeant">A YAML block starts where its first key does. This tells by the key's name whether it is the key that is meant.</param>
    public Value At(SourceLocation? place, Func<string, bool> isMeant)
    {
        if (place?.File != document.Name)
        {
            return default;
        }

        var (low, high) = (0, ByOffset.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var there = new Value(document, ByOffset[middle]).Location;
            (low, high) = (there.Line, there.Column).CompareTo((place.Line, place.Column)) < 0 ? (middle + 1, high) : (low, middle);
        }

        var value = new Value(document, ByOffset[low]);
        var firstKey = value.Members.Select(member => member.Key).FirstOrDefault();
        return value.Location != place ? default : firstKey.Exists && firstKey.Location == place && isMeant(firstKey.GetString()) ? firstKey : value;
    }

    /// <summary>The place of a flaw, whose message quotes the key if it is about one.</summary>
    public Value Of(Finding flaw) => At(flaw.Location, name => flaw.Message.Contains(JsonText.Quote(name), StringComparison.Ordinal));
}
