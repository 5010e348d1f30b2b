namespace Plumbline.Pact;

/// <summary>A pact as it goes to a broker. Only its outline is read, so a pact that needs a plugin can be published too.</summary>
internal sealed record PactUpload(string Consumer, string Provider, Value Content)
{
    private static readonly string[] Lists = ["interactions", "messages"];

    /// <summary>A broker keeps one pact for each pair and version, so the files of one pair are merged.</summary>
    public static List<PactUpload> Read(IEnumerable<string> specs, CancellationToken cancellation) =>
    [
        .. PactPaths.Expand(specs).Select(path => Of(Input.From(path).Read(new ReadOptions { Format = DocumentFormat.Json }, cancellation).Root))
            .GroupBy(pact => (pact.Consumer, pact.Provider), (_, pacts) => Merge([.. pacts])),
    ];

    private static PactUpload Of(Value root) => Lists.Any(list => root[list].Kind == ValueKind.Array)
        ? new(NameIn(root, "consumer"), NameIn(root, "provider"), root)
        : throw new PlumblineException("this is not a pact: it has no list of interactions or messages", root.Location);

    private static string NameIn(Value root, string party) => root[party]["name"].AsString() is { } name && !string.IsNullOrWhiteSpace(name)
        ? name
        : throw new PlumblineException($"the pact does not name its {party}", (root[party].Exists ? root[party] : root).Location);

    private static PactUpload Merge(List<PactUpload> pacts)
    {
        var first = pacts[0].Content;
        if (pacts.Find(pact => SpecificationOf(pact.Content) != SpecificationOf(first)) is { } other)
        {
            throw new PlumblineException($"this pact is for the same pair as {first.Location.File}, but of another specification version", other.Content.Location);
        }

        return pacts.Count == 1 ? pacts[0] : pacts[0] with
        {
            Content = Value.ObjectOf(
            [
                .. first.Members.Where(member => !Lists.Contains(member.Name)).Select(member => (member.Name, member.Value)),
                .. Lists.Where(list => pacts.Exists(pact => pact.Content[list].Exists)).Select(list => (list, Merged(pacts.SelectMany(pact => pact.Content[list].Items)))),
            ]),
        };
    }

    private static char? SpecificationOf(Value root) => root["metadata"]["pactSpecification"]["version"].AsString()?.FirstOrDefault();

    private static Value Merged(IEnumerable<Value> interactions) => Value.ArrayOf(interactions.Distinct()
        .GroupBy(IdentityOf, (_, same) => same.ToList() is [var one, var two, ..]
            ? throw new PlumblineException($"this interaction has the description and states of the one at {one.Location}, but differs from it", two.Location)
            : same.First()));

    private static (Value, Value, Value) IdentityOf(Value interaction) => (interaction["description"], interaction["providerState"], interaction["providerStates"]);
}
