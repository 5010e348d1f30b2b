namespace Plumbline.Pact;

/// <summary>Reads a pact file of any version.</summary>
internal static class PactReader
{
    /// <param name="root">The document.</param>
    /// <param name="isForVerifying">Whether to leave out what only a mock provider uses.</param>
    /// <exception cref="PlumblineException">The document is not a well-formed pact.</exception>
    public static PactFile Read(Value root, bool isForVerifying = false)
    {
        var (interactions, messages) = (root["interactions"], root["messages"]);
        if (!interactions.Exists && !messages.Exists)
        {
            throw PactSyntax.Error(root, "this is not a pact: it has neither \"interactions\" nor \"messages\"");
        }

        var specification = SpecificationOf(root);
        var parts = new PartReader(specification, isForVerifying);
        Interaction[] all =
        [
            .. root.OptionalArray("interactions").Items.Select(item => ReadInteraction(item, parts, isMessage: false)),
            .. root.OptionalArray("messages").Items.Select(item => ReadInteraction(item, parts, isMessage: true)),
        ];
        return new PactFile(NameOf(root, "consumer"), NameOf(root, "provider"), specification, all) { Metadata = root["metadata"], Source = root };
    }

    private static string NameOf(Value root, string party) =>
        root[party]["name"].AsText() ?? throw PactSyntax.Error(root[party].Exists ? root[party] : root, $"the pact does not name its {party}: expected \"{party}\": {{ \"name\": ... }}");

    private static PactSpecification SpecificationOf(Value root)
    {
        var metadata = root["metadata"];
        var version = new[] { metadata["pactSpecification"]["version"], metadata["pact-specification"]["version"], metadata["pactSpecificationVersion"] }
            .FirstOrDefault(value => value.IsGiven());
        if (!version.Exists)
        {
            return root["interactions"].Items.Any(item => item["type"].Exists) ? PactSpecification.V4 : PactSpecification.V3;
        }

        return version.AsText()?.Trim().TrimStart('v', 'V').Split('.')[0] switch
        {
            "1" or "2" => PactSpecification.V2,
            "3" => PactSpecification.V3,
            "4" => PactSpecification.V4,
            _ => throw PactSyntax.Error(version, $"the Pact specification {JsonText.Brief(version)} is not known; versions 1 to 4 are"),
        };
    }

    private static Interaction ReadInteraction(Value source, PartReader parts, bool isMessage)
    {
        var description = source.Object("an interaction").OptionalText("description") ?? throw PactSyntax.Error(source, "the interaction has no \"description\"");
        Interaction interaction;
        try
        {
            interaction = ReadKind(source, description, parts, isMessage);
        }
        catch (UnsupportedFeatureException unsupported)
        {
            interaction = new UnsupportedInteraction(description, unsupported.Message);
        }

        return interaction with
        {
            States = ReadStates(source),
            Key = source.OptionalText("key"),
            Pending = source["pending"].IsGiven() && (source["pending"].Kind == ValueKind.Boolean ? source["pending"].IsTrue : throw PactSyntax.Wrong(source["pending"], "\"pending\"", "true or false")),
            Comments = source["comments"],
            Source = source,
        };
    }

    private static Interaction ReadKind(Value source, string description, PartReader parts, bool isMessage)
    {
        if (source["pluginConfiguration"].Members.Select(plugin => plugin.Name).FirstOrDefault() is { } plugin)
        {
            throw new UnsupportedFeatureException($"it needs the plugin {JsonText.Quote(plugin)}");
        }

        return (source.OptionalText("type") ?? (isMessage ? "Asynchronous/Messages" : "Synchronous/HTTP")) switch
        {
            "Asynchronous/Messages" => new MessageInteraction(description, parts.ReadMessage(source)),
            "Synchronous/HTTP" when source.OptionalText("transport") is { } transport && transport.ToLowerInvariant() is not ("" or "http" or "https") =>
                throw new UnsupportedFeatureException($"it needs the transport {JsonText.Quote(transport)}"),
            "Synchronous/HTTP" => new HttpInteraction(description, parts.ReadRequest(source.Required("request", "the interaction")), parts.ReadResponse(source.Required("response", "the interaction"))),
            "Synchronous/Messages" => throw new UnsupportedFeatureException("it is a synchronous message"),
            var type => throw new UnsupportedFeatureException($"its type {JsonText.Quote(type)} is not known"),
        };
    }

    private static ProviderState[] ReadStates(Value source)
    {
        var states = new[] { source["providerStates"], source["providerState"], source["provider_state"] }.FirstOrDefault(value => value.IsGiven());
        IEnumerable<Value> each = states.Kind == ValueKind.Array ? states.Items : states.Exists ? [states] : [];
        return [.. each.Where(state => state.IsGiven() && state["name"].Kind != ValueKind.Null).Select(ReadState).Where(state => state.Name.Length > 0)];
    }

    private static ProviderState ReadState(Value state) => state.AsString() is { } name
        ? new ProviderState(name)
        : new ProviderState(state.Object("a provider state").RequiredText("name", "the provider state"), state.OptionalObject("params"));
}
