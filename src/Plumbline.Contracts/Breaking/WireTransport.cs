using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>
/// Tells a schema comparison how values travel. Outside JSON, a value that one schema refuses may arrive as one that it
/// accepts: the number 5 in a query is a fine string.
/// </summary>
internal static class WireTransport
{
    public static Transport Between(Parameter sender, Parameter receiver)
    {
        if (sender.Content is { } content && CarrierOf(content) == Carrier.Typed)
        {
            return Transport.Typed;
        }

        // A change of style is reported by itself, so here both sides use the sender's. What has no text, such as an
        // empty path segment or an empty list, was never sent as a value.
        return new(Carrier.Text,
            value => WireTrip.Carry(value, sender, SerializationChanges.Restyled(receiver, sender)) is var arrival && arrival.Outcome == WireOutcome.NoWireForm
            ? value.Count > 0 ? null : false
            : IsRefused(arrival, receiver.Schema, receiver.Required));
    }

    /// <summary>The wire excuses a value only if the sender's own description carries it whole.</summary>
    public static Transport Between(Representation sender, Representation receiver) => CarrierOf(sender) is var carrier && carrier == Carrier.Typed
        ? Transport.Typed
        : new(carrier, value => WireTrip.Carry(value, sender,
            sender).Value != value ? null : IsRefused(WireTrip.Carry(value, sender, receiver), receiver.Schema, isRequired: true));

    private static Carrier CarrierOf(Representation representation) => representation.MediaType.Syntax switch
    {
        BodySyntax.Form or BodySyntax.Multipart => Carrier.Form,
        BodySyntax.Xml => Carrier.Text,
        BodySyntax.Text or BodySyntax.Csv when !representation.Shape.Expected().Overlaps(Kinds.Object | Kinds.Array) => Carrier.Text,
        _ => Carrier.Typed,
    };

    private static bool IsRefused(Decoded arrival, SchemaNode schema, bool isRequired) => arrival.Outcome switch
    {
        WireOutcome.Read => arrival.Faults.Count > 0 || !Validator.IsValid(schema, arrival.Value),
        WireOutcome.Absent => isRequired,
        _ => true,
    };
}
