using Plumbline.Schema;

namespace Plumbline.Consumers;

// Recording what the code takes from a reply.
internal sealed partial class Interpreter
{
    private const int DeepestPath = 12;

    /// <summary>A reply's status. Looking at it counts as handling errors.</summary>
    public static StatusValue StatusOf(ReplyValue reply)
    {
        reply.Call.HandlesErrors = true;
        return new StatusValue(reply);
    }

    /// <summary>The condition that a reply is a success. For a call that throws otherwise, <see cref="Assume"/> it.</summary>
    public static ClaimValue Succeeded(ReplyValue reply)
    {
        reply.Call.HandlesErrors = true;
        return new ClaimValue(ClaimValue.Succeeded, reply);
    }

    /// <summary>Parses a reply or its body as JSON, perhaps into a type. Anything else gives an unknown value of that type.</summary>
    public Symbolic Parse(Symbolic? source, Serializer? serializer = null, TypeReference? type = null) => source is null ? new UnknownValue(null, type) : Settled(source) switch
    {
        ReplyValue reply => Declare(RootOf(reply, serializer), type, isCast: true),
        BodyValue body => Declare(RootOf(body.Reply, serializer), type, isCast: true),
        PayloadValue payload when IsNominal => Declare(payload.With(serializer: serializer), type, isCast: true),
        EncodedValue { Content: PayloadValue payload } => Declare(payload.With(serializer: serializer), type, isCast: true),
        ChoiceValue choice => ForEachOption(choice, option => Parse(option, serializer, type)),
        _ => new UnknownValue(null, type),
    };

    /// <summary>Puts a value where a pointer or an out argument leads, under the type that is declared there.</summary>
    public void Fill(Symbolic? target, Symbolic value)
    {
        foreach (var option in target?.Options ?? [])
        {
            if (option is ReferenceValue { Slot.Value: not (ObjectValue { Class: not null } or ReferenceValue) } reference)
            {
                Write(reference.Slot, Declare(value, reference.Type, isCast: true));
            }
            else if (option is ReferenceValue { Slot.Value: ReferenceValue { Slot.Value: not ReferenceValue } or ObjectValue } outer)
            {
                Fill(outer.Slot.Value, value);
            }
            else if (option is ObjectValue instance && Declare(value, instance.Type, isCast: true) is var filled && filled != instance)
            {
                instance.Replacement = filled;
                KeepPresets(instance, filled);
            }
            else if (Settled(option) is PayloadValue earlier && value is PayloadValue later && earlier.Reply.Signature != later.Reply.Signature)
            {
                // A second reply is decoded over the first.
                NoteExtended(earlier.Reply, earlier.Path);
            }
        }
    }

    /// <summary>Reads a field of a payload.</summary>
    /// <param name="owner">What it is read from.</param>
    /// <param name="name">The field, with its place.</param>
    /// <param name="need">How much this way of reading needs it.</param>
    /// <param name="ownerMayBeNull">True where a null owner gives null, as with <c>?.</c>.</param>
    public Symbolic Field(PayloadValue owner, FieldName name, Need need, bool ownerMayBeNull = false)
    {
        var (reply, facts) = (owner.Reply, _walk.Facts);
        name = owner.Key(name);
        var path = owner.Path.Field(name);
        if (reply.Written.Contains(path) || reply.Extended.Contains(owner.Path) || path.Depth > DeepestPath || !name.Place.Exists)
        {
            return new UnknownValue();
        }

        if (ownerMayBeNull)
        {
            Lower(owner, Need.Optional);
        }
        else
        {
            Use(owner, Kinds.All, $"has {name.Text} read from it", name.Place, failsOnNull: Language != Language.Go || owner.Type is { IsNullable: true });
        }

        if (owner.Loop.Exists)
        {
            Record(reply, new FieldUse(owner.Path.Parent!, owner.Loop, Kinds.Array, "is looped over as a list of objects", false, OutcomeOf(owner)));
        }

        need = facts.Has(path, Fact.Present) || facts.Has(owner.Path, Fact.Inspected) || (need == Need.Required && _walk.CatchesMissing) ? Need.Optional : need;
        var declared = owner.Type?.Field(name.Declaration?.Field.Name.Value ?? name.Text);
        var read = Record(reply, path, declared is null ? name : name with { Declaration = declared.Declaration }, need, OutcomeOf(owner));
        read.IsUnderTypeTest |= IsUnderTypeTest(owner);
        read.Guards = read.Guards switch { null => facts.GuardsOn(owner.Path), [] => read.Guards, var known => [.. known.Intersect(facts.GuardsOn(owner.Path))] };
        if (_walk.CatchesMissing)
        {
            _walk.Attempted.Add(path);
        }

        return new PayloadValue(reply, path, owner.Serializer, owner.Outcome) { Owner = owner, WasChecked = facts.Has(path, Fact.Present), Read = read, Declared = declared?.Type ?? owner.Type?.MapValue };
    }

    /// <summary>Records that something is done with a value that only some types allow. Nothing happens unless it is a payload.</summary>
    public void Use(Symbolic? value, Kinds accepts, string how, Place place, bool failsOnNull = true, bool readsNumericText = false)
    {
        if (value is ChoiceValue choice)
        {
            ForEachOption(choice, option =>
            {
                Use(option, accepts, how, place, failsOnNull, readsNumericText);
                return option;
            });
        }
        else if (value is PayloadValue payload && place.Exists && !_walk.Facts.Has(payload.Path, Fact.Inspected))
        {
            // A model of Python has made a date or a decimal of it, whatever it was in JSON.
            accepts = Language == Language.Python && payload.Type is { Kinds: Kinds.All or (Kinds.String | Kinds.Number), Name: not ("any" or "Union") } ? Kinds.All : accepts;
            accepts |= Language == Language.Python && payload.Serializer.ReadsNumericText && payload.Type?.Kinds is Kinds.Number or Kinds.Integer && accepts.Overlaps(Kinds.Number) ? Kinds.String : Kinds.None;
            failsOnNull &= (!payload.IsSafe || payload.KeepsNull) && !_walk.CatchesNull && payload.Path.Name is not null && !_walk.Facts.Has(payload.Path, Fact.Present);
            if (failsOnNull || accepts != Kinds.All)
            {
                Record(payload.Reply, new FieldUse(payload.Path, place, accepts, how, failsOnNull, OutcomeOf(payload)) { HasDefault = payload.KeepsNull, ReadsNumericText = readsNumericText });
            }
        }
    }

    /// <summary>Notes that the code needs the field that gave a value less than its read suggested. One that throws when absent stays needed.</summary>
    public static void Lower(Symbolic value, Need need)
    {
        foreach (var option in value is PayloadValue or ChoiceValue ? value.Options : [])
        {
            if (option is PayloadValue { Read: { Need: not Need.Required } read } && read.Need > need)
            {
                read.Need = need;

                // A struct of Go is there even when its JSON is not, so it is needed only as its field is.
                if (option is PayloadValue { Owner: { Type: { Class: not null, IsNullable: false } } holder } && read.Name.Place.File?.Language == Language.Go)
                {
                    Lower(holder, need);
                }
            }
        }
    }

    /// <summary>What is known here of the status of the reply that a payload is from.</summary>
    public Outcome OutcomeOf(PayloadValue payload) => _walk.Facts.OutcomeOf(payload.Reply) is { Succeeded: not null } known ? known : payload.Outcome;

    private PayloadValue RootOf(ReplyValue reply, Serializer? serializer)
    {
        reply.Call.HandlesErrors |= _walk.IsCaught;
        var outcome = _walk.Facts.OutcomeOf(reply);
        return new PayloadValue(reply, reply.Root, serializer ?? Serializer.Plain, outcome.Succeeded is null && reply.Call.ThrowsOnFailure ? Outcome.Success : outcome);
    }

    /// <summary>A value that leaves the branch that checked it takes the check along.</summary>
    public Symbolic Guarded(Symbolic value) => value is PayloadValue payload
        ? payload.With(outcome: OutcomeOf(payload), isSafe: _walk.Facts.Has(payload.Path, Fact.Present), wasInspected: IsUnderTypeTest(payload))
        : value;

    private bool IsUnderTypeTest(PayloadValue payload)
    {
        for (var above = payload.Path; above is not null; above = above.Parent)
        {
            if (_walk.Facts.Has(above, Fact.Inspected))
            {
                return true;
            }
        }

        return payload.WasInspected;
    }

    private Symbolic? DeclaredMember(PayloadValue payload, FieldName name, bool isOptional)
    {
        if (payload.Type is not { Class: { } type } declared || Language == Language.JavaScript)
        {
            return null;
        }

        return (Language == Language.Go || (IsNominal && declared.Field(name.Text) is not null)) && type.Lineage.Any(part => part.Syntax.IsOpen) ? new UnknownValue()
            : declared.Field(name.Text) is { } field ? Field(payload, field.NameAt(name.Place, name.Form, payload.Serializer), HasOwnDefault(field) ? Need.Tested : Need.Expected, isOptional)
            : type.Find(name.Text) is not { } members ? null
            : members[0].Syntax is FunctionSyntax ? ClassMemberOf(members, name.Text, payload)
            : members[0].Traits.HasFlag(Traits.Embedded) ? payload : new UnknownValue();
    }

    /// <summary>Whether a model of Python gives a field a value other than None when the reply does not.</summary>
    private bool HasOwnDefault(TypedField field) => Language == Language.Python && field.Syntax.Traits.HasFlag(Traits.Optional) && field.Type is { IsNullable: false };

    private static FieldRead Record(ReplyValue reply, FieldPath path, FieldName name, Need need, Outcome outcome)
    {
        var key = (path, name.Place, need, outcome);
        if (!reply.Reads.TryGetValue(key, out var read))
        {
            reply.Call.Reads.Add(reply.Reads[key] = read = new FieldRead(path, name, need, outcome));
        }

        return read;
    }

    private static void Record(ReplyValue reply, FieldUse use)
    {
        if (reply.Uses.Add(use))
        {
            reply.Call.Uses.Add(use);
        }
    }
}
