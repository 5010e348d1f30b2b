namespace Plumbline.Consumers;

/// <summary>The frameworks that servers are written with, around the libraries that know each language's own functions.</summary>
internal static class ServerLibraries
{
    public static List<Library> All(RouteTable table) =>
    [
        // JavaScript and Python
        new ExpressRoutes(table), new FastApiRoutes(table), new DjangoRoutes(table),

        // C#
        new AspNetRoutes(table),

        .. ClientLibraries.All(),
        new ForeignCode(Language.JavaScript), new ForeignCode(Language.Python),
    ];
}
