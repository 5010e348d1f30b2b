using Bogus;
using Bogus.DataSets;

namespace Plumbline.Mock;

/// <summary>Bogus's data sets, for one thread. Its own <c>Faker</c> gathers them by reflection, which a native build cannot do.</summary>
internal sealed class Lexicon
{
    [ThreadStatic]
    private static Lexicon? _ofThread;

    public Name Name { get; } = new();

    public Internet Internet { get; } = new();

    public Address Address { get; } = new();

    public Company Company { get; } = new();

    public Commerce Commerce { get; } = new();

    public Lorem Lorem { get; } = new();

    public Randomizer Random => Lorem.Random;

    public static Lexicon With(Randomizer random)
    {
        var lexicon = _ofThread ??= new Lexicon();
        if (lexicon.Random != random)
        {
            Array.ForEach<DataSet>([lexicon.Name, lexicon.Internet, lexicon.Address, lexicon.Company, lexicon.Commerce, lexicon.Lorem], set => set.Random = random);
        }

        return lexicon;
    }
}
