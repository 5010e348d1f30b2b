namespace Plumbline.Schema;

/// <summary>Tells whether a given value meets a term.</summary>
internal sealed class TermCheck(Budget budget)
{
    public bool Accepts(Term term, Value value)
    {
        var kind = KindNames.KindOf(value);
        if (term.Certain.Overlaps(kind) || !term.Possible.Overlaps(kind))
        {
            return term.Certain.Overlaps(kind);
        }

        budget.Spend();
        return term.Op switch
        {
            Op.And => CountMet(term.Operands, value, wanted: false, enough: 1) == 0,
            Op.Or => CountMet(term.Operands, value, wanted: true, enough: 1) == 1,
            Op.One => CountMet(term.Operands, value, wanted: true, enough: 2) == 1,
            Op.Not => !Accepts(term.Operand, value),
            Op.Deferred => Accepts(term.Meaning!.Value, value),
            Op.Opaque => term.Test!(value),
            Op.Enum => term.Values.Contains(value),
            Op.AtLeast => value.GetNumber() >= term.Number,
            Op.Above => value.GetNumber() > term.Number,
            Op.MultipleOf => value.GetNumber().IsMultipleOf(term.Number),
            Op.MinLength => Utf8Text.CountCodePoints(value.Utf8) >= term.Count,
            Op.Pattern => ((Pattern)term.Argument!).IsMatch(value.Utf8),
            Op.Format => ((StringFormat)term.Argument!).IsValid(value.Utf8),
            Op.MinItems or Op.MinProperties => value.Count >= term.Count,
            Op.ItemAt => value[term.Position] is not { Exists: true } item || Accepts(term.Operand, item),
            Op.Unique => value.Items.ToHashSet().Count == value.Count,
            Op.Required => value[term.Name].Exists,
            Op.Property => value[term.Name] is not { Exists: true } member || Accepts(term.Operand, member),
            _ => AcceptsChildren(term, value),
        };
    }

    private bool AcceptsChildren(Term term, Value value) => term.Op == Op.Contains
        ? value.Items.Skip(term.Position).Count(item => Accepts(term.Operand, item)) >= term.Count
        : value.Members.All(member => !Accepts(term.Operands[0], member.Key) || Accepts(term.Operand, member.Value));

    private int CountMet(Term[] operands, Value value, bool wanted, int enough)
    {
        var count = 0;
        for (var i = 0; i < operands.Length && count < enough; i++)
        {
            count += Accepts(operands[i], value) == wanted ? 1 : 0;
        }

        return count;
    }
}
