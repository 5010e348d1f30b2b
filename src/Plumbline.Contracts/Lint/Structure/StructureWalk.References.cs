using Plumbline.Schema;

namespace Plumbline.Contracts;

// References wait until the first file has been walked, so that its objects are known by where they stand.
internal sealed partial class StructureWalk
{
    private readonly Queue<Pending> _pending = [];
    private readonly HashSet<(Document, int)> _followed = [];

    private void FollowReferences()
    {
        for (var mapped = 0; _pending.Count > 0 || mapped < _index[ObjectKind.Discriminator].Count;)
        {
            if (_pending.TryDequeue(out var next))
            {
                Follow(next);
            }
            else
            {
                FollowMapping(_index[ObjectKind.Discriminator][mapped++]);
            }
        }

        foreach (var cycle in _index.SettleReferences())
        {
            _index.BrokenReferences.Add(new StructureFault(cycle[0]["$ref"u8], $"{JsonText.Brief(cycle[0]["$ref"u8], 200)} leads back to itself without reaching anything"));
            _index.Explained.AddRange(cycle.Concat(cycle.Select(holder => holder["$ref"u8])));
        }
    }

    private void Follow(Pending pending)
    {
        var (holder, type, site, scope) = pending;
        if (!_followed.Add((holder.Document, holder.Index)))
        {
            return;
        }

        var reference = holder["$ref"u8];
        var isAllowed = type is FieldForm.Typed { MayRefer: true };
        if (!isAllowed)
        {
            // AsyncAPI's own parser refuses one in the place of an object.
            (_source.AsyncApi is not null && type is FieldForm.Typed ? _index.Faults : _index.MisplacedReferences).Add(new StructureFault(reference, $"the specification allows no reference in place of {site.Subject}, so some tools will not follow it"));
            _index.Explained.Add(holder);
        }

        // Text is often kept in a Markdown file, which is no document that could be read.
        var target = type is FieldForm.Simple ? null : Resolve(scope, reference);
        var fits = target is { } found && Fits(found, type, reference, site);
        _index.Add(new ReferenceUse(holder, fits ? target!.Value.Value : default, (type as FieldForm.Typed)?.Kind ?? site.OwnerKind));
    }

    /// <summary>Walks a target, unless it is plainly something else: that is one fault, and it is the reference's.</summary>
    private bool Fits(Placed target, FieldForm type, Value reference, in Site site)
    {
        var value = target.Value;
        Enter(target);
        if (type is not FieldForm.Typed { Kind: var wanted })
        {
            if (_index.Marks.TrySetTarget(value))
            {
                Visit(value, type, site);
            }

            return true;
        }

        var known = _index.Marks.KindOf(value);
        var isInPlace = value.Document == _source.Root.Document;
        var actual = value.Kind != ValueKind.Object ? (wanted == ObjectKind.Schema && value.Kind == ValueKind.Boolean && _schemaType.IsOpen ? null : JsonText.Brief(value))
            : isInPlace && _index.Marks.IsMap(value) ? "a map of names"
            : isInPlace && known is { } other && other != wanted && (wanted, other) is not ((ObjectKind.Items, ObjectKind.Schema) or (ObjectKind.Schema, ObjectKind.MultiFormatSchema)) ? StructureWording.A(other)
            : null;
        if (actual is not null)
        {
            // A target that is wrong where it stands has its own finding.
            if (value.Kind == ValueKind.Object || !_index.HasFaultAt(value))
            {
                _index.BrokenReferences.Add(new StructureFault(reference, $"{JsonText.Brief(reference, 200)} leads to {actual}, but {StructureWording.A(wanted)} belongs here"));
            }

            _index.Explained.Add(value);
            _index.Explained.AddRange(value.Members.Select(member => member.Value));
        }
        else if (known is null || (known != wanted && !isInPlace))
        {
            Visit(value, type, site);
        }

        return actual is null;
    }

    private void FollowMapping(IndexedObject discriminator)
    {
        var scope = _source.Documents.Place(discriminator.Owner);
        var named = Through(Through(_source.Root["components"u8])["schemas"u8]);
        foreach (var entry in discriminator.Value["mapping"u8].Members.Select(member => member.Value).Append(discriminator.Value["defaultMapping"u8]))
        {
            if (entry.AsString() is not { } text)
            {
                continue;
            }

            if ((entry.Document.Root["components"u8]["schemas"u8][text] is { Exists: true } beside ? beside : named[text]) is { Exists: true } component)
            {
                _index.Mapped.Add(component);
            }
            else if (FieldForms.ComponentName.Accepts(entry) && Path.GetExtension(text) is not (".json" or ".yaml" or ".yml"))
            {
                _index.DanglingNames.Add(new StructureFault(entry, $"there is no schema {JsonText.Brief(entry)} among the components"));
            }
            else if (Resolve(scope, entry) is { } target && Fits(target, FieldForms.RefOr(ObjectKind.Schema), entry, new Site(discriminator.Key, discriminator.Value, ObjectKind.Discriminator)))
            {
                _index.Mapped.Add(target.Value);
            }
        }
    }

    private Value Through(Value value) => IsReference(value) ? _index.TargetOf(value) : value;

    private Placed? Resolve(Placed scope, Value reference)
    {
        try
        {
            // A schema in an AsyncAPI message's own format keeps it through references.
            var target = _source.Documents.Resolve(scope, reference);
            return target.Dialect.IsAsyncApi ? target with { Dialect = scope.Dialect } : target;
        }
        catch (PlumblineException problem)
        {
            // A fault in the other file's syntax has that file's place. Nothing is known against what was not fetched.
            var isElsewhere = problem.Location is not null && !problem.Location.Equals(reference.Location);
            var faults = problem.Cause.Contains("--allow-remote-refs", StringComparison.Ordinal) ? _index.UncheckedReferences : _index.BrokenReferences;
            faults.Add(new StructureFault(reference, isElsewhere ? $"cannot resolve {JsonText.Brief(reference, 200)}: {problem.Location}: {problem.Cause}" : problem.Cause)
            {
                Origin = problem.Location,
            });
            return null;
        }
    }

    private sealed record Pending(Value Holder, FieldForm Type, Site Site, Placed Scope);
}
