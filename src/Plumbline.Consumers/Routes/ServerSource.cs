using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Makes a contract of methods and paths alone from a server's source.</summary>
internal static class ServerSource
{
    private static readonly string[] UsualMethods = ["GET", "POST", "PUT", "PATCH", "DELETE"];

    /// <summary>Null where the input is neither a source file nor a folder that has one.</summary>
    /// <exception cref="PlumblineException">The source declares no routes.</exception>
    public static HeldContract? Open(Input input, SchemaOptions reading, CancellationToken cancellation)
    {
        var path = input.Address is { IsFile: true } address ? Path.Exists(input.Name) ? input.Name : address.LocalPath : null;
        var found = Directory.Exists(path) ? SourceFinder.Find([path], cancellation).FirstOrDefault() : null;
        var files = found?.Sources.FindAll(file => !IsTest(Path.GetRelativePath(path!, file.Name))) ?? (SourceFile.LanguageOf(input.Name) is { } language ? [new SourceFile(input.Name, language, input.ReadBytes(cancellation))] : []);
        return files is [] ? null : Read(input, files, found?.Skipped ?? [], reading, cancellation);
    }

    public static HeldContract Read(Input input, IReadOnlyList<SourceFile> files, IEnumerable<SkippedFile> skipped, SchemaOptions reading, CancellationToken cancellation)
    {
        var (table, server) = (new RouteTable(), new Consumer(input.Name));
        SourceAnalysis.Read(server, files, ServerLibraries.All(table), cancellation);
        if (table.Routes is [] && !table.Doubts.Exists(doubt => doubt.Place.Exists))
        {
            var cause = server.SkippedFiles is [var first, ..] ? $"; {first.Location} does not parse: {first.Reason}" : "";
            throw new PlumblineException($"{input.Name}: no routes of Express, FastAPI, Django or ASP.NET Core were found in this source{cause}");
        }

        var document = new DocumentBuilder(new SourceText(input.Name, [])).StartObject().End().Build();
        var contract = new Contract(new ContractParts(ContractKind.OpenApi, document, input, reading) { Operations = Operations(table), Documents = [], Flaws = [] });
        var unresolved = table.Doubts.Where(doubt => doubt.Place.Exists).DistinctBy(doubt => (doubt.Place.File, doubt.Place.Start))
            .Select(doubt => new SkippedFile(doubt.Place.Location, $"the routes at {doubt.Template.Replace(RouteTable.Unknown, "...", StringComparison.Ordinal)} cannot be known, so calls that may reach them are skipped"));
        return new HeldContract(contract, Basis.Routes, table.IgnoresCase)
        {
            Doubts = table.Doubts,
            Notes = [.. skipped.Concat(server.SkippedFiles).Concat(unresolved).Select(note => new Finding(ConsumerRules.SkippedFile, Severity.Info, note.Reason) { Location = note.Location })],
        };
    }

    /// <summary>Tests make applications of their own, whose routes the server does not have.</summary>
    private static bool IsTest(string relative) => relative.Split('/', '\\') is [.. var folders, var name]
        && (folders.Any(folder => folder is "tests" or "__tests__") || folders is ["test", ..] || name.StartsWith("test_", StringComparison.Ordinal) || name.Split('.') is [_, .., "test" or "spec", _]);

    /// <summary>The operations of a route that takes any method share one key.</summary>
    private static List<Operation> Operations(RouteTable table) =>
    [
        .. table.Routes.SelectMany(route =>
        {
            var key = route.Place.File!.ValueAt(route.Place.Start, route.Template);
            return (route.Method is null ? UsualMethods : [route.Method])
                .Select(method => new Operation(method, route.Template) { Source = key, Key = key, PathKey = key, Servers = [Server.Implied] });
        }).DistinctBy(operation => operation.Name),
    ];
}
