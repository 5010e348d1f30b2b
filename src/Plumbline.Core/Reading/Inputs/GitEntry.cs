namespace Plumbline;

internal enum GitEntryKind
{
    File,
    Directory,
    BrokenLink,
    Missing,
}

/// <summary>What a revision holds at a path. Only a file has content.</summary>
internal sealed record GitEntry(GitEntryKind Kind, byte[] Content);
