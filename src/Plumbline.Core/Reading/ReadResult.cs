namespace Plumbline;

/// <summary>A document, or the reason that it could not be read.</summary>
internal readonly struct ReadResult
{
    public ReadResult(Document document) => Document = document;

    public ReadResult(PlumblineException error) => Error = error;

    /// <summary>Null exactly when there is an <see cref="Error"/>.</summary>
    public Document? Document { get; }

    /// <summary>A <see cref="SyntaxException"/>, or a limit that was passed. It always has a location.</summary>
    public PlumblineException? Error { get; }
}
