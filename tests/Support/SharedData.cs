namespace Plumbline.TestSupport;

/// <summary>Public suites and corpora, which live outside the repository.</summary>
internal static class SharedData
{
    private static readonly string Root = Environment.GetEnvironmentVariable("PLUMBLINE_SHARED") ?? Repository.PathOf("../shared");

    /// <summary>The full path of a shared file or folder. Skips the calling test where the data is absent.</summary>
    public static string PathOf(string relative)
    {
        Assert.SkipUnless(Directory.Exists(Path.Combine(Root, "suites")), $"No shared test data at {Root}; set PLUMBLINE_SHARED.");
        return Path.GetFullPath(Path.Combine(Root, relative));
    }
}
