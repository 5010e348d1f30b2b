using System.Text.RegularExpressions;

namespace Plumbline.Monitor;

/// <summary>Works out which file a path or a <c>sqlite:</c> URL means, and refuses one that cannot be a database.</summary>
internal static partial class SqliteFile
{
    private const string Choices = "give a file, or a URL such as postgres://user:password@host/database";
    private const int SmallestPage = 512;

    public static string Find(string fileOrUrl, bool creates)
    {
        var path = PathOf(fileOrUrl);
        var file = new FileInfo(path);
        var flaw = file switch
        {
            _ when Directory.Exists(path) || Path.EndsInDirectorySeparator(path) => "it is a folder; name a file in it",
            { Exists: false } when !creates => "no such file; plumb monitor creates it, and --database names another",
            { Directory.Exists: false } => $"there is no folder {file.DirectoryName}",

            // SQLite takes a file of one byte for an empty database, and writes over it.
            { Exists: true, LinkTarget: null, Length: > 0 and < SmallestPage } => "it is not a SQLite database",
            _ => null,
        };
        return flaw is null ? path : throw new DatabaseException(path, flaw);
    }

    // The text is not quoted where it may hold a password.
    private static string PathOf(string text)
    {
        var path = Url().Match(text) is { Success: true } url ? PathOfUrl(Uri.UnescapeDataString(url.Groups[1].Value)) : text;
        return path switch
        {
            "" or ":memory:" => throw new PlumblineException($"the database needs a name: {Choices}"),
            _ when path.Contains("://", StringComparison.Ordinal) || Credentials().IsMatch(path) => throw new PlumblineException($"the database must be SQLite or PostgreSQL: {Choices}"),
            _ when path.Contains('\0') => throw new PlumblineException("the database's file name has a NUL character"),
            _ => path,
        };
    }

    // Tools disagree on three slashes. A bare name after them is SQLAlchemy's relative path, and a longer path is absolute.
    private static string PathOfUrl(string rest) => rest switch
    {
        ['/', '/', '/', .. var path] when path is ['/' or '.', ..] or [_, ':', ..] || !path.Contains('/') => path,
        ['/', '/', .. var path] => path,
        _ => rest,
    };

    [GeneratedRegex("^sqlite3?:([^?]*)", RegexOptions.IgnoreCase)]
    private static partial Regex Url();

    // A driver's connection string, or a URL that has lost its scheme.
    [GeneratedRegex(@"(^|[; ])(host|server|password|pwd|dbname|data source) *=|^[^/\\:]{2,}:[^\\]*@", RegexOptions.IgnoreCase)]
    private static partial Regex Credentials();
}
