using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>A schema or a contract, for callers that take either. Exactly one of <see cref="Schema"/> and <see cref="Contract"/> is set.</summary>
public sealed class Definition
{
    private Definition(string name, JsonSchema? schema, Contract? contract) => (Name, Schema, Contract) = (name, schema, contract);

    /// <summary>The file, as errors and findings name it.</summary>
    public string Name { get; }

    /// <summary>Set for a JSON Schema, and for a schema that a pointer picks out of either kind of file.</summary>
    public JsonSchema? Schema { get; }

    /// <summary>Set for a whole contract.</summary>
    public Contract? Contract { get; }

    /// <summary>Reads what a command line names, such as <c>pet.json</c>, <c>main:api.yaml</c> or <c>api.yaml#/components/schemas/Pet</c>.</summary>
    /// <param name="spec">What <see cref="Input.From"/> takes, then optionally <c>#</c> and a pointer or an anchor.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="cancellationToken">Stops reading.</param>
    /// <exception cref="PlumblineException">It cannot be read, or is neither a valid schema nor a contract.</exception>
    public static Definition Open(string spec, SchemaOptions? options = null, CancellationToken cancellationToken = default)
    {
        var hash = spec.LastIndexOf('#');
        var (name, fragment) = hash < 0 || Path.Exists(spec) ? (spec, "") : (spec[..hash], spec[(hash + 1)..]);
        return Load(Input.From(name, options?.HttpClient), fragment, options, cancellationToken);
    }

    /// <summary>Reads an input once, and compiles it as whichever it turns out to be.</summary>
    /// <param name="input">The file.</param>
    /// <param name="fragment">A pointer or an anchor that picks out one schema; empty for the whole.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="cancellationToken">Stops reading.</param>
    /// <exception cref="PlumblineException">It cannot be read, or is neither a valid schema nor a contract.</exception>
    public static Definition Load(Input input, string fragment = "", SchemaOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var document = ContractReader.Open(input, cancellationToken);
        return !Contract.IsContract(document) ? new(input.Name, JsonSchema.Compile(document.Root, input, fragment, options, cancellationToken), null)
            : fragment.Length > 0 ? new(input.Name, Contract.SchemaAt(document, input, fragment, options, cancellationToken), null)
            : new(input.Name, null, new Contract(document, input, options, cancellationToken));
    }

    /// <summary>Does what <c>plumb validate</c> does: payloads against a schema, and HAR files or an operation's bodies against a contract.</summary>
    /// <param name="inputs">The files to check.</param>
    /// <param name="target">Which body of a contract they are; null for HAR files, and for a schema.</param>
    /// <param name="options">Strictness, and how findings are graded.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <exception cref="PlumblineException">There is no such body as the target names, or an input needs a target and has none.</exception>
    public Report Validate(IEnumerable<Input> inputs, BodyTarget? target = null, ValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        (Contract, target) switch
        {
            ({ Kind: ContractKind.GraphQL }, _) => Contract.ValidateGraphQL(inputs, target, options, cancellationToken),
            (_, { Query: not null } or { Variables: not null }) => throw new PlumblineException($"{Name}: this is not a GraphQL schema, so it takes no query or variables"),
            (null, null) => new SchemaFileCheck(Schema!, options ?? new()).Run(inputs, cancellationToken),
            (null, _) => throw new PlumblineException($"{Name}: this is a schema, which has no operations; only a whole contract has"),
            ({ Kind: ContractKind.AsyncApi }, _) => Contract.ValidateBodies(target ?? new(""), inputs, options, cancellationToken),
            (_, { Operation: "" }) => throw new PlumblineException($"{Name}: name the operation whose bodies these are, as in --operation \"GET /users/{{id}}\""),
            (_, null) => Contract.ValidateHar(inputs, options, cancellationToken),
            _ => Contract.ValidateBodies(target, inputs, options, cancellationToken),
        };
}
