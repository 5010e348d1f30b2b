using System.Text.Json;
using Peer = Json.Schema;

namespace Plumbline.Schema.Tests;

/// <summary>JsonSchema.Net, a validator that shares no code with ours.</summary>
internal sealed class SecondOpinion(string schema, bool assertFormats = true)
{
    private readonly Peer.JsonSchema _schema = Peer.JsonSchema.FromText(schema, new Peer.BuildOptions { Dialect = Peer.Dialect.Draft202012, SchemaRegistry = new() });

    public bool Accepts(Value value)
    {
        using var document = JsonDocument.Parse(value.ToString());
        return _schema.Evaluate(document.RootElement, new Peer.EvaluationOptions { RequireFormatValidation = assertFormats }).IsValid;
    }
}
