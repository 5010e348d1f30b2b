namespace Plumbline;

/// <summary>A contract that plumb.yaml lists.</summary>
/// <param name="Path">The full path of its file.</param>
/// <param name="Ref">The git ref to compare it with: its own, or else the file's <c>ref</c>. Null when neither is given.</param>
public sealed record ContractSetting(string Path, string? Ref);
