using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Consumers;

internal sealed partial class Interpreter
{
    /// <summary>Applies an operator that always evaluates both sides.</summary>
    public Symbolic Operate(string @operator, Symbolic left, Symbolic right, Place place)
    {
        (left, right) = (Settled(left), Settled(right));
        right = @operator == "in" && right is ObjectValue { Spread: { } spread } ? spread : right;
        foreach (var library in Libraries)
        {
            if (library.Operate(this, @operator, left, right, place) is { } result)
            {
                return result;
            }
        }

        switch (@operator)
        {
            case "/" when left.Options.Any(option => option is StatusValue) && right is ConstantValue { Integer: 100 }:
                return new ClaimValue(ClaimValue.ClassOfStatus, left);
            case "==" or "!=" when left is ClaimValue { Operator: ClaimValue.ClassOfStatus, Left: var status } && right is ConstantValue { Integer: { } digit }:
                var isSuccess = ChoiceValue.Join(status.Options.OfType<StatusValue>().Select(option => Succeeded(option.Reply)));
                var isInClass = digit == 2 ? isSuccess : new ClaimValue("&&", new ClaimValue("!", isSuccess), new UnknownValue());
                return @operator == "==" ? isInClass : new ClaimValue("!", isInClass);
            case "==" or "!=" or "<" or "<=" or ">" or ">=" or "in":
                NoteComparison(@operator, left, right, place);
                NoteComparison(@operator == "in" ? "has" : @operator, right, left, place);
                return new ClaimValue(@operator, left, right) { Place = place };
            case "+" when IsText(left) || IsText(right):
                foreach (var operand in Language == Language.Python ? [left, right] : (Symbolic[])[])
                {
                    Use(operand, Kinds.String, "is added to a string", place);
                }

                return TextValue.Concat(left, right);
            case "+" when left is ListValue { IsOpen: false } first && right is ListValue { IsOpen: false } second && first.Items.Count + second.Items.Count <= MostUnrolled:
                return new ListValue([.. first.Items, .. second.Items]);
            case "+" when left is ListValue || right is ListValue:
                return ListValue.Like(ChoiceValue.Join(((Symbolic[])[left, right]).Where(side => side is not ListValue { Items: [] }).Select(side => ItemOf(side, place))));
            case "+" or "-" or "*" or "/" or "%":
                return Calculate(@operator, left, right, place);
            default:
                return new UnknownValue();
        }
    }

    private static bool IsText(Symbolic value) => value.Options.Any(option => option is TextValue or EncodedValue or UnknownValue { Kinds: Kinds.String });

    private static bool IsNumber(Symbolic value) => value is ConstantValue { Kind: Kinds.Integer or Kinds.Fraction } or UnknownValue { Kinds: Kinds.Integer or Kinds.Number };

    private UnknownValue Calculate(string @operator, Symbolic left, Symbolic right, Place place)
    {
        // Times one, minus zero and plus are how JavaScript turns text into a number, or joins it.
        var isArithmetic = @operator != "+" ? right is not ConstantValue { Json: "0" or "1" } || Language != Language.JavaScript : Language == Language.Python && (IsNumber(left) || IsNumber(right));
        foreach (var operand in isArithmetic && !IsText(left) && !IsText(right) && left is not ListValue && !IsNominal ? [left, right] : (Symbolic[])[])
        {
            Use(operand, Kinds.Number, "is used in arithmetic", place, readsNumericText: Language == Language.JavaScript);
        }

        return IsNumber(left) && IsNumber(right) ? UnknownValue.Of(Kinds.Number) : new UnknownValue();
    }

    private void NoteComparison(string @operator, Symbolic subject, Symbolic other, Place place)
    {
        foreach (var status in subject.Options.OfType<StatusValue>())
        {
            foreach (var code in other is ListValue list ? list.Items : @operator is "==" or "!=" ? [other] : [])
            {
                if (code is ConstantValue { Integer: { } number } && !status.Reply.Call.Statuses.Contains((number, place)))
                {
                    status.Reply.Call.Statuses.Add((number, place));
                }
            }
        }

        if (@operator == "has" && NameOf(other) is { Place.Exists: true } sought)
        {
            foreach (var owner in subject.Options.OfType<PayloadValue>())
            {
                owner.Reply.Call.PresenceTests.Add((owner.Path.Field(sought).Pointer, sought.Place));
            }
        }

        if (@operator is "==" or "!=" && ChoiceValue.IsNull(other))
        {
            Lower(subject, Need.Tested);
        }
        else if (@operator == "has" && NameOf(other) is not null && subject is PayloadValue)
        {
            // Only an object has fields: in a list or a string, this looks for a value.
            Use(subject, Kinds.All, "is searched", place);
        }
        else if (@operator is not ("in" or "has") && subject is PayloadValue { Type: null } && !IsNominal && other is ConstantValue { Kind: Kinds.Integer or Kinds.Fraction } number)
        {
            Use(subject, Kinds.Number | Kinds.Boolean, $"is compared with {number.Json}", place, failsOnNull: Language == Language.Python && @operator is not ("==" or "!="),
                readsNumericText: Language == Language.JavaScript && @operator is not ("==" or "!="));
        }
        else if (@operator is "==" or "!=" && !IsNominal && subject is PayloadValue { Type: null, Read: { } read } payload && IsInThisFunction(read.Name.Place) && !_walk.Facts.Has(payload.Path, Fact.Inspected))
        {
            // JavaScript's == turns digits into a number, and "" is a way to ask whether any value is there.
            var isLoose = Language == Language.JavaScript && !place.File!.Text.AsSpan(place.Start..place.End).Contains("===", StringComparison.Ordinal)
                && !place.File.Text.AsSpan(place.Start..place.End).Contains("!==", StringComparison.Ordinal);
            var (accepts, shown) = other switch
            {
                TextValue { Literal: [_, ..] text } => (isLoose && double.TryParse(text, CultureInfo.InvariantCulture, out _) ? Kinds.String | Kinds.Number | Kinds.Boolean : Kinds.String, $"the string \"{text}\""),
                ConstantValue { Json: "true" } => (Kinds.Boolean | Kinds.Number, "true"),
                _ => (Kinds.All, ""),
            };
            if (accepts != Kinds.All)
            {
                Record(payload.Reply, new FieldUse(payload.Path, place, accepts, $"is compared with {shown}", false, OutcomeOf(payload)) { IsComparison = true });
            }
        }
    }

    /// <summary>A function that is handed a field may be meant for values of any type, unlike the one that names the field.</summary>
    private bool IsInThisFunction(Place place) => _walk.Frame.Function is not { } function || new Place(File, function.Syntax).Contains(place);

    private Symbolic EvaluateBinary(BinarySyntax binary)
    {
        if (binary.Operator is not ("&&" or "||" or "??"))
        {
            return Operate(binary.Operator, Evaluate(binary.Left), Evaluate(binary.Right), At(binary));
        }

        var left = Evaluate(binary.Left);
        if (binary.Operator == "??" || (binary.Operator == "||" && left is not ClaimValue && !IsNominal))
        {
            return binary.Operator == "||" && TruthOf(left) == false ? Evaluate(binary.Right) : OrElse(left, () => Evaluate(binary.Right));
        }

        Lower(left, Need.Tested);
        var both = Combine(binary, left, () => Guarded(Evaluate(binary.Right)));
        return both is not ClaimValue { Operator: "&&", Right: not (null or ClaimValue) and var right } || IsNominal ? both
            : TruthOf(left) == true ? right
            : ChoiceValue.Join(right, ConstantValue.Null, left);
    }

    /// <summary>Evaluates an expression whose truth is all that counts.</summary>
    private Symbolic Condition(Syntax syntax)
    {
        if (syntax is BinarySyntax { Operator: "&&" or "||" } binary && !IsSpent())
        {
            return Combine(binary, Condition(binary.Left), () => Condition(binary.Right));
        }

        var value = Evaluate(syntax);
        if (!IsNominal)
        {
            Lower(value, Need.Tested);
        }

        return value is ReplyValue or ChoiceValue && value.Options.Any(option => option is ReplyValue)
            ? ChoiceValue.Join(value.Options.Select(option => (option is ReplyValue reply ? Libraries.Select(library => library.Truth(reply)).FirstOrDefault(truth => truth is not null) : null) ?? option))
            : value;
    }

    private Symbolic Combine(BinarySyntax binary, Symbolic left, Func<Symbolic> evaluateRight)
    {
        Symbolic? right = null;
        void Second() => right = evaluateRight();
        Decide(left, binary.Operator == "&&" ? Second : () => { }, binary.Operator == "&&" ? null : Second);
        return right is null ? left : new ClaimValue(binary.Operator, left, right) { Place = At(binary) };
    }
}
