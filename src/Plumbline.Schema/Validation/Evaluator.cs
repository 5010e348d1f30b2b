using System.Runtime.CompilerServices;

namespace Plumbline.Schema;

/// <summary>
/// Checks one value against a schema. Each keyword is written once, generic over <see cref="IMode"/>. A method is false
/// only to stop early, which the collecting mode never does: there, the verdict is whether anything was recorded.
/// </summary>
internal ref partial struct Evaluator
{
    private const int StackCheckInterval = 32;

    private readonly Document _document;
    private readonly Node[] _nodes;
    private List<Violation>? _violations;
    private int _depth;

    // Schemas that share parts can take exponential time. Ordinary ones never get near this count, so they never allocate.
    private long _stepsBeforeMemo;
    private Dictionary<(SchemaNode, int), bool>? _verdicts;
    private Dictionary<(SchemaNode, int), List<Violation>>? _explanations;

    public Evaluator(Value root)
    {
        _document = root.Exists ? root.Document : throw new ArgumentException("The value is undefined.", nameof(root));
        _nodes = _document.Nodes;
        _stepsBeforeMemo = 10_000 + (256L * (_document.After(root.Index) - root.Index));
    }

    public List<Violation> Violations => _violations ??= [];

    public bool Run<TMode>(SchemaNode schema, Value value)
        where TMode : struct, IMode
    {
        try
        {
            return Check<TMode>(schema, value.Index, default);
        }
        catch (PatternBudgetException runaway)
        {
            throw new PlumblineException(runaway.Message, value.Location, runaway);
        }
    }

    private readonly Value At(int index) => new(_document, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Check<TMode>(SchemaNode schema, int index, Marks marks)
        where TMode : struct, IMode =>
        ((schema.AcceptedOutright >> (int)_nodes[index].Kind) & 1) != 0 || CheckKeywords<TMode>(schema, index, marks);

    private bool CheckKeywords<TMode>(SchemaNode schema, int index, Marks marks)
        where TMode : struct, IMode
    {
        ref var node = ref _nodes[index];
        var kind = node.Kind;
        if (((schema.AcceptedByType >> (int)kind) & 1) == 0 && !(kind == ValueKind.Number && IsWantedInteger(schema, index)))
        {
            // With the wrong type, what other keywords would add is noise.
            return Fail<TMode>(schema, schema.HiddenBy ?? (schema.Types == Kinds.None ? "false" : "type"), index);
        }

        if (++_depth % StackCheckInterval == 0 && !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new PlumblineException("the value and its schema are nested too deeply for this thread's stack", At(index).Location);
        }

        var passes = kind switch
        {
            ValueKind.Object when schema.UnevaluatedProperties is not null => CheckWithUnevaluated<TMode>(schema, index, marks),
            ValueKind.Array when schema.UnevaluatedItems is not null => CheckWithUnevaluated<TMode>(schema, index, marks),
            _ => CheckOwnKind<TMode>(schema, kind, index, marks) && (!schema.HasGeneralKeywords || CheckGeneral<TMode>(schema, index, marks)),
        };
        _depth--;
        return passes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CheckOwnKind<TMode>(SchemaNode schema, ValueKind kind, int index, Marks marks)
        where TMode : struct, IMode => kind switch
        {
            ValueKind.Object => schema.Object is null || CheckObject<TMode>(schema, schema.Object, index, marks),
            ValueKind.String => schema.String is null || CheckString<TMode>(schema, schema.String, index),
            ValueKind.Array => schema.Array is null || CheckArray<TMode>(schema, schema.Array, index, marks),
            ValueKind.Number => schema.Number is null || CheckNumber<TMode>(schema, schema.Number, index),
            _ => true,
        };

    private readonly bool IsWantedInteger(SchemaNode schema, int index) =>
        schema.Types.Overlaps(Kinds.Integer) && ((_nodes[index].Tag & Node.PlainIntegerFlag) != 0 || (!schema.NeedsPlainInteger && At(index).IsInteger));

    private bool CheckNumber<TMode>(SchemaNode schema, NumberRules rules, int index)
        where TMode : struct, IMode =>
        ((_nodes[index].Tag & Node.PlainIntegerFlag) != 0 && rules.SurelyAccept(_document.TextOf(_nodes[index]))) || CheckExactly<TMode>(schema, rules, index);

    // Apart, so that a small integer does not pay for clearing its large locals.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CheckExactly<TMode>(SchemaNode schema, NumberRules rules, int index)
        where TMode : struct, IMode
    {
        var number = At(index).GetNumber();
        return (!(number < rules.Minimum) || Fail<TMode>(schema, "minimum", index))
            && (!(number > rules.Maximum) || Fail<TMode>(schema, "maximum", index))
            && (!(number <= rules.ExclusiveMinimum) || Fail<TMode>(schema, "exclusiveMinimum", index))
            && (!(number >= rules.ExclusiveMaximum) || Fail<TMode>(schema, "exclusiveMaximum", index))
            && (rules.MultipleOf is not { } step || number.IsMultipleOf(step) || Fail<TMode>(schema, "multipleOf", index))
            && (rules.Format is not { } range || (number >= range.Minimum && number <= range.Maximum) || Fail<TMode>(schema, "format", index));
    }

    private bool CheckString<TMode>(SchemaNode schema, StringRules rules, int index)
        where TMode : struct, IMode
    {
        // A code point takes one to four bytes, so the byte length usually settles both bounds without counting.
        var text = _document.TextOf(_nodes[index]);
        return ((text.Length + 3) / 4 >= rules.MinLength || Utf8Text.CountCodePoints(text) >= rules.MinLength || Fail<TMode>(schema, "minLength", index))
            && (text.Length <= rules.MaxLength || Utf8Text.CountCodePoints(text) <= rules.MaxLength || Fail<TMode>(schema, "maxLength", index))
            && (rules.Pattern is null || rules.Pattern.IsMatch(text) || Fail<TMode>(schema, "pattern", index))
            && (rules.Format is null || rules.Format.IsValid(text) || Fail<TMode>(schema, "format", index));
    }

    private bool CheckWithUnevaluated<TMode>(SchemaNode schema, int index, Marks outer)
        where TMode : struct, IMode
    {
        var kind = _nodes[index].Kind;
        using var marks = new Marks(_nodes[index].Length);
        if (!CheckOwnKind<TMode>(schema, kind, index, marks) || !CheckGeneral<TMode>(schema, index, marks))
        {
            return false;
        }

        var (rest, keyword, nameNodes) = kind == ValueKind.Object
            ? (schema.UnevaluatedProperties!, "unevaluatedProperties", 1)
            : (schema.UnevaluatedItems!, "unevaluatedItems", 0);
        for (int child = index + 1, position = 0; child < _nodes[index].Start; child = _document.After(child + nameNodes), position++)
        {
            if (!marks[position] && !CheckExtra<TMode>(schema, keyword, rest, child, child + nameNodes))
            {
                return false;
            }

            outer.Mark(position);
        }

        return true;
    }

    /// <summary>Checks a member or item that nothing declares. Where none may exist, the fault is the owner's keyword.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CheckExtra<TMode>(SchemaNode owner, string keyword, SchemaNode extra, int start, int index)
        where TMode : struct, IMode =>
        extra.Types == Kinds.None ? Fail<TMode>(owner, keyword, start) : Check<TMode>(extra, index, default);

    /// <summary>Records a violation when collecting. True means "go on".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fail<TMode>(SchemaNode schema, string keyword, int index)
        where TMode : struct, IMode => TMode.Collects && Record(schema, keyword, index, null);

    private bool Record(SchemaNode schema, string keyword, int index, string? message)
    {
        Violations.Add(new Violation(schema, keyword, At(index), message));
        return true;
    }
}
