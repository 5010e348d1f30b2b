namespace Plumbline.Consumers;

/// <summary>The libraries that tests are written with. They are asked before those of clients.</summary>
internal static class TestLibraries
{
    private static readonly Language[] Languages = [Language.Python, Language.JavaScript, Language.CSharp];

    public static List<Library> All(TestLog log) =>
    [
        new PytestLibrary(log), new PythonTestClients(log), new JestLibrary(log), new Supertest(log), new XunitLibrary(log),
        .. Languages.Where(_ => log.IsAudit).SelectMany(IEnumerable<Library> (language) => [new HeaderLibrary(language), new ProbeLibrary(language, log)]),
    ];

    /// <summary>Those that guess, and so are asked after all others.</summary>
    public static List<Library> Last(TestLog? log) => log is { IsAudit: true } ? [new UnseenClients(Language.Python), new UnseenClients(Language.JavaScript)] : [];
}
