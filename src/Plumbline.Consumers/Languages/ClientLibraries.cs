namespace Plumbline.Consumers;

/// <summary>The libraries that clients are written with. Each analysis takes new ones.</summary>
internal static class ClientLibraries
{
    public static List<Library> All(TestLog? tests = null) =>
    [
        .. TestLibraries.All(tests ?? new TestLog(isAudit: false)),

        // JavaScript
        .. ScriptLibrary.All(),

        // Python
        new PythonHttp(), new PythonReplies(), new PythonModels(), new PythonPayloads(), new PythonCollections(), new PythonTexts(), new PythonBuiltins(),

        // C#
        .. DotNetLibraries.All(),

        // Go
        new GoHttp(), new GoUrls(), new GoBuiltins(), new GoCollections(), new GoStreams(),

        // Java
        new JavaHttp(), new JavaFunctions(), new JavaMappers(), new JavaPayloads(), new JavaCollections(), new JavaText(),

        .. TestLibraries.Last(tests),
    ];
}
