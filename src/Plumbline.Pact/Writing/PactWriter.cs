using System.Globalization;
using System.IO.Hashing;
using static Plumbline.Pact.JsonShape;

namespace Plumbline.Pact;

/// <summary>Turns the model into a pact file. The same interactions give the same bytes, in whatever order they come.</summary>
internal static class PactWriter
{
    public static byte[] Write(PactFile pact) =>
        Write(pact.Consumer, pact.Provider, pact.Specification, pact.Interactions.Select(interaction => ToJson(interaction, pact.Specification)));

    /// <summary>Takes interactions as <see cref="ToJson"/> gives them.</summary>
    public static byte[] Write(string consumer, string provider, PactSpecification version, IEnumerable<Value> interactions)
    {
        Value[] ordered = [.. interactions.OrderBy(json => json["description"].GetString(), StringComparer.Ordinal).ThenBy(json => IdentityOf(json).ToString(), StringComparer.Ordinal)];
        var isMessages = version == PactSpecification.V3 && ordered.Any(IsMessage);
        return Indented(Object(
            ("consumer", Object(("name", Text(consumer)))),
            ("provider", Object(("name", Text(provider)))),
            (isMessages ? "messages" : "interactions", Value.ArrayOf(ordered)),
            ("metadata", Object(("pactSpecification", Object(("version", Text(version switch { PactSpecification.V2 => "2.0.0", PactSpecification.V3 => "3.0.0", _ => "4.0" }))))))));
    }

    /// <exception cref="PlumblineException">The interaction is of a kind that the model does not hold.</exception>
    public static Value ToJson(Interaction interaction, PactSpecification version)
    {
        var parts = new PartWriter(version);
        var (type, members) = interaction switch
        {
            HttpInteraction http => ("Synchronous/HTTP", [("request", parts.Request(http.Request)), ("response", parts.Response(http.Response))]),
            MessageInteraction message => ("Asynchronous/Messages", parts.Message(message.Message)),
            _ => throw new PlumblineException($"{JsonText.Quote(interaction.Description)} is neither an HTTP interaction nor a message, and cannot be written"),
        };
        (string, Value)[] heading = [("description", Text(interaction.Description)), StatesOf(interaction, version)];
        if (version < PactSpecification.V4)
        {
            return Object([.. heading, .. members]);
        }

        // The key leaves the content out, so that it names the same interaction from one version of the consumer to the next.
        var key = interaction.Key ?? XxHash3.HashToUInt64(Utf8Text.Encode(type + Object(heading).ToString())).ToString("x16", CultureInfo.InvariantCulture);
        return Object([("type", Text(type)), ("key", Text(key)), .. heading, ("pending", Value.Of(interaction.Pending)), ("comments", interaction.Comments), .. members]);
    }

    /// <summary>What no two interactions of a pact may share.</summary>
    public static Value IdentityOf(Value json) =>
        Object(("description", json["description"]), ("state", json["providerState"]), ("states", json["providerStates"]), ("isMessage", Value.Of(IsMessage(json))));

    public static bool IsMessage(Value json) => !json["request"].Exists;

    private static (string, Value) StatesOf(Interaction interaction, PactSpecification version) =>
        version == PactSpecification.V2 ? ("providerState", Text(interaction.States is [var state, ..] ? state.Name : null))
        : ("providerStates", UnlessEmpty(Value.ArrayOf(interaction.States.Select(each => Object(("name", Text(each.Name)), ("params", UnlessEmpty(each.Parameters)))))));
}
