using System.Diagnostics;

[assembly: AssemblyFixture(typeof(Postgres.SharedLifetime))]

namespace Plumbline.TestSupport;

/// <summary>A real PostgreSQL server of the test's own, in a temporary folder and on loopback. It asks for a password.</summary>
internal sealed class Postgres : IDisposable
{
    public const string User = "plumb";

    /// <summary>It has all the characters that a URL must escape.</summary>
    public const string Password = "s3cr@t:/?#% word";

    private static readonly string Programs = Environment.GetEnvironmentVariable("PLUMBLINE_POSTGRES");
    private static readonly Lazy<Postgres> Common = new(() => new Postgres());

    private readonly TempFolder _folder;
    private int _databases;

    /// <summary>Starts a server. Skips the calling test where no programs are named.</summary>
    public Postgres()
    {
        SkipWhenAbsent();
        _folder = new TempFolder();
        try
        {
            var password = _folder.Write("password", Password);
            GiveToServer(_folder.Root);
            Run("initdb", "-D", Data, "-U", User, $"--pwfile={password}", "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", "--no-sync");
            Configure("listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "fsync = off", "shared_buffers = 32MB", "max_connections = 200");
            StartOnFreePort();
        }
        catch
        {
            _folder.Dispose();
            throw;
        }
    }

    /// <summary>One server for the tests of a process that neither stop nor change it.</summary>
    public static Postgres Shared
    {
        get
        {
            SkipWhenAbsent();
            return Common.Value;
        }
    }

    public int Port { get; private set; }

    public string Data => Path.Combine(_folder.Root, "data");

    /// <summary>The URL of a new, empty database.</summary>
    public string CreateDatabase(string options = "")
    {
        var name = $"test{Interlocked.Increment(ref _databases)}";
        Query(UrlOf("postgres"), $"CREATE DATABASE {name} {options}");
        return UrlOf(name);
    }

    public string UrlOf(string database) => $"postgres://{User}:{Uri.EscapeDataString(Password)}@127.0.0.1:{Port}/{database}";

    /// <summary>What psql prints: a line for each row, with | between its columns.</summary>
    public static string Query(string url, string sql) => Execute(Path.Combine(Programs, "psql"), ["-XAtq", "-v", "ON_ERROR_STOP=1", "-d", url, "-c", sql]).TrimEnd('\n');

    /// <summary>Adds settings, which hold from the next start.</summary>
    public void Configure(params string[] lines) => File.AppendAllLines(Path.Combine(Data, "postgresql.conf"), lines);

    /// <summary>Writes a file that only the server can read, as it demands of a private key.</summary>
    public void WritePrivate(string name, string text)
    {
        var path = _folder.Write(Path.Combine("data", name), text);
        Execute("chmod", ["600", path]);
        GiveToServer(path);
    }

    /// <summary>Starts it again, on the same port, and waits until it answers.</summary>
    public void Start() => Run("pg_ctl", "start", "-D", Data, "-w", "-t", "120", "-l", Path.Combine(_folder.Root, "log"), "-o", $"-p {Port}");

    /// <summary>Drops all connections and stops. A crash skips the checkpoint, so that the next start must recover.</summary>
    public void Stop(bool crash = false) => Run("pg_ctl", "stop", "-D", Data, "-w", "-t", "120", "-m", crash ? "immediate" : "fast");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(Data, "postmaster.pid")))
        {
            Stop(crash: true);
        }

        _folder.Dispose();
    }

    private static void SkipWhenAbsent() => Assert.SkipWhen(string.IsNullOrEmpty(Programs), "Set PLUMBLINE_POSTGRES to the folder of initdb, pg_ctl and psql.");

    private static void GiveToServer(string path)
    {
        if (Environment.IsPrivilegedProcess)
        {
            Execute("chown", ["-R", "postgres:", path]);
        }
    }

    // The server refuses to run as root.
    private static void Run(string program, params string[] arguments) => _ = Environment.IsPrivilegedProcess
        ? Execute("runuser", ["-u", "postgres", "--", Path.Combine(Programs, program), .. arguments])
        : Execute(Path.Combine(Programs, program), arguments);

    private static string Execute(string program, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = "/" });
        var errors = "";
        var reader = new Thread(() => errors = process.StandardError.ReadToEnd());
        reader.Start();
        var output = process.StandardOutput.ReadToEnd();
        reader.Join();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed:\n{output}{errors}");
    }

    // PostgreSQL cannot choose a port itself, and another process may take ours before it listens.
    private void StartOnFreePort()
    {
        for (var attempt = 1; ; attempt++)
        {
            Port = SparePort.Find();
            try
            {
                Start();
                return;
            }
            catch (InvalidOperationException) when (attempt < 3)
            {
            }
        }
    }

    /// <summary>Stops the shared server after the last test.</summary>
    internal sealed class SharedLifetime : IDisposable
    {
        public void Dispose()
        {
            if (Common.IsValueCreated)
            {
                Common.Value.Dispose();
            }
        }
    }
}
