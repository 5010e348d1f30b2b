namespace Plumbline.Schema;

/// <summary>A compiled schema. It validates values, generates them, and is compared with other schemas, from any number of threads.</summary>
public sealed class JsonSchema
{
    internal JsonSchema(SchemaNode root, IEnumerable<Document> documents, params IEnumerable<Finding> flaws)
    {
        Root = root;
        Files = [.. documents.Select(document => document.Source.Address).Where(address => address?.IsFile == true).Select(address => address!.LocalPath)];
        Warnings = [.. documents.SelectMany(document => document.DuplicateKeys).Select(duplicate => duplicate.ToFinding(Severity.Warning)), .. flaws];
    }

    internal SchemaNode Root { get; }

    /// <summary>The full paths of the local files that it was read from.</summary>
    internal IReadOnlyList<string> Files { get; }

    /// <summary>Keys that the schema's own files repeat, and what was left out of a schema that is part of a contract.</summary>
    internal IReadOnlyList<Finding> Warnings { get; }

    /// <summary>Compiles a schema written in JSON or YAML.</summary>
    /// <exception cref="PlumblineException">The text is not a valid schema; the exception has the place.</exception>
    public static JsonSchema Parse(string text, SchemaOptions? options = null) => Load(Input.FromText(text, "<schema>"), options);

    /// <summary>Compiles a schema that is already a value, such as a <c>JsonElement</c> or a <c>JsonNode</c>.</summary>
    /// <exception cref="PlumblineException">The value is not a valid schema; the exception has the place.</exception>
    public static JsonSchema Compile(Value schema, SchemaOptions? options = null) =>
        Compile(schema.Exists ? schema : throw new ArgumentException("The value is undefined.", nameof(schema)), null, "", options ?? new(), default);

    /// <summary>Reads and compiles a schema, and the files that it refers to.</summary>
    /// <param name="input">The schema's file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="cancellationToken">Stops reading.</param>
    /// <exception cref="PlumblineException">A file cannot be read or is not a valid schema; the exception has the place.</exception>
    public static JsonSchema Load(Input input, SchemaOptions? options = null, CancellationToken cancellationToken = default) =>
        Compile(input.Read(ReadOptions.Definition, cancellationToken).Root, input, "", options ?? new(), cancellationToken);

    /// <summary>Whether the value is valid. This allocates nothing.</summary>
    /// <exception cref="PlumblineException">The check is past a limit on time or depth.</exception>
    public bool IsValid(Value value) => Validator.IsValid(Root, value);

    /// <summary>Everything that is wrong with the value; nothing when it is valid.</summary>
    /// <param name="value">The value.</param>
    /// <param name="strict">Whether undeclared properties are reported too.</param>
    /// <exception cref="PlumblineException">The check is past a limit on time or depth.</exception>
    public IReadOnlyList<Finding> Validate(Value value, bool strict = false) => Validator.Findings(Root, value, strict);

    /// <summary>Validates every document of the inputs. JSON Lines are streamed, and XML is taken in its plain mapping, as text.</summary>
    public Report ValidateFiles(IEnumerable<Input> inputs, ValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        ValidateFiles(inputs, value => Validate(value, options?.Strict == true), options ?? new(), cancellationToken);

    /// <summary>Generates values, the same ones for the same seed. Take as many as you need: most modes have no end.</summary>
    /// <exception cref="PlumblineException">While enumerating: the schema is unsatisfiable, or no such value was found.</exception>
    public IEnumerable<GeneratedValue> Generate(GenerationMode mode, long seed) => Generator.Generate(Root, mode, seed);

    /// <summary>Decides whether every value that this schema accepts is accepted by the other too.</summary>
    public InclusionResult IsWithin(JsonSchema other) => InclusionResult.Decide(Root, other.Root);

    internal Report ValidateFiles(IEnumerable<Input> inputs, Func<Value, IReadOnlyList<Finding>> check, ValidationOptions options, CancellationToken cancellation)
    {
        var report = options.StartReport();
        foreach (var warning in Warnings)
        {
            report.Add(warning);
        }

        report.SetSummary("documents", PayloadFiles.Check(inputs, check, report, cancellation));
        return report.Build();
    }

    internal static JsonSchema Compile(Value root, Input? origin, string fragment, SchemaOptions options, CancellationToken cancellation)
    {
        var documents = new DocumentSet(root, origin, options, cancellation);
        var schema = fragment.Length == 0 ? documents.Root : documents.AtFragment(fragment);
        var compiler = new SchemaCompiler(documents, options);
        var compiled = compiler.Compile(schema, options.Direction);
        compiler.CheckUnusedDefinitions();
        return new JsonSchema(compiled, documents.Documents);
    }
}
