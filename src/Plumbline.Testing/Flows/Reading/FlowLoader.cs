using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Reads flows and their sources, each file once.</summary>
internal sealed class FlowLoader
{
    private const int MostFiles = 10_000;

    private readonly FlowLoadOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly OrderedDictionary<object, FlowFile> _files = [];
    private readonly Dictionary<object, Contract> _contracts = [];
    private readonly Queue<(FlowFile File, DocumentSet Documents)> _unread = [];
    private DocumentOpener? _opener;

    private FlowLoader(FlowLoadOptions options, CancellationToken cancellation) => (_options, _cancellation) = (options, cancellation);

    /// <summary>The files that the user named.</summary>
    public List<FlowFile> Entries { get; } = [];

    /// <summary>Why others of those cannot be used.</summary>
    public List<PlumblineException> Failures { get; } = [];

    /// <summary>The entries, and the flows that they have as sources.</summary>
    public IEnumerable<FlowFile> Files => _files.Values;

    public IReadOnlyList<FlowSource> Sources => [.. Files.SelectMany(file => file.Sources.Values)];

    public static FlowLoader Load(IReadOnlyList<Input> inputs, FlowLoadOptions options, CancellationToken cancellation)
    {
        var loader = new FlowLoader(options, cancellation);
        foreach (var input in inputs.Count > 0 ? inputs : throw new PlumblineException("no flow is named"))
        {
            var known = loader._files.Count;
            try
            {
                loader.Add(input);
            }
            catch (PlumblineException failure) when (inputs.Count > 1)
            {
                loader.Forget(known, failure);
            }
        }

        var names = loader.Sources.Select(source => source.Name).ToList();
        return loader.Failures.Count == 0 && options.Sources.Keys.FirstOrDefault(name => !names.Contains(name)) is { } stray
            ? throw new PlumblineException($"--source: there is no source {FlowNames.Among(stray, names)}")
            : loader;
    }

    // Text and streams have no address of their own.
    private static object KeyOf(Document document, Input origin) => origin.Address?.AbsoluteUri ?? (object)document;

    private static void CheckVersion(Document document)
    {
        var version = document.Root["arazzo"];
        if (!version.Exists)
        {
            var hint = Contract.IsContract(document) ? "; to test a contract, use plumb test" : "";
            throw new PlumblineException($"this is not an Arazzo document: it has no \"arazzo\" version at the top{hint}", document.Root.Location);
        }

        if (version.AsText()?.Trim().Split('.', '-') is not (["1"] or ["1", "0", ..]))
        {
            throw new PlumblineException($"the version {JsonText.Brief(version)} is not Arazzo 1.0", version.Location);
        }
    }

    private void Add(Input input)
    {
        var known = _files.Count;
        var entry = Declare(input.Read(ReadOptions.Definition, _cancellation), input);

        // Every file's sources and workflows are named before any is read, since files may refer to each other.
        var opened = new List<(FlowFile File, DocumentSet Documents)>();
        while (_unread.TryDequeue(out var next))
        {
            OpenSources(next.File, next.Documents);
            opened.Add(next);
        }

        opened.ForEach(next => WorkflowReader.ReadAll(next.File, () => new FlowReferences(next.File, next.Documents, _options.Reading, _cancellation)));
        WorkflowReader.RefuseCycles(Files.Skip(known).SelectMany(file => file.Workflows.Values));
        if (entry.Workflows.Values.All(workflow => workflow.Refusal is not null))
        {
            throw entry.Workflows.GetAt(0).Value.Refusal!;
        }

        if (!Entries.Contains(entry))
        {
            Entries.Add(entry);
        }
    }

    private void Forget(int known, PlumblineException failure)
    {
        _unread.Clear();
        while (_files.Count > known)
        {
            _files.RemoveAt(_files.Count - 1);
        }

        if (!Failures.Exists(other => other.Message == failure.Message))
        {
            Failures.Add(failure);
        }
    }

    private FlowFile Declare(Document document, Input origin)
    {
        if (_files.TryGetValue(KeyOf(document, origin), out var file))
        {
            return file;
        }

        CheckVersion(document);
        file = _files.Count < MostFiles ? new FlowFile(document, origin) : throw new PlumblineException($"{origin.Name}: there are more than {MostFiles} flows");
        FlowKeys.Check(file.Root, "a flow", file, "arazzo", "info", "sourceDescriptions", "workflows", "components", "$schema", "x-plumb-tags");
        file.Warnings.AddRange(document.DuplicateKeys.Select(duplicate => duplicate.ToFinding(Severity.Warning)));
        foreach (var workflow in SettingValues.List(file.Root["workflows"]))
        {
            var id = workflow.Kind == ValueKind.Object ? FlowKeys.Required(workflow, "workflowId", "a workflow") : throw SettingValues.Expected("a workflow", workflow);
            if (!file.Workflows.TryAdd(FlowKeys.Text(id), new Workflow(FlowKeys.Text(id), file, workflow)))
            {
                throw new PlumblineException($"two workflows are named {JsonText.Brief(id)}", id.Location);
            }
        }

        _files[KeyOf(document, origin)] = file.Workflows.Count > 0 ? file : throw new PlumblineException("a flow needs at least one workflow", file.Root.Location);
        _unread.Enqueue((file, new DocumentSet(file.Root, origin, _options.Reading, _cancellation)));
        return file;
    }

    private void OpenSources(FlowFile file, DocumentSet documents)
    {
        foreach (var entry in SettingValues.List(file.Root["sourceDescriptions"]))
        {
            FlowKeys.Check(entry, "a source", file, "name", "url", "type");
            var (name, url) = (FlowKeys.Text(FlowKeys.Required(entry, "name", "a source")), FlowKeys.Required(entry, "url", "a source"));
            var source = FlowKeys.At(url, () => Open(name, entry, file, documents), $"cannot read the source {name}");
            var server = entry["x-serverUrl"].AsString() is { } text && UrlOrigin.IsUrl(text) && Uri.TryCreate(text, UriKind.Absolute, out var address) ? address : null;
            if (!file.Sources.TryAdd(name, source with { Server = server }))
            {
                throw new PlumblineException($"two sources are named {JsonText.Quote(name)}", entry["name"].Location);
            }
        }
    }

    /// <summary>Null unless the address is on the API's own origin, and has no local copy.</summary>
    private HttpClient? ClientFor(string uri) => _options.Connection is { BaseUrl: { } api } connection
        && Uri.TryCreate(uri, UriKind.Absolute, out var address) && Target.OriginOf(address) == Target.OriginOf(api)
        && !_options.Reading.RefMap.Keys.Any(prefix => uri.StartsWith(prefix, StringComparison.Ordinal))
        ? connection.CreateContractClient(address)
        : null;

    private FlowSource Open(string name, Value entry, FlowFile file, DocumentSet documents)
    {
        var written = UriReference.Split(FlowKeys.Text(entry["url"])).Address;
        var uri = UriReference.Resolve(DocumentOpener.AddressOf(file.Root.Document), written);
        using var client = ClientFor(uri);
        var (document, origin) = (_options.Sources.GetValueOrDefault(name) ?? (client is null ? null : Input.From(uri, client))) is { } given
            ? (given.Read(ReadOptions.Definition, _cancellation), given)
            : (_opener ??= new DocumentOpener(file.Root.Document, file.Origin, _options.Reading, _cancellation)).Open(uri, written, documents.Root.Resource);
        origin ??= file.Origin;
        if (document.Root["arazzo"].Exists || (entry["type"].AsText() == "arazzo" && !Contract.IsContract(document)))
        {
            return new FlowSource(name, entry, null, Declare(document, origin));
        }

        if (!_contracts.TryGetValue(KeyOf(document, origin), out var contract))
        {
            _contracts[KeyOf(document, origin)] = contract = new Contract(document, origin, _options.Reading, _cancellation).RequireHttp("the source of a flow");
        }

        return new FlowSource(name, entry, contract, null);
    }
}
