namespace Plumbline.Diff;

/// <summary>Builds patches and patched documents so that an error for too deep a nesting says which of them it is about.</summary>
internal static class PatchBuilding
{
    public static DocumentBuilder NewResult() => new(new SourceText("<patched document>", []));

    /// <summary>Copies a value into a patch, whose own levels count towards the depth that can be read back.</summary>
    public static DocumentBuilder CopyIntoPatch(this DocumentBuilder patch, Value value, string kind)
    {
        try
        {
            return patch.Copy(value);
        }
        catch (PlumblineException tooDeep)
        {
            throw new PlumblineException($"{kind} cannot hold this value: with the {patch.Depth} levels around it there, it is nested deeper than the limit of {Limits.Depth}", value.Location, tooDeep);
        }
    }
}
