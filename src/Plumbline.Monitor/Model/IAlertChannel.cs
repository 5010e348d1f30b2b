namespace Plumbline.Monitor;

/// <summary>Somewhere that alerts go.</summary>
internal interface IAlertChannel
{
    /// <summary>Names it in the database and in logs: the same on every node, and with no secret in it.</summary>
    string Id { get; }
}
