using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds every value of an OpenAPI or AsyncAPI contract against the tables of fields, once, and fills the index on the way.</summary>
internal sealed partial class StructureWalk
{
    private readonly OpenApiIndex _index = new();
    private readonly ContractSource _source;
    private readonly Editions _version;
    private readonly ObjectForm[] _types;

    // The base of references and the dialect of schemas, at the value in hand.
    private Placed _scope;
    private ObjectForm _schemaType;

    private StructureWalk(ContractSource source)
    {
        (_source, _version) = (source, source.AsyncApi is { } events ? AsyncApiFields.EditionOf(events) : (Editions)(1 << (int)source.Version));
        _types = [.. Enum.GetValues<ObjectKind>().Select(kind => ObjectForm.Of(kind, kind is ObjectKind.Discriminator or ObjectKind.Xml && source.AsyncApi is not null ? Editions.V31 : _version))];
        _schemaType = _types[(int)ObjectKind.Schema];
    }

    public static OpenApiIndex Run(ContractSource source)
    {
        var walk = new StructureWalk(source);
        walk.Enter(source.Documents.Root);
        walk.VisitObject(source.Root, ObjectKind.Document, default);
        walk.FollowReferences();
        FieldConstraints.Check(walk._index, walk._version);
        return walk._index;
    }

    private void Enter(Placed scope)
    {
        var edition = scope.Dialect switch
        {
            { OpenApi: SchemaDialect.OpenApi20 } => Editions.V2,
            { OpenApi: SchemaDialect.OpenApi30 } => Editions.V30,
            { Draft: SchemaDialect.Draft4 } => Editions.Draft4,
            { Draft: SchemaDialect.Draft6 or SchemaDialect.Draft7 } => Editions.Draft7,
            { Draft: SchemaDialect.Draft201909 } => Editions.Draft2019,
            _ => Editions.V31,
        };
        edition |= scope.Dialect.IsAsyncApi ? Editions.AasSchema : _source.AsyncApi is not null && scope.Dialect.OpenApi is null ? Editions.PlainSchema : Editions.None;
        (_scope, _schemaType) = (scope, edition == _schemaType.Edition ? _schemaType : ObjectForm.Of(ObjectKind.Schema, edition));
    }

    private void Visit(Value value, FieldForm type, in Site site)
    {
        var chosen = type is FieldForm.Either either ? (value.Kind == either.Kind ? either.Then : either.Otherwise) : type;
        switch (chosen)
        {
            case FieldForm.Simple simple when simple.Accepts(value):
                break;
            case FieldForm.MessageSchema schema:
                VisitMessageSchema(value, schema, site);
                break;
            case FieldForm.Data:
                _index.Marks.SetData(value);
                break;
            case FieldForm.Typed typed when value.Kind == ValueKind.Object:
                VisitTyped(value, typed, site);
                break;
            case FieldForm.Typed { Kind: ObjectKind.Schema } when value.Kind == ValueKind.Boolean && (_schemaType.Edition & SchemaFields.Since7) != 0:
                break;
            case FieldForm.Map map when value.Kind == ValueKind.Object && (map.Entry is FieldForm.Data or FieldForm.Simple || !IsReference(value)):
                VisitMap(value, map, site);
                break;
            case FieldForm.List list when value.Kind == ValueKind.Array:
                VisitList(value, list, site);
                break;
            case var _ when IsReference(value):
                _pending.Enqueue(new Pending(value, chosen, site, _scope));
                break;
            default:
                Fault(value, StructureWording.Wrong(site.Subject, value, chosen, type.Wanted), site);
                break;
        }
    }

    private void VisitTyped(Value value, FieldForm.Typed type, in Site site)
    {
        var (outer, isOpenSchema) = (_scope, type.Kind == ObjectKind.Schema && _schemaType.IsOpen);
        if (isOpenSchema)
        {
            Enter(_source.Documents.Enter(outer, value));
        }

        var reference = value["$ref"u8];
        var hasOwnFields = type.Kind == ObjectKind.PathItem || (type.Kind == ObjectKind.Channel && _version != Editions.Aas3) || (isOpenSchema && !_scope.Dialect.IgnoresRefSiblings);
        if (reference.Kind == ValueKind.String)
        {
            _pending.Enqueue(new Pending(value, type, site, _scope));
        }

        if (!reference.Exists || hasOwnFields)
        {
            VisitObject(value, type.Kind, site);
        }
        else if (_index.Marks.TrySet(value, type.Kind) && reference.Kind != ValueKind.String)
        {
            Fault(reference, StructureWording.Wrong("\"$ref\"", reference, FieldForms.Text) + (reference.Kind == ValueKind.Null ? "; in YAML, an unquoted # starts a comment" : ""), site);
        }

        if (isOpenSchema)
        {
            Enter(outer);
        }
    }

    private void VisitObject(Value value, ObjectKind kind, in Site site)
    {
        if (!_index.Marks.TrySet(value, kind))
        {
            return;
        }

        _source.Cancellation.ThrowIfCancellationRequested();
        _index[kind].Add(new IndexedObject(value, site.Key, site.Owner, site.OwnerKind));
        if (kind == ObjectKind.Schema && _source.AsyncApi is not null && !_scope.Dialect.IsAsyncApi)
        {
            _index.SchemaFormats[(value.Document, value.Index)] = _scope.Dialect;
        }

        var type = kind == ObjectKind.Schema ? _schemaType : _types[(int)kind];
        foreach (var member in value.Members)
        {
            var inner = new Site(member.Key, value, kind);
            if (type.Find(member.Key) is { } field)
            {
                Visit(member.Value, field, inner);
            }
            else if (kind != ObjectKind.SecurityRequirement && ContractSource.IsExtension(member))
            {
                continue;
            }
            else if (type.Others is { } others)
            {
                VisitEntry(member, others, inner);
            }
            else if (type.IsOpen)
            {
                _index.UnknownKeywords.Add((member, type));
            }
            else
            {
                Fault(member.Key, StructureWording.Unknown(member.Key, type), inner);
            }
        }

        foreach (var name in type.Required)
        {
            _index.Require(value, type, name);
        }
    }

    private void VisitMap(Value value, FieldForm.Map map, in Site site)
    {
        _index.Marks.SetMap(value);
        foreach (var member in value.Members)
        {
            // Swagger 2.0's scopes are the one map that may have extensions.
            if (_version != Editions.V2 || site.OwnerKind != ObjectKind.SecurityScheme || !ContractSource.IsExtension(member))
            {
                VisitEntry(member, map, site with { Key = member.Key });
            }
        }
    }

    private void VisitEntry(Member member, FieldForm.Map map, in Site site)
    {
        var isMisnamed = map.Names?.Accepts(member.Key) == false;
        if (isMisnamed)
        {
            Fault(member.Key, $"the name {JsonText.Brief(member.Key)} must be {map.Names!.Wanted}", site);
        }

        // Under a wrong name, a wrong value is most likely a stray field, which is one fault.
        if (!isMisnamed || member.Value.Kind == ValueKind.Object)
        {
            Visit(member.Value, map.Entry, site);
        }
    }

    private void VisitList(Value value, FieldForm.List list, in Site site)
    {
        if (list.NeedsItem && value.Count == 0)
        {
            Fault(value, $"{site.Subject} must have at least one item", site);
        }

        var inner = site with { IsItem = true };
        foreach (var item in value.Items)
        {
            Visit(item, list.Item, inner);
        }

        foreach (var item in list.IsUnique ? Repeats.In(value) : [])
        {
            Fault(item, StructureWording.Repeated(item, site.Key), site);
        }
    }

    private void Fault(Value at, string message, in Site site) => _index.Faults.Add(new StructureFault(at, message) { Within = site.Owner });

    private static bool IsReference(Value value) => value["$ref"u8].Kind == ValueKind.String;

    /// <summary>Where a value stands: under a key, or as an item of the list under it, in a typed object.</summary>
    private readonly record struct Site(Value Key, Value Owner, ObjectKind OwnerKind, bool IsItem = false)
    {
        public string Subject => IsItem ? $"an item of {JsonText.Brief(Key)}" : JsonText.Brief(Key);
    }
}
