namespace Plumbline.Consumers;

/// <summary>The frameworks that servers are written with, around the libraries that know each language's own functions.</summary>
internal static class ServerLibraries
{
    public static List<Library> All(RouteTable table) =>
    [
        // JavaScript and Python

        // C#

        .. ClientLibraries.All(),
    ];
}
