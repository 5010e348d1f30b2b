namespace Plumbline.Schema;

/// <summary>The way a message travels, which decides what <c>readOnly</c> and <c>writeOnly</c> mean and what breaks it.</summary>
public enum Direction
{
    /// <summary>Towards the provider: a request, or the reply to a callback.</summary>
    Request,

    /// <summary>Away from the provider: a response, a callback, a webhook or an event.</summary>
    Response,
}
