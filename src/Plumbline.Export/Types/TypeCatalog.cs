using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Decides which schemas are named types, and has each translated once.</summary>
internal sealed class TypeCatalog
{
    private readonly ContractSource _source;
    private readonly TypeTranslator _translator;
    private readonly List<NamedType> _types = [];
    private readonly UniqueNames _names = new(StringComparer.Ordinal);
    private readonly Dictionary<SchemaNode, NamedType> _named = [];
    private readonly Dictionary<SchemaNode, NamedType> _bases = [];
    private readonly HashSet<SchemaNode> _open = [];
    private readonly Queue<NamedType> _untranslated = [];

    public TypeCatalog(ContractSource source)
    {
        (_source, _translator) = (source, new TypeTranslator(this));
        var written = source.IsSwagger ? source.Root["definitions"u8] : source.Root["components"u8]["schemas"u8];
        var map = written["$ref"u8].Kind == ValueKind.String ? source.Follow(written, "the schemas") : written;
        var components = map.Members.Where(member => _names.TryTake(member.Name))
            .Select(member => (Written: member.Value, Type: new NamedType(member.Name, TypeOrigin.Component, source.Schema(member.Value, null)))).ToList();
        _types.AddRange(components.Select(component => component.Type));

        // A component that only refers to another is its alias, whichever is written first.
        foreach (var (_, type) in components.OrderBy(component => !IsSamePlace(component.Written, component.Type.Schema.Source)))
        {
            if (type.Schema != SchemaNode.Anything && !_named.TryAdd(type.Schema, type))
            {
                type.Type = new ReferenceType(_named[type.Schema]) { Schema = type.Schema };
            }
            else
            {
                _untranslated.Enqueue(type);
            }
        }

        TranslatePending();
    }

    public IReadOnlyList<NamedType> Types => _types;

    public static bool IsSamePlace(Value left, Value right) => left.Document == right.Document && left.Index == right.Index;

    public ApiType TypeOf(SchemaNode schema)
    {
        var type = Use(schema.HoldsOneWayPart ? AsWritten(schema) : schema, null);
        TranslatePending();
        return type;
    }

    /// <summary>A reference to a schema that has a name, and the type itself for any other.</summary>
    /// <param name="schema">The schema.</param>
    /// <param name="whole">The schema that applies it to its own value, if one does.</param>
    public ApiType Use(SchemaNode schema, SchemaNode? whole)
    {
        if (NameOf(schema) is { } named)
        {
            return new ReferenceType(named) { Schema = schema };
        }

        _open.Add(schema);
        var type = _translator.Translate(schema, whole ?? schema);
        _open.Remove(schema);
        return type;
    }

    /// <summary>The fields of a parent, without the choice of its subtypes.</summary>
    public NamedType BaseOf(SchemaNode parent)
    {
        if (!_bases.TryGetValue(parent, out var type))
        {
            var fields = parent.Copy();
            fields.Unions = [];
            _bases[parent] = type = Add($"{_named.GetValueOrDefault(parent)?.Name ?? parent.Name}Base", TypeOrigin.Base, fields);
        }

        return type;
    }

    private NamedType? NameOf(SchemaNode schema)
    {
        if (_named.TryGetValue(schema, out var named))
        {
            return named;
        }

        // Compilation gives subtypes a copy of their parent that has no unions.
        var source = schema.Source;
        if (schema.Unions.Length == 0 && (source["discriminator"u8].Exists || source["oneOf"u8].Exists || source["anyOf"u8].Exists)
            && AsWritten(schema) is var parent && parent != schema)
        {
            return parent.Unions.Length > 0 ? BaseOf(parent) : NameOf(parent);
        }

        var origin = source.Document == _source.Root.Document ? TypeOrigin.Inner : TypeOrigin.OtherFile;
        var isWorthName = schema.Name is not null && (origin == TypeOrigin.OtherFile || !schema.IsLeaf || schema.Enum is not null);
        return isWorthName || _open.Contains(schema) ? _named[schema] = Add(schema.Name ?? "Schema", origin, schema) : null;
    }

    private NamedType Add(string name, TypeOrigin origin, SchemaNode schema)
    {
        var type = new NamedType(_names.Take(name), origin, schema);
        _types.Add(type);
        _untranslated.Enqueue(type);
        return type;
    }

    private SchemaNode AsWritten(SchemaNode copy) => copy.Source.Kind == ValueKind.Object ? _source.Schema(copy.Source, null) : copy;

    // A queue, since a chain of references can be far longer than the stack is deep.
    private void TranslatePending()
    {
        while (_untranslated.TryDequeue(out var type))
        {
            _source.Cancellation.ThrowIfCancellationRequested();
            type.Type = _translator.Translate(type.Schema, type.Schema);
        }
    }
}
