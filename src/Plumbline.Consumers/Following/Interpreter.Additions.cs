using Plumbline.Schema;

namespace Plumbline.Consumers;

// The fields that the consumer itself puts on a reply, which the contract need not have.
internal sealed partial class Interpreter
{
    /// <summary>Copies the fields of one value onto a payload, as <c>putAll</c> does.</summary>
    public void Extend(PayloadValue payload, Symbolic source)
    {
        var added = NewObject();
        Merge(added, source);
        foreach (var slot in added.Fields.Values)
        {
            SetMember(payload, slot.Name, slot.Value);
        }

        if (added.IsOpen)
        {
            NoteExtended(payload.Reply, payload.Path);
        }
    }

    /// <summary>Whether a function that we do not have is named like one that sets fields on its first argument.</summary>
    private static bool ExtendsFirstArgument(Invocation call) => call is
    {
        Receiver: null,
        Arguments.Count: > 1,
        Name: "merge" or "mergeWith" or "assign" or "assignIn" or "extend" or "defaults" or "defaultsDeep" or "set" or "defineProperty" or "defineProperties" or "Copy",
    };

    private static void NoteExtended(ReplyValue reply, FieldPath path)
    {
        if (reply.Extended.Add(path))
        {
            reply.Call.Reads.RemoveAll(read => read.Path.Parent == path && read.Name.Form == NameForm.Declared);
        }
    }

    // Constructors and plain setters set every field, so they tell nothing.
    private void NoteAssigned(Symbolic target, FieldName? name)
    {
        if (name is not null && (target is UnknownValue || (target is ObjectValue { Class: { } own } && target == own.Typical))
            && _walk.Frame.Function?.Syntax is { } writer && !writer.Traits.HasFlag(Traits.Constructor) && writer.Name?.StartsWith("set", StringComparison.OrdinalIgnoreCase) != true
            && target.Type?.Field(name.Text) is { } field)
        {
            Consumer.AssignedFields.Add(field.Declaration);
        }
    }

    private void SetOnPayload(PayloadValue payload, FieldName? name, Symbolic value)
    {
        if (name is null)
        {
            // The key may be a position too, whose item is then the consumer's own.
            NoteExtended(payload.Reply, payload.Path);
            if (value is ObjectValue { Spread: null, Class: null, Replacement: null })
            {
                NoteExtended(payload.Reply, payload.Path.Each);
            }
        }
        else if (Language != Language.Go || payload.Type?.Class is null)
        {
            NoteWritten(payload, (IsNominal ? payload.Type?.Field(name.Text)?.NameAt(name.Place, name.Form, payload.Serializer) : null) ?? name);
        }
        else if (!value.Options.Any(ChoiceValue.IsNull) && payload.Type.Field(name.Text)?.NameAt(name.Place, name.Form, payload.Serializer) is { } wire)
        {
            // A field that was read first comes from the reply, and this is its default. A list may be the consumer's own, which it appends to.
            var path = payload.Path.Field(wire);
            if (value is not ListValue { Items: [_, ..] } && payload.Reply.Call.Reads.Exists(read => read.Path == path && read.Name.Form != NameForm.Declared && _walk.Frame.Function is { } writer
                && new Place(writer.Scope.Module.File, writer.Syntax).Contains(read.Name.Place)))
            {
                _walk.Facts = Present(path, _walk.Facts);
            }
            else
            {
                NoteWritten(payload, wire);
            }
        }
    }

    /// <summary>A plain value that a struct was given before a reply was decoded into it stays, unless the reply has that field.</summary>
    private void KeepPresets(ObjectValue instance, Symbolic filled)
    {
        foreach (var slot in instance.Fields.Values)
        {
            if (filled is PayloadValue payload && slot.Name is { Place.Exists: true } name && payload.Type?.Field(name.Text)?.Type is { Kinds: not (Kinds.All or Kinds.Object or Kinds.Array) } or { FullName: "net/http.Header" or "net/http.Response" })
            {
                SetOnPayload(payload, name, slot.Value);
            }
        }
    }

    /// <summary>Notes a field that the consumer sets itself. Other functions that read it, though followed earlier, may run later.</summary>
    private void NoteWritten(PayloadValue owner, FieldName name)
    {
        var path = owner.Path.Field(owner.Key(name));
        if (owner.Reply.Written.Add(path) && _walk.Frame.Function is { } writer)
        {
            var within = new Place(writer.Scope.Module.File, writer.Syntax);
            owner.Reply.Call.Reads.RemoveAll(read => read.Path == path && (read.Need <= Need.Tested || read.Name.Form == NameForm.Declared || !within.Contains(read.Name.Place)));
            owner.Reply.Call.Uses.RemoveAll(use => use.IsComparison && use.Path == path && !within.Contains(use.Place));
        }
    }
}
