using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Schema;
using Plumbline.Testing;
using static Plumbline.SettingValues;

namespace Plumbline.Monitor;

/// <summary>What the values of one check file are read with: its folder, its variables, and what it shares with the other files.</summary>
internal sealed partial class FileScope
{
    // A shorter value, such as an id, would garble all other text if it were masked.
    private const int DistinctiveLength = 8;

    private readonly string? _file;
    private readonly Dictionary<(string Kind, Document, int), object?> _read = [];

    public FileScope(string? file, CatalogOptions options, ClientPool clients, HostLimits hosts, FileStamps stamps)
    {
        (_file, Options, Clients, Hosts, Stamps) = (file, options, clients, hosts, stamps);
        Folder = Path.GetDirectoryName(file) ?? "";
        var dotEnv = Path.Combine(Folder, ".env");
        stamps.Add(dotEnv);
        var variables = Variables = new Variables(options.Environment, dotEnv);
        Values = new SettingValues(variables);
        Secrets = new(() => variables.Secrets);
        Reading = new SchemaOptions { RefMap = options.Settings.RefMap, AllowRemoteRefs = options.Settings.AllowRemoteRefs, HttpClient = options.HttpClient };
    }

    public CatalogOptions Options { get; }

    public ClientPool Clients { get; }

    public HostLimits Hosts { get; }

    public FileStamps Stamps { get; }

    public string Folder { get; }

    public Variables Variables { get; }

    public SettingValues Values { get; }

    /// <summary>What the file took from the environment. Ask only once all of it is read.</summary>
    public Lazy<SecretValues> Secrets { get; }

    public SchemaOptions Reading { get; }

    public Input? Origin => _file is null ? null : Input.From(_file);

    /// <summary>Reads a value once, however many endpoints have it as their default.</summary>
    public T? Once<T>(string kind, Value value, Func<T> read)
        where T : class?
    {
        if (!IsGiven(value))
        {
            return null;
        }

        var key = (kind, value.Document, value.Index);
        return (T?)(_read.TryGetValue(key, out var known) ? known : _read[key] = FlowKeys.At(value, read));
    }

    /// <summary>Text that is sent. A variable's value is masked if its name or its length suggests a secret.</summary>
    public string Text(Value value)
    {
        foreach (var reference in Reference().Matches(value.AsString() ?? "").Select(match => match.Value))
        {
            if (Variables.ExpandWord(reference, value) is { Length: >= DistinctiveLength } text && !(UrlOrigin.IsUrl(text) && UrlMask.Apply(text) == text))
            {
                Variables.ExpandText(reference, value);
            }
        }

        return value.AsString() is { } written ? Variables.ExpandName(written, value) : Values.Word(value) ?? "";
    }

    /// <summary>A structure with the variables in its strings expanded.</summary>
    public Value Expand(Value value) => !value.ToString().Contains("${", StringComparison.Ordinal) ? value
        : new ValueRewriter((name, member) => (name, member), scalar => scalar.Kind == ValueKind.String ? Value.Of(Text(scalar)) : scalar).Rewrite(value);

    public bool Flag(Value value, bool otherwise) => Values.Word(value)?.ToLowerInvariant() switch
    {
        null => otherwise,
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw Expected("true or false", value),
    };

    public int? Count(Value value, int least, int most) => Values.Word(value) is not { } word ? null
        : int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= least && count <= most ? count
        : throw Expected($"a whole number from {least} to {most}", value);

    public TimeSpan? Duration(Value value, TimeSpan least, TimeSpan most) => Durations.Read(value, Values, least, most);

    /// <summary>A path, which is relative to the check file.</summary>
    public string PathOf(Value value) => Values.Name(value) is { } path && !path.Contains('\0') ? Path.Combine(Folder, path) : throw Expected("a path", value);

    /// <summary>A file or URL that a check is built from, and what follows its <c>#</c>.</summary>
    public (Input Input, string Fragment) Referred(Value value)
    {
        var spec = Values.Name(value) is { } name && !name.Contains('\0') ? name : throw Expected("a path or a URL", value);
        var (target, fragment) = spec.LastIndexOf('#') is var hash and > 0 && !File.Exists(Path.Combine(Folder, spec)) ? (spec[..hash], spec[(hash + 1)..]) : (spec, "");
        if (!UrlOrigin.IsUrl(target))
        {
            target = Path.Combine(Folder is "" ? "." : Folder, target);
            Stamps.AddReferred(target);
        }

        return (Input.From(target, Options.HttpClient), fragment);
    }

    public void NoteRead(IEnumerable<string> files) => files.ToList().ForEach(Stamps.AddReferred);

    [GeneratedRegex(@"(?<!\$)\$\{[^}]*\}")]
    private static partial Regex Reference();
}
