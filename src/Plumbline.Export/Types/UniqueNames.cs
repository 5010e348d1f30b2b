using System.Globalization;

namespace Plumbline.Export;

/// <summary>Hands out names, each once. A name that is taken gets a number, from 2.</summary>
internal sealed class UniqueNames(StringComparer comparer)
{
    private readonly Dictionary<string, int> _lastNumbers = new(comparer);

    public bool TryTake(string name) => _lastNumbers.TryAdd(name, 1);

    public string Take(string wanted)
    {
        var name = wanted;
        while (!TryTake(name))
        {
            name = wanted + (++_lastNumbers[wanted]).ToString(CultureInfo.InvariantCulture);
        }

        return name;
    }
}
