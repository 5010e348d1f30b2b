namespace Plumbline.Pact;

/// <summary>A consumer did not send the requests that its test described. The message shows each beside its nearest match.</summary>
public sealed class PactMismatchException : PlumblineException
{
    internal PactMismatchException(string message, Exception? inner)
        : base(message, inner: inner)
    {
    }
}
