using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Gives text the type that an input declares. Text that could mean two things is refused, never guessed at.</summary>
internal static class InputCells
{
    // Spreadsheets save TRUE and FALSE in the language of their menus.
    private static readonly string[] Yes = ["true", "yes", "y", "t", "on", "1", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "sant", "prawda", "истина"];
    private static readonly string[] No = ["false", "no", "n", "f", "off", "0", "falsch", "faux", "falso", "onwaar", "falskt", "fałsz", "ложь"];
    private static readonly string[] SheetErrors = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#ERROR!"];

    /// <summary>The value of one input that was typed as text, as on a command line. Without a declared type it is a string.</summary>
    /// <param name="name">The input.</param>
    /// <param name="text">Its value.</param>
    /// <param name="inputs">The schema of all the workflow's inputs, if it has one.</param>
    /// <exception cref="PlumblineException">The text is not valid for the input, or is ambiguous. The message starts with the name.</exception>
    public static Value Read(string name, string text, Shape? inputs) =>
        Read(new InputSlot([name], DeclaredInputs.ShapeOf(inputs ?? new Shape(), name)), text, CellHabits.Typed);

    public static Value Read(InputSlot slot, string text, CellHabits habits)
    {
        if (habits.IsFromSheet)
        {
            // The usual way to make a spreadsheet keep leading zeros.
            text = text is ['=', '"', .. var inner, '"'] && !inner.Contains('"') ? inner : Undamaged(slot, text);
        }

        var readings = slot.Shape.Variants.SelectMany(variant => ReadingsOf(variant, text, habits)).Where(reading => reading.Exists).Distinct().ToList();

        // Bounds do not choose between 1.234 and 1234: the one that breaks them may be the one that was meant.
        var valid = readings.FindAll(slot.Shape.Accepts);
        var rivals = valid is [{ Kind: ValueKind.Number }] ? readings.FindAll(reading => reading.Kind == ValueKind.Number && slot.Shape.Types.Overlaps(KindNames.KindOf(reading))) : valid;
        return rivals switch
        {
            [var only] => only,
            [] => throw Invalid(slot, text, readings),
            _ => throw Fault(slot, text, $"is ambiguous{(slot.IsSecret ? "" : $": it could be {Phrases.Values(rivals, "or")}")}; {Remedy(slot, rivals)}"),
        };
    }

    /// <summary>The first thing that the input's schema has against a value.</summary>
    public static PlumblineException Refusal(InputSlot slot, Value value) =>
        new($"{slot.Name}: {Validator.Findings(slot.Shape.AsNode(), value, isSecret: slot.IsSecret)[0].Message}");

    private static string Undamaged(InputSlot slot, string text) =>
        slot.Shape.Values?.Contains(Value.Of(text)) == true ? text
        : SheetErrors.Contains(text) ? throw Fault(slot, text, "is a spreadsheet's error, not a value")
        : NumberCells.IsRounded(text) && !slot.Shape.AsksFor(Kinds.Fraction)
            ? throw Fault(slot, text, "is ambiguous: a spreadsheet shortens long numbers so, and their last digits are lost; format the column as text and enter it again")
        : text;

    private static IEnumerable<Value> ReadingsOf(Shape variant, string text, CellHabits habits)
    {
        var (kinds, word) = (variant.Expected(), text.Trim().ToLowerInvariant());
        if (kinds == Kinds.All)
        {
            kinds = variant.Parts.Any(part => part.Number is not null) ? Kinds.Number : Kinds.String;
        }

        // Where "1" or "no" has a meaning of its own, only true and false are booleans.
        var words = kinds.Overlaps(Kinds.Number | Kinds.String) ? 1 : Yes.Length;
        return
        [
            .. kinds.Overlaps(Kinds.Number) ? Numbers(text, kinds, habits) : [],
            !kinds.Overlaps(Kinds.Boolean) ? default : Yes.Take(words).Contains(word) ? Value.True : No.Take(words).Contains(word) ? Value.False : default,
            kinds.Overlaps(Kinds.Null) && (word == "null" || (word == "" && !kinds.Overlaps(Kinds.String))) ? Value.Null : default,
            kinds.Overlaps(Kinds.Array | Kinds.Object) ? Readings.Json(text) : default,
            .. kinds.Overlaps(Kinds.String) ? Strings(variant, text, habits) : [],
        ];
    }

    private static IEnumerable<Value> Numbers(string text, Kinds kinds, CellHabits habits) => NumberCells
        .Readings(text, habits.DecimalMark ?? (habits.TrustsPoint && text.Contains('.') ? '.' : null))
        .Select(number => number.IsInteger && !kinds.Overlaps(Kinds.Fraction) ? Value.Of(number.GetNumber()) : number);

    private static IEnumerable<Value> Strings(Shape variant, string text, CellHabits habits)
    {
        var asWritten = Value.Of(text);
        var respelt = variant.Values is { } listed
            ? listed.Contains(asWritten) ? [] : listed.Values.Where(value => text.Trim().Equals(value.AsString(), StringComparison.OrdinalIgnoreCase))
            : DateCells.AppliesTo(variant) ? DateCells.Readings(text, variant.Format!, habits.IsDayFirst).Select(Value.Of) : [];
        return respelt.DefaultIfEmpty(asWritten);
    }

    private static string Remedy(InputSlot slot, List<Value> rivals) =>
        rivals.TrueForAll(rival => rival.Kind == ValueKind.Number) ? "write it without a thousands separator, or with other than three decimals"
        : rivals.Exists(rival => rival.Kind != rivals[0].Kind) ? "declare one type for the input, or give the rows as JSON"
        : slot.Shape.Variants.Any(DateCells.AppliesTo) ? "write the date as YYYY-MM-DD"
        : "spell it exactly as one of them";

    private static PlumblineException Invalid(InputSlot slot, string text, List<Value> readings)
    {
        if (slot.Shape.Variants.FirstOrDefault(DateCells.AppliesTo)?.Format is { } format && DateCells.Gap(text, format) is { } gap)
        {
            return Fault(slot, text, $"is ambiguous: it {gap}; write it like {(format == "date" ? "2026-03-31" : "2026-03-31T09:30:00Z")}");
        }

        return readings.Count > 0 ? Refusal(slot, readings[0])
            : slot.Shape.Types == Kinds.None ? new($"{slot.Name}: the workflow takes no such input")
            : Fault(slot, text, $"cannot be read as {slot.Shape.Expected().Describe()}{(slot.Shape.AsksFor(Kinds.Array | Kinds.Object) ? "; write it as JSON" : "")}");
    }

    private static PlumblineException Fault(InputSlot slot, string text, string statement) =>
        new($"{slot.Name}: {(slot.IsSecret ? Secrets.Mask : JsonText.Brief(Value.Of(text)))} {statement}");
}
