namespace Plumbline.Tests;

internal static class InputAssertions
{
    public static string Json(this Input input) => input.Read(cancellationToken: TestContext.Current.CancellationToken).Root.ToString();

    public static string Failure(this Input input) => Assert.ThrowsAny<PlumblineException>(input.Json).Message;

    /// <summary>Follows a reference as a resolver does.</summary>
    public static Input Follow(this Input input, string reference) => Input.At(new Uri(input.Address, reference), input);
}
