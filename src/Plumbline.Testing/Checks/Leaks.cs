using System.Collections.Concurrent;
using System.Collections.Immutable;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Finds write-only fields in responses whose own schema does not mention them, as when requests and responses have separate schemas. Thread-safe.</summary>
internal sealed class Leaks
{
    private const int MostRemembered = 10_000;

    private readonly ConcurrentDictionary<OperationPlan, Site[]> _sites = [];
    private readonly ConcurrentDictionary<(string Name, string Text), bool> _sent = [];
    private byte[][] _quotedNames = [];

    public void Check(Trail exchange, List<Failure> failures)
    {
        Remember(exchange.Sent);
        var response = exchange.Response;
        if (!response.IsSuccess || !Array.Exists(_quotedNames, name => response.Bytes.AsSpan().IndexOf(name) >= 0)
            || failures.Exists(failure => failure.Rule == CheckNames.WriteOnlyLeak))
        {
            return;
        }

        var described = exchange.Operation.ResponseFor(response.Status);
        var entry = Representation.BestFor(described?.Content ?? [], MediaType.Parse(response.Header("Content-Type")) ?? MediaType.Any);
        failures.AddRange(Find(exchange.Body, entry?.Shape ?? new Shape(), "").Take(1).Select(pointer =>
            new Failure(CheckNames.WriteOnlyLeak, Acceptance.WithoutPositions(pointer), $"{Phrases.Field(pointer)}: this holds what a request sent as write-only")
            {
                Part = $"{response.Status} response body",
                Pointer = pointer,
                Source = described?.Key ?? default,
            }));
    }

    private void Remember(TestCase sent)
    {
        foreach (var site in _sites.GetOrAdd(sent.Plan, plan => [.. plan.Sites.Where(site => site.Parent is not null && site.Shape.Parts.Any(part => part.WriteOnly))]))
        {
            if (sent.Draft[site.Spot].AsText() is { Length: > 0 } text && _sent.Count < MostRemembered && _sent.TryAdd((site.Name, text), true))
            {
                var quoted = Utf8Text.Encode(JsonText.Quote(site.Name));
                ImmutableInterlocked.Update(ref _quotedNames, names => Array.Exists(names, name => name.SequenceEqual(quoted)) ? names : [.. names, quoted]);
            }
        }
    }

    // What the response's schema declares is the schema check's to judge.
    private IEnumerable<string> Find(Value value, Shape shape, string pointer)
    {
        var variant = value.Kind < ValueKind.Array ? shape : shape.VariantFor(value);
        return value.Items.SelectMany((item, position) => Find(item, variant.Item(position), $"{pointer}/{position}")).Concat(value.Members.SelectMany(member =>
            member.Value.AsText() is not { } text ? Find(member.Value, variant.Property(member.Name), JsonPointer.Append(pointer, member.Name))
            : _sent.ContainsKey((member.Name, text)) && !variant.Declares(member.Name) ? [JsonPointer.Append(pointer, member.Name)]
            : []));
    }
}
