namespace Plumbline.Consumers;

/// <summary>All that one client relies on, wherever that was learned.</summary>
/// <param name="name">A pact's consumer, or else the path that the user gave.</param>
internal sealed class Consumer(string name)
{
    public string Name { get; } = name;

    public List<ApiCall> Calls { get; } = [];

    /// <summary>The fields of declared types that the code sets on instances whose origin we do not see, which may be replies.</summary>
    public HashSet<FieldDeclaration> AssignedFields { get; } = [];

    /// <summary>Files that could not be read, or only in part.</summary>
    public List<SkippedFile> SkippedFiles { get; } = [];
}

/// <summary>A file that was passed over, with the place and the cause.</summary>
internal sealed record SkippedFile(SourceLocation Location, string Reason)
{
    /// <summary>False where what was passed over is known to be no HTTP call.</summary>
    public bool MayHideCalls { get; init; } = true;
}
