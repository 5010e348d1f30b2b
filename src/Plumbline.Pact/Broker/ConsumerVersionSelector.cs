namespace Plumbline.Pact;

/// <summary>Says which versions of the consumers a provider must still serve. The broker judges which properties may be combined.</summary>
public sealed record ConsumerVersionSelector
{
    private static readonly string[] Texts = ["consumer", "branch", "fallbackBranch", "environment", "tag", "fallbackTag"];
    private static readonly string[] Flags = ["mainBranch", "matchingBranch", "fallbackToMainBranch", "deployed", "released", "deployedOrReleased", "latest"];

    /// <summary>The one consumer that the selector applies to.</summary>
    public string? Consumer { get; init; }

    /// <summary>The latest version on each consumer's main branch.</summary>
    public bool MainBranch { get; init; }

    /// <summary>The latest version on this branch.</summary>
    public string? Branch { get; init; }

    /// <summary>The latest version on the branch that is named as the provider's is.</summary>
    public bool MatchingBranch { get; init; }

    /// <summary>The branch to use where <see cref="Branch"/> has no pact.</summary>
    public string? FallbackBranch { get; init; }

    /// <summary>Whether to use the main branch where <see cref="Branch"/> has no pact.</summary>
    public bool FallbackToMainBranch { get; init; }

    /// <summary>The versions that are now deployed.</summary>
    public bool Deployed { get; init; }

    /// <summary>The versions that are released and still supported.</summary>
    public bool Released { get; init; }

    /// <summary>Both of those.</summary>
    public bool DeployedOrReleased { get; init; }

    /// <summary>The one environment that counts.</summary>
    public string? Environment { get; init; }

    /// <summary>The versions with this tag.</summary>
    public string? Tag { get; init; }

    /// <summary>The tag to use where <see cref="Tag"/> has no pact.</summary>
    public string? FallbackTag { get; init; }

    /// <summary>Whether only the latest of those versions counts.</summary>
    public bool Latest { get; init; }

    /// <summary>Reads the broker's own notation: one JSON object, such as <c>{"mainBranch":true}</c>, or a list of them.</summary>
    /// <exception cref="PlumblineException">The text is not that, or has an unknown key.</exception>
    public static IReadOnlyList<ConsumerVersionSelector> Parse(string json)
    {
        var root = Document.Parse(json, "<selector>", new ReadOptions { Format = DocumentFormat.Json }).Root;
        return root.Kind == ValueKind.Array ? [.. root.Items.Select(Read)] : [Read(root)];
    }

    internal Value ToJson() => WireJson.Object(
    [
        .. Texts.Zip([Consumer, Branch, FallbackBranch, Environment, Tag, FallbackTag], (name, text) => (name, WireJson.Text(text))),
        .. Flags.Zip([MainBranch, MatchingBranch, FallbackToMainBranch, Deployed, Released, DeployedOrReleased, Latest], (name, flag) => (name, WireJson.Flag(flag))),
    ]);

    private static ConsumerVersionSelector Read(Value json)
    {
        if (json.Kind != ValueKind.Object || json.Count == 0)
        {
            throw new PlumblineException("""a selector is a JSON object such as {"mainBranch":true}""", json.Location);
        }

        foreach (var (name, value) in json.Members)
        {
            var fault = Texts.Contains(name) ? value.Kind == ValueKind.String ? null : $"{name} takes a string"
                : Flags.Contains(name) ? value.Kind == ValueKind.Boolean ? null : $"{name} takes true or false"
                : $"a selector has no key {JsonText.Quote(name)}{Suggestion.For(name, Texts.Concat(Flags))}";
            if (fault is not null)
            {
                throw new PlumblineException(fault, json.KeyOf(name).Location);
            }
        }

        return new()
        {
            Consumer = json["consumer"].AsString(),
            Branch = json["branch"].AsString(),
            FallbackBranch = json["fallbackBranch"].AsString(),
            Environment = json["environment"].AsString(),
            Tag = json["tag"].AsString(),
            FallbackTag = json["fallbackTag"].AsString(),
            MainBranch = json["mainBranch"].IsTrue,
            MatchingBranch = json["matchingBranch"].IsTrue,
            FallbackToMainBranch = json["fallbackToMainBranch"].IsTrue,
            Deployed = json["deployed"].IsTrue,
            Released = json["released"].IsTrue,
            DeployedOrReleased = json["deployedOrReleased"].IsTrue,
            Latest = json["latest"].IsTrue,
        };
    }
}
