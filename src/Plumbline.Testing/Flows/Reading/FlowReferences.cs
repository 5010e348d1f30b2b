using Plumbline.Rules;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Compiles the schemas in a flow, and reads the files that its <c>x-plumb-</c> keys name.</summary>
internal sealed class FlowReferences
{
    private readonly FlowFile _file;
    private readonly DocumentSet _documents;
    private readonly SchemaCompiler _compiler;
    private readonly CancellationToken _cancellation;
    private bool _isStrict;

    public FlowReferences(FlowFile file, DocumentSet documents, SchemaOptions options, CancellationToken cancellation) =>
        (_file, _documents, _compiler, _cancellation) = (file, documents, new SchemaCompiler(documents, options, OnFlaw), cancellation);

    /// <param name="schema">A schema in the flow.</param>
    /// <param name="isCheck">Whether it judges a response, so that a keyword which is left out would be a check that is not made.</param>
    public SchemaNode Schema(Value schema, bool isCheck)
    {
        _isStrict = isCheck;
        return schema.Kind is ValueKind.Object or ValueKind.Boolean ? _compiler.Compile(schema, isCheck ? Direction.Response : null)
            : isCheck && schema.Kind == ValueKind.String ? _compiler.Compile(_documents.Resolve(_documents.Root, schema), Direction.Response)
            : throw SettingValues.Expected("a JSON Schema", schema);
    }

    public Value FileAt(Value reference) =>
        reference.Kind == ValueKind.String ? _documents.Resolve(_documents.Root, reference).Value : throw SettingValues.Expected("the name of a file", reference);

    /// <summary>Rules that are written in place, or in the file that a string names. Null for none.</summary>
    public RuleSet? Rules(Value rules)
    {
        _cancellation.ThrowIfCancellationRequested();
        return SettingValues.IsGiven(rules) ? RuleSet.Of(rules.Kind == ValueKind.String ? FileAt(rules) : rules) : null;
    }

    // A flaw in a contract that a schema refers to is tolerated here as it is there.
    private void OnFlaw(PlumblineException flaw)
    {
        var isInContract = _documents.Documents.Any(document => document.Name == flaw.Location?.File && Contracts.Contract.IsContract(document));
        if (!isInContract && (_isStrict || flaw.Cause.StartsWith("cannot resolve", StringComparison.Ordinal)))
        {
            throw flaw;
        }

        _file.Warn(flaw.Cause, flaw.Location);
    }
}
