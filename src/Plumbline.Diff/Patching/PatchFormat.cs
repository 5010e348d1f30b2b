namespace Plumbline.Diff;

/// <summary>The ways to store a change.</summary>
public enum PatchFormat
{
    /// <summary>Plumbline's delta, which can be undone and checks the document that it is applied to.</summary>
    Delta,

    /// <summary>RFC 6902: a list of operations.</summary>
    JsonPatch,

    /// <summary>RFC 7386: the changed members, with null for those to remove.</summary>
    MergePatch,
}
