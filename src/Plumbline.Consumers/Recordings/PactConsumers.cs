using Plumbline.Pact;

namespace Plumbline.Consumers;

/// <summary>Gathers pacts by their consumer. A second pact between the same two is another version of it, and goes by its file too.</summary>
internal sealed class PactConsumers
{
    private readonly Dictionary<string, Consumer> _byName = [];
    private readonly HashSet<(string Consumer, string Provider)> _pairs = [];

    public Consumer Add(PactFile pact, string file)
    {
        var name = _pairs.Add((pact.Consumer, pact.Provider)) ? pact.Consumer : $"{pact.Consumer} ({file})";
        var consumer = _byName.GetValueOrDefault(name) ?? (_byName[name] = new Consumer(name));
        PactCalls.Read(pact, consumer);
        return consumer;
    }
}
