namespace Plumbline;

/// <summary>Keeps symbolic links, which a checkout can bring along, from leading a read or a write out of the store.</summary>
internal static class Links
{
    /// <exception cref="PlumblineException">The path is a link.</exception>
    public static void Refuse(string path, string shownPath)
    {
        if (new FileInfo(path).LinkTarget is not null)
        {
            throw new PlumblineException($"{shownPath}: this is a symbolic link, and links inside a store are not followed");
        }
    }
}
