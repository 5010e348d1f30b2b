using Plumbline.Schema;

namespace Plumbline.Consumers;

// Variables and fields, and what branches do to them.
internal sealed partial class Interpreter
{
    private static readonly Dictionary<Slot, Symbolic> NoWrites = [];

    public Symbolic Read(Slot slot, string? name = null)
    {
        if (slot.Initializer is { } initializer)
        {
            slot.Initializer = null;
            slot.Value = new UnknownValue(name);
            slot.Value = initializer();
        }

        var value = slot.Present;
        if (slot.Birth.Walk != _walk && slot.WrittenIn != _walk && value is not (FunctionValue or ClassValue or ModuleValue or ExternalValue or TextValue))
        {
            if (_walk.Entry is { } entry && slot.Readers?[^1] != entry)
            {
                (slot.Readers ??= []).Add(entry);
            }

            // Any other function may have changed it, so it must not decide a branch. One that is named like a constant does, until a write is seen.
            slot.IsFlag |= value is ConstantValue { Kind: Kinds.Boolean } && name is { Length: > 1 } && !name.Any(char.IsLower);
            if (value is ConstantValue { Kind: Kinds.Null } || (value is ConstantValue { Kind: Kinds.Boolean } && !slot.IsFlag))
            {
                return new UnknownValue(name, slot.Type);
            }
        }

        return value is ObjectValue { Replacement: { } replacement } ? replacement : value;
    }

    /// <summary>Whether a name is declared as a constant true or false.</summary>
    private static bool DeclaresFlag(SourceFile file, Syntax name, Syntax? value) => value is ConstantSyntax && file.Text.AsSpan(0, name.Start) is var before
        && (before.EndsWith("const ") || before.EndsWith("const bool ") || before.EndsWith("readonly bool ") || before.EndsWith("final boolean "));

    public void Write(Slot slot, Symbolic value)
    {
        _walk.Journal.Add((slot, slot.Value));
        (slot.Value, slot.Initializer, slot.WrittenIn) = (value, null, _walk);
    }

    /// <summary>Sets a field. With no name, the object may have any field from then on.</summary>
    public void SetField(ObjectValue target, FieldName? name, Symbolic value, bool isConditional = false)
    {
        if (name is null)
        {
            (target.IsOpen, target.Form, target.Spread) = (true, target.Form, null);
            return;
        }

        (value as LibraryFunction)?.Escape();
        if (!target.Fields.TryGetValue(name.Text, out var slot))
        {
            target.Fields[name.Text] = slot = new Slot(target.Birth);
        }

        if (target.Spread is { } spread)
        {
            NoteWritten(spread, name);
        }

        slot.Name = name;
        value = isConditional ? ChoiceValue.Join(value, slot.Value) : value;
        Write(slot, slot.Type is null ? value : Declare(value, slot.Type));
    }

    /// <summary>Copies the fields of one value into an object, as a spread does.</summary>
    public void Merge(ObjectValue target, Symbolic source)
    {
        source = Settled(source);
        var forms = source.Options.Append(target).Where(part => part is not (ConstantValue or ObjectValue { IsOpen: false })).Select(part => (part as ObjectValue)?.Form).Distinct().ToList();
        if (!IsNominal && source is not (ConstantValue or ObjectValue { IsOpen: false }))
        {
            target.Spread = target.IsOpen ? null : source as PayloadValue ?? (source as ObjectValue)?.Spread;
        }

        foreach (var option in source.Options)
        {
            if (Settled(option) is not ObjectValue known)
            {
                target.IsOpen |= option is not ConstantValue;
                continue;
            }

            target.IsOpen |= known.IsOpen;
            foreach (var (name, slot) in known.Fields.Where(field => field.Value.Value != ConstantValue.Absent).ToArray())
            {
                SetField(target, slot.Name ?? new FieldName(name, default, NameForm.Implied), slot.Present, slot.IsConditional || source is ChoiceValue);
            }
        }

        target.Form = forms is [var only] ? only : null;
    }

    /// <summary>The object that pairs of a key and a value make.</summary>
    public ObjectValue ObjectOf(ListValue pairs)
    {
        var made = new ObjectValue(Now) { IsOpen = pairs.Items.Count is 0 or >= ListValue.MostItems };
        foreach (var item in pairs.Items)
        {
            var (key, value) = item is ListValue { Items: [var first, var second] } ? (first, second) : (new UnknownValue(), new UnknownValue());
            SetField(made, NameOf(key), value, pairs.IsOpen);
            made.Computed = key.Literal is null ? (key, value) : made.Computed;
        }

        return made;
    }

    /// <summary>The name that a key spells, where it is known text.</summary>
    public static FieldName? NameOf(Symbolic? key) => key is TextValue { Literal: { } text } known
        ? known.Key ?? (known.Pieces is [{ Written.Exists: true } only] ? new FieldName(text, only.Written, NameForm.Quoted) : new FieldName(text, default, NameForm.Implied))
        : null;

    /// <summary>The value behind a reference, or the payload that was decoded into an object.</summary>
    public static Symbolic Settled(Symbolic value) => value switch
    {
        ReferenceValue reference => Direct(reference.Slot.Present),
        ObjectValue { Replacement: { } replacement } => Direct(replacement),
        _ => value,
    };

    // Pointers can form a ring, so what stands behind a second one is not looked at.
    private static Symbolic Direct(Symbolic value) => value switch
    {
        ObjectValue { Replacement: PayloadValue payload } => payload,
        ObjectValue { Replacement: ChoiceValue choice } => ChoiceValue.Join(choice.Options.Select(option => option is PayloadValue ? option : new UnknownValue())),
        ReferenceValue or ObjectValue { Replacement: not null } => new UnknownValue(),
        ChoiceValue choice when choice.Options.Any(option => option is ReferenceValue or ObjectValue { Replacement: not null }) => ChoiceValue.Join(choice.Options.Select(Direct)),
        _ => value,
    };

    /// <summary>Runs something that may not happen, such as a callback for each item.</summary>
    public Symbolic Perhaps(Func<Symbolic> work)
    {
        Symbolic result = new UnknownValue();
        Branch(null, () => result = work(), null);
        return result;
    }

    /// <summary>Takes both ways from here, and joins what they leave.</summary>
    private void Branch(Symbolic? condition, Action first, Action? second)
    {
        var walk = _walk;
        var (facts, start, mark) = (walk.Facts, _moment, walk.Journal.Count);
        var (firstWrites, firstFacts, firstEnded) = Take(first, true);
        var (secondWrites, secondFacts, secondEnded) = Take(second, false);
        foreach (var slot in firstWrites.Count + secondWrites.Count == 0 ? [] : firstWrites.Keys.Union(secondWrites.Keys))
        {
            var (a, b) = (firstWrites.GetValueOrDefault(slot, slot.Value), secondWrites.GetValueOrDefault(slot, slot.Value));

            // "if (x == null) x = fallback" leaves no null behind.
            (a, b) = a == b ? (a, b) : (Checked(a, firstFacts), Checked(b, secondFacts));

            // A way that has left the function takes its variables with it, but not what it did to objects.
            var isLocal = slot.Frame == walk.Frame;
            Write(slot, isLocal && firstEnded is Jump.Return or Jump.Throw ? b : isLocal && secondEnded is Jump.Return or Jump.Throw ? a : ChoiceValue.Join(a, b, condition));
        }

        walk.Facts = firstEnded is not null ? secondFacts : secondEnded is not null ? firstFacts : firstFacts.Intersect(secondFacts);
        walk.Ended = firstEnded is null || secondEnded is null ? null : firstEnded is Jump.Return or Jump.Throw ? secondEnded : firstEnded;

        (Dictionary<Slot, Symbolic>, Facts, Jump?) Take(Action? way, bool truth)
        {
            (walk.Facts, walk.Ended) = (condition is null ? facts : Assuming(condition, truth, facts), null);
            walk.Branches++;
            way?.Invoke();
            walk.Branches--;
            return (walk.Journal.Count == mark ? NoWrites : Undo(walk, mark, slot => slot.Birth.Walk != walk || slot.Birth.Moment <= start), walk.Facts, walk.Ended);
        }
    }

    private static Symbolic Checked(Symbolic value, Facts facts) =>
        value is PayloadValue payload && (!payload.IsSafe || payload.KeepsNull) && facts.Has(payload.Path, Fact.Present) ? payload.With(isSafe: true) : value;

    /// <summary>Takes back the writes since a mark to the slots that were there before, and gives the values that they had come to.</summary>
    private static Dictionary<Slot, Symbolic> Undo(Walk walk, int mark, Func<Slot, bool> isOlder)
    {
        var reached = new Dictionary<Slot, Symbolic>();
        for (var i = walk.Journal.Count - 1; i >= mark; i--)
        {
            var (slot, before) = walk.Journal[i];
            if (isOlder(slot))
            {
                reached.TryAdd(slot, slot.Value);
                slot.Value = before;
            }
        }

        walk.Journal.RemoveRange(mark, walk.Journal.Count - mark);
        return reached;
    }
}
