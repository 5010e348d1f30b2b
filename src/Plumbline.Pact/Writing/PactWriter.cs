using System.Globalization;
using System.IO.Hashing;
using static Plumbline.Pact.JsonShape;

namespace Plumbline.Pact;

/// <summary>Turns the model into a pact file. The same interactions give the same bytes, in whatever order they come.</summary>
internal static class PactWriter
{
    public static byte[] Write(PactFile pact) => Write(pact, InteractionsOf(pact));

    /// <summary>The pact with these interactions in place of its own.</summary>
    public static byte[] Write(PactFile pact, IEnumerable<WrittenInteraction> interactions)
    {
        WrittenInteraction[] ordered = [.. interactions.OrderBy(each => each.Description, StringComparer.Ordinal).ThenBy(each => each.Identity.Text, StringComparer.Ordinal)];
        var isMessages = pact.Specification == PactSpecification.V3 && ordered.Any(each => each.IsMessage);
        var version = pact.Specification switch { PactSpecification.V2 => "2.0.0", PactSpecification.V3 => "3.0.0", _ => "4.0" };
        var frame = Indented(Object(
            ("consumer", Object(("name", Text(pact.Consumer)))),
            ("provider", Object(("name", Text(pact.Provider)))),
            (isMessages ? "messages" : "interactions", Value.ArrayOf([])),
            ("metadata", Object(("pactSpecification", Object(("version", Text(version))))))));
        return Fill(frame, [.. ordered.Select(each => each.Indented)], "\n  "u8);
    }

    public static WrittenInteraction[] InteractionsOf(PactFile pact) => [.. pact.Interactions.Select(interaction => new WrittenInteraction(ToJson(interaction, pact.Specification)))];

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

    private static (string, Value) StatesOf(Interaction interaction, PactSpecification version) =>
        version == PactSpecification.V2 ? ("providerState", Text(interaction.States is [var state, ..] ? state.Name : null))
        : ("providerStates", UnlessEmpty(Value.ArrayOf(interaction.States.Select(each => Object(("name", Text(each.Name)), ("params", UnlessEmpty(each.Parameters)))))));
}
