using Microsoft.Data.Sqlite;

namespace Plumbline.Monitor.Tests;

public sealed class SqliteFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("history.db", "history.db")]
    [InlineData("a%20b?.db", "a%20b?.db")]
    [InlineData("sqlite:history.db", "history.db")]
    [InlineData("sqlite://history.db", "history.db")]
    [InlineData("sqlite:///history.db", "history.db")]
    [InlineData("SQLite:///./a%20b.db?mode=rwc", "./a b.db")]
    [InlineData("sqlite:///tmp/history.db", "/tmp/history.db")]
    [InlineData("sqlite:////tmp/history.db", "/tmp/history.db")]
    public void A_path_or_a_url_names_a_file(string text, string path) => Assert.Equal(path, SqliteFile.Find(text, creates: true));

    [Theory]
    [InlineData("mysql://me:hunter2@db/history")]
    [InlineData("jdbc:postgresql://db/history?password=hunter2")]
    [InlineData("Host=db;Password=hunter2")]
    [InlineData("me:hunter2@db/history")]
    [InlineData(":memory:")]
    [InlineData("sqlite:")]
    public void What_is_no_file_is_refused_and_not_repeated(string text)
    {
        var message = Assert.Throws<PlumblineException>(() => SqliteFile.Find(text, creates: true)).Message;
        Assert.Contains("give a file, or a URL", message);
        Assert.DoesNotContain("hunter2", message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5000)]
    public async Task A_file_that_is_no_database_is_left_as_it_is(int length)
    {
        var path = _folder.Write("checks.yaml", new string('#', length));
        Assert.Equal($"{path}: it is not a SQLite database", await RefusalLeaving(path));
    }

    [Theory]
    [InlineData("CREATE TABLE orders (id)", "another program's database")]
    [InlineData("CREATE TABLE plumb_format (version); INSERT INTO plumb_format VALUES (99)", "format version 99")]
    [InlineData("CREATE TABLE plumb_format (version)", "it is damaged")]
    public async Task A_database_that_is_not_for_this_plumb_keeps_every_byte(string script, string cause)
    {
        var path = Path.Combine(_folder.Root, "other.db");
        Connect(path, script).Dispose();
        Assert.Contains(cause, await RefusalLeaving(path));
    }

    [Fact]
    public async Task A_file_that_was_cut_short_is_called_damaged()
    {
        var path = Path.Combine(_folder.Root, "cut.db");
        await (await Open(path)).DisposeAsync();
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..6000]);
        Assert.Contains("the file is damaged", await RefusalLeaving(path));
    }

    [Fact]
    public async Task No_file_or_folder_is_made_by_mistake()
    {
        Assert.Contains("no such file", (await Assert.ThrowsAsync<DatabaseException>(() => MonitorHistory.OpenAsync(Path.Combine(_folder.Root, "typo.db")))).Message);
        Assert.Contains("there is no folder", (await Assert.ThrowsAsync<DatabaseException>(() => Open(Path.Combine(_folder.Root, "typo", "a.db")))).Message);
        Assert.Contains("it is a folder", (await Assert.ThrowsAsync<DatabaseException>(() => Open(_folder.Root))).Message);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public async Task A_file_that_cannot_be_written_is_an_error_and_no_outage()
    {
        // Permissions do not stop root. SQLite treats a file with an unknown write version as it does a read-only one.
        var path = Path.Combine(_folder.Root, "locked.db");
        await (await Open(path)).DisposeAsync();
        var bytes = File.ReadAllBytes(path);
        bytes[18] = 3;
        File.WriteAllBytes(path, bytes);

        var error = await Assert.ThrowsAsync<DatabaseException>(() => Open(path));
        Assert.Equal(($"{path}: it cannot be opened for writing; SQLite needs to write both the file and its folder", false), (error.Message, error.IsOutage));
        Assert.Equal(bytes, File.ReadAllBytes(path));
    }

    [Fact]
    public async Task A_writer_waits_for_another_program_and_can_be_cancelled()
    {
        var path = Path.Combine(_folder.Root, "busy.db");
        await using var database = await Open(path);
        using var other = Connect(path, "BEGIN IMMEDIATE");
        using var impatient = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Touch(impatient.Token));

        var waiting = Touch(default);
        other.Close();
        Assert.Equal(1, await waiting);

        Task<int> Touch(CancellationToken cancellation) =>
            Task.Run(() => database.WriteAsync(session => session.ExecuteAsync($"UPDATE plumb_format SET version = version"), cancellation));
    }

    private static Task<MonitorDatabase> Open(string path) => MonitorDatabase.OpenAsync(path, TimeProvider.System, default);

    private static SqliteConnection Connect(string path, string script)
    {
        var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(script, connection);
        command.ExecuteNonQuery();
        return connection;
    }

    private async Task<string> RefusalLeaving(string path)
    {
        var before = File.ReadAllBytes(path);
        var error = await Assert.ThrowsAsync<DatabaseException>(() => Open(path));
        Assert.Equal(error.Message, (await Assert.ThrowsAsync<DatabaseException>(() => MonitorHistory.OpenAsync(path))).Message);
        Assert.Equal(before, File.ReadAllBytes(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
        return error.Message;
    }
}
