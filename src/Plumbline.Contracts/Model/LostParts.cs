namespace Plumbline.Contracts;

/// <summary>Where a flaw kept something from being read. What is missing there is unknown, not absent.</summary>
[Flags]
internal enum LostParts
{
    None = 0,
    Parameters = 1,

    /// <summary>The request body, or some of its media types or form fields.</summary>
    Body = 2,

    /// <summary>Whole statuses. A response whose status is known is kept, and has flags of its own.</summary>
    Responses = 4,
    Security = 8,
    Callbacks = 16,

    /// <summary>Of a response.</summary>
    Headers = 32,

    /// <summary>Of a response.</summary>
    Content = 64,
    WholeOperation = Parameters | Body | Responses | Security | Callbacks,
}
