namespace Plumbline.Consumers;

internal static class DotNetLibraries
{
    public static Library[] All()
    {
        var serializers = new DotNetSerializers();
        return [new DotNetHttp(serializers), new ExportedClient(), serializers, new DotNetTasks(), new DotNetJsonTrees(), new DotNetUrls(), new DotNetText(), new DotNetCollections()];
    }
}
