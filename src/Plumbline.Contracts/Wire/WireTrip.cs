namespace Plumbline.Contracts;

/// <summary>Sends a value by one description and receives it by another, as when two versions of a contract meet.</summary>
internal static class WireTrip
{
    /// <summary>A path parameter is found by its position, so the caller pairs those; all others must agree in name.</summary>
    public static Decoded Carry(Value value, Parameter sender, Parameter receiver)
    {
        if (ParameterEncoder.Encode(sender, value) is not { } text)
        {
            return Decoded.NoWireForm;
        }

        var arrives = receiver.In == ParameterLocation.Header
            ? sender.Is(receiver.Name, receiver.In)
            : sender.In == receiver.In || (IsInQuery(sender) && IsInQuery(receiver));
        return arrives ? ParameterDecoder.Decode(receiver, text) : Decoded.Absent;
    }

    /// <summary>The body is labelled with the more specific of the two media types.</summary>
    public static Decoded Carry(Value value, Representation sender, Representation receiver)
    {
        var label = sender.MediaType.IsRange && sender.MediaType.Covers(receiver.MediaType) ? receiver.MediaType : sender.MediaType;
        return BodyEncoder.Encode(sender, value, label) is not { } body ? Decoded.NoWireForm
            : receiver.MediaType.Covers(body.MediaType) ? BodyDecoder.Decode(receiver, body.MediaType, body.Bytes)
            : Decoded.Malformed($"expected {receiver.MediaType}, found {body.MediaType.Essence}");
    }

    private static bool IsInQuery(Parameter parameter) => parameter.In is ParameterLocation.Query or ParameterLocation.QueryString;
}
