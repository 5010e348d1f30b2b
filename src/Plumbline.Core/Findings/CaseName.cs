namespace Plumbline;

/// <summary>Names something that passes or fails as a whole, such as one run of a workflow or one interaction of a pact.</summary>
/// <param name="Group">What it is part of, such as a file, or a consumer and its provider.</param>
/// <param name="Name">Unique within the group.</param>
public sealed record CaseName(string Group, string Name);
