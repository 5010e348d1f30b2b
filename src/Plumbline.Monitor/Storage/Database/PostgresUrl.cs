using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Plumbline.Monitor;

/// <summary>A <c>postgres://</c> URL, as libpq reads it. No error quotes any of it, since a stray character can put the password in any part.</summary>
internal sealed partial class PostgresUrl
{
    private const int DefaultPoolSize = 20;
    private const string Escaping = "in a password, write / ? # @ and % as %2F %3F %23 %40 and %25";

    private static readonly Dictionary<string, Action<NpgsqlConnectionStringBuilder, string>> Parameters = new()
    {
        ["host"] = (settings, text) => settings.Host = text,
        ["port"] = (settings, text) => settings.Port = Number("port", text, 1, ushort.MaxValue),
        ["dbname"] = (settings, text) => settings.Database = text,
        ["user"] = (settings, text) => settings.Username = text,
        ["password"] = (settings, text) => settings.Password = text,
        ["passfile"] = (settings, text) => settings.Passfile = text,
        ["sslmode"] = (settings, text) => settings.SslMode = Word<SslMode>("sslmode", text, "disable, allow, prefer, require, verify-ca, verify-full"),
        ["sslrootcert"] = (settings, text) => settings.RootCertificate = text,
        ["sslcert"] = (settings, text) => settings.SslCertificate = text,
        ["sslkey"] = (settings, text) => settings.SslKey = text,
        ["sslpassword"] = (settings, text) => settings.SslPassword = text,
        ["channel_binding"] = (settings, text) => settings.ChannelBinding = Word<ChannelBinding>("channel_binding", text, "disable, prefer, require"),
        ["connect_timeout"] = (settings, text) => settings.Timeout = Number("connect_timeout", text, 0, 1024),
        ["application_name"] = (settings, text) => settings.ApplicationName = text,
        ["options"] = (settings, text) => settings.Options = text,
        ["pool_size"] = (settings, text) => settings.MaxPoolSize = Number("pool_size", text, 2, 1000),
        ["schema"] = (settings, text) => settings.SearchPath = SchemaName().IsMatch(text) ? text : throw Flaw("schema takes a name of small letters, digits and _"),
    };

    private PostgresUrl(NpgsqlConnectionStringBuilder settings) => Settings = settings;

    public NpgsqlConnectionStringBuilder Settings { get; }

    /// <summary>With no password and no parameters.</summary>
    public string Name => $"postgres://{Settings.Username}{(Settings.Username is null ? "" : "@")}{(Settings.Host!.Contains(':') ? $"[{Settings.Host}]" : Settings.Host)}:{Settings.Port}/{Settings.Database}";

    public static bool Matches(string text) => Scheme().IsMatch(text);

    public static PostgresUrl Parse(string text)
    {
        var parts = Parts().Match(text.Trim()) is { Success: true } match ? match.Groups : throw Flaw($"write it as postgres://user:password@host:port/database; {Escaping}");
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = "localhost",
            ApplicationName = "plumb",
            MaxPoolSize = DefaultPoolSize,
            Timeout = 10,
            MaxAutoPrepare = 64,
            NoResetOnClose = true,
            Enlist = false,
            TcpKeepAlive = true,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (var name in ((string[])["user", "password", "host", "port", "dbname"]).Where(name => parts[name].Length > 0))
        {
            Parameters[name](settings, Uri.UnescapeDataString(parts[name].Value));
        }

        foreach (var pair in parts["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            var set = pair is [var name, [_, ..]] && Parameters.TryGetValue(name, out var known)
                ? known
                : throw Flaw($"a parameter is unknown or has no value{Suggestion.For(pair[0], Parameters.Keys)}; it takes {string.Join(", ", Parameters.Keys)}");
            set(settings, Uri.UnescapeDataString(pair[1]));
        }

        ApplyAuthority(settings);
        return settings.Host!.Contains(',') ? throw Flaw("it takes one host") : new PostgresUrl(settings);
    }

    // In libpq, naming an authority turns checking on. Npgsql would pass over it.
    private static void ApplyAuthority(NpgsqlConnectionStringBuilder settings)
    {
        if (settings.RootCertificate == "system")
        {
            settings.RootCertificate = null;
            settings.SslMode = settings.SslMode is SslMode.Prefer or SslMode.VerifyFull ? SslMode.VerifyFull : throw Flaw("sslrootcert=system needs sslmode=verify-full");
        }
        else if (settings is { RootCertificate: not null, SslMode: SslMode.Require })
        {
            settings.SslMode = SslMode.VerifyCA;
        }
    }

    private static int Number(string name, string text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw Flaw($"{name} takes a whole number from {least} to {most}");

    private static T Word<T>(string name, string text, string words)
        where T : struct, Enum =>
        words.Split(", ").Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text.Replace("-", ""), ignoreCase: true) : throw Flaw($"{name} takes one of {words}");

    private static PlumblineException Flaw(string cause) => new($"the PostgreSQL URL cannot be read: {cause}");

    [GeneratedRegex(@"^\s*postgres(ql)?(\+\w+)?:", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();

    // An @ in the database's name is refused: it means that an unescaped / cut the password short.
    [GeneratedRegex(@"^[\w+]+://((?<user>[^:/?#]*)(:(?<password>[^/?#]*))?@)?(\[(?<host>[^\]@]+)\]|(?<host>[^:/?#@\[]*))(:(?<port>\d*))?(/(?<dbname>[^?#@]*))?(\?(?<query>[^#]*))?\z")]
    private static partial Regex Parts();

    [GeneratedRegex(@"^[a-z_][a-z0-9_]{0,62}\z")]
    private static partial Regex SchemaName();
}
