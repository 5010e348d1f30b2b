using Plumbline.Contracts;

namespace Plumbline.Consumers;

internal enum RecordingKind
{
    Pact,
    Har,
    Flow,
}

/// <summary>A file that tells of a consumer's calls without being its source.</summary>
internal sealed record RecordingFile(RecordingKind Kind, Document Document, Input Origin)
{
    private const int HeadBytes = 64 * 1024;

    public string Name => Origin.Name;

    public static bool MayBeNamed(string name) => Path.GetExtension(name).ToUpperInvariant() is ".JSON" or ".YAML" or ".YML" or ".HAR";

    public static RecordingKind? KindOf(Document document) => document.Root switch
    {
        var root when root["arazzo"].AsText() is not null => RecordingKind.Flow,
        var root when root["consumer"].Kind == ValueKind.Object && (root["interactions"].Exists || root["messages"].Kind == ValueKind.Array) => RecordingKind.Pact,
        _ => Har.IsHar(document) ? RecordingKind.Har : null,
    };

    /// <summary>A place in a recording. Its line is never shown, since it may hold a secret.</summary>
    public static Place PlaceOf(Value value) => new(value.Location with { Excerpt = null });

    public static SkippedFile Skipping(string name, PlumblineException fault) => new((fault.Location ?? new SourceLocation(name, 1, 1)) with { Excerpt = null }, fault.Cause);

    /// <summary>The same fault, without the line that it is on.</summary>
    public static PlumblineException Discreet(PlumblineException fault) => fault.Location is { } place ? new(fault.Cause, place with { Excerpt = null }) : fault;

    /// <summary>Reads a file that the user named.</summary>
    /// <exception cref="PlumblineException">It cannot be read, or is no recording.</exception>
    public static RecordingFile Named(Input input, CancellationToken cancellation)
    {
        const string Expected = "expected a folder, source code (JavaScript, TypeScript, Python, C#, Go or Java), a pact, a HAR file or an Arazzo flow";
        try
        {
            var document = input.Read(ReadOptions.Definition, cancellation);
            return KindOf(document) is { } kind
                ? new RecordingFile(kind, document, input)
                : throw new PlumblineException($"{input.Name}: this is {(Contract.IsContract(document) ? "a contract, not a" : "not a")} consumer: {Expected}");
        }
        catch (SyntaxException) when (Path.HasExtension(input.Name) && !MayBeNamed(input.Name) && !input.IsRemote)
        {
            throw new PlumblineException($"{input.Name}: this is not a consumer: {Expected}");
        }
        catch (PlumblineException fault) when (fault.Location is not null)
        {
            throw Discreet(fault);
        }
    }

    /// <summary>Null for other JSON and YAML, most of which is not even parsed.</summary>
    /// <exception cref="PlumblineException">It looks like a recording, but is damaged.</exception>
    public static RecordingFile? Recognise(WalkedFile file, CancellationToken cancellation)
    {
        var bytes = new byte[Math.Min(file.Length, HeadBytes)];
        using (var handle = File.OpenHandle(file.RealPath))
        {
            RandomAccess.Read(handle, bytes, 0);
        }

        var head = TextDecoding.DetectUnicode(bytes, out _) is null ? bytes : TextDecoding.ToUtf8(bytes).AsSpan();
        var isPlain = file.Name.EndsWith(".har", StringComparison.OrdinalIgnoreCase) || Path.GetFileName(file.Name).Contains(".arazzo.", StringComparison.OrdinalIgnoreCase)
            || (Has(head, "\"consumer\""u8) && Has(head, "\"interactions\""u8)) || head.StartsWith("arazzo:"u8) || Has(head, "\narazzo:"u8) || Has(head, "\"sourceDescriptions\""u8);
        if (!isPlain && !Has(head, "arazzo"u8) && !Has(head, "sourceDescriptions"u8) && !Has(head, "\"interactions\""u8)
            && !(Has(head, "\"consumer\""u8) && Has(head, "\"messages\""u8)) && !(Has(head, "\"log\""u8) && (Has(head, "\"entries\""u8) || Has(head, "\"creator\""u8))))
        {
            return null;
        }

        try
        {
            var input = Input.From(file.Name);
            var document = input.Read(ReadOptions.Definition, cancellation);
            return KindOf(document) is { } kind ? new RecordingFile(kind, document, input) : null;
        }
        catch (PlumblineException) when (!isPlain)
        {
            return null;
        }
    }

    private static bool Has(ReadOnlySpan<byte> text, ReadOnlySpan<byte> sign) => text.IndexOf(sign) >= 0;
}
