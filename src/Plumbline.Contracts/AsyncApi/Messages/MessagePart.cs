namespace Plumbline.Contracts;

/// <summary>A part of an AsyncAPI message.</summary>
public enum MessagePart
{
    /// <summary>The payload alone.</summary>
    Payload,

    /// <summary>The application's headers, as one object.</summary>
    Headers,

    /// <summary>An object with <c>headers</c> and <c>payload</c>, as a message's examples are written.</summary>
    Both,
}
