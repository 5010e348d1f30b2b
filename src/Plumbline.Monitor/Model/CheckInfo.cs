namespace Plumbline.Monitor;

/// <summary>What the scheduler, the store and the page know of a check. It holds no secret.</summary>
/// <param name="Service">The name of its file's service, such as <c>Catalogue</c>.</param>
/// <param name="Name">Unique within the service; by default the method and the path.</param>
/// <param name="Target">The URL or file that it watches, for people to read.</param>
/// <param name="Schedule">When it runs.</param>
internal sealed record CheckInfo(string Service, string Name, string Target, Schedule Schedule)
{
    /// <summary>The key of its history, which stays the same across reloads, restarts and nodes.</summary>
    public string Id { get; } = $"{Service}: {Name}";

    public AlertPolicy Alerting { get; init; } = AlertPolicy.Default;

    /// <summary>How many of its last responses the store keeps.</summary>
    public int KeptResponses { get; init; }
}
