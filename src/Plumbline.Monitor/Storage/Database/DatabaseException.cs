namespace Plumbline.Monitor;

/// <summary>The database refused, or could not be reached. The message names it, without its password.</summary>
internal sealed class DatabaseException(string database, string cause, bool isOutage = false, Exception? inner = null)
    : PlumblineException($"{database}: {cause}", null, inner)
{
    /// <summary>Whether the same work may succeed later: the server is down or restarting, the file is busy, or the disk is full.</summary>
    public bool IsOutage => isOutage;
}
