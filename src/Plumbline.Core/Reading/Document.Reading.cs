namespace Plumbline;

public sealed partial class Document
{
#pragma warning disable RS0026 // The first parameter tells the overloads apart, so no call can become ambiguous.
    /// <summary>Reads JSON, YAML or XML from a string.</summary>
    /// <param name="text">The document.</param>
    /// <param name="name">What errors and findings call it. Its extension, if any, gives the format.</param>
    /// <param name="options">By default <see cref="ReadOptions.Payload"/>.</param>
    /// <exception cref="PlumblineException">The text is not well-formed, or is past a limit.</exception>
    public static Document Parse(string text, string name = "<text>", ReadOptions? options = null) => Input.FromText(text, name).Read(options);

    /// <summary>Reads JSON, YAML or XML in any supported encoding.</summary>
    /// <param name="bytes">The document. The result refers to this array, so it must not change afterwards.</param>
    /// <param name="name">What errors and findings call it. Its extension, if any, gives the format.</param>
    /// <param name="options">By default <see cref="ReadOptions.Payload"/>.</param>
    /// <exception cref="PlumblineException">The text is not well-formed, or is past a limit.</exception>
    public static Document Parse(byte[] bytes, string name, ReadOptions? options = null) => Input.FromBytes(bytes, name).Read(options);
#pragma warning restore RS0026

    /// <summary>Reads JSON, YAML or XML from the rest of a stream, and leaves the stream open.</summary>
    /// <param name="stream">The document, in any supported encoding.</param>
    /// <param name="name">What errors and findings call it. Its extension, if any, gives the format.</param>
    /// <param name="options">By default <see cref="ReadOptions.Payload"/>.</param>
    /// <exception cref="PlumblineException">The stream fails, or its text is not well-formed or is past a limit.</exception>
    public static Document Read(Stream stream, string name, ReadOptions? options = null) => Input.FromStream(stream, name).Read(options);
}
