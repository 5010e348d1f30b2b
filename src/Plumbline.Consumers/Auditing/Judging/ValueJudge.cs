using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Tells where a value that the contract allows, but does not promise, comes from. Null stands for what is explicit.</summary>
internal sealed class ValueJudge(Scene scene, ReplySpot spot, Expectation leaf)
{
    private string Demand => $"the test expects {spot.Label} {ExpectationWords.Of(leaf, spot)}";

    private bool IsAboutError => scene.IsFailure || (scene.Status is null && spot.Shapes.Count == 0 && Prose.NamesMessage(spot.Name));

    private bool IsCreation => scene.Call.Call.Method == "POST" && !scene.IsFailure;

    private string ErrorName => scene.Status?.ToString(System.Globalization.CultureInfo.InvariantCulture) ?? "error";

    private bool HasErrorCode => (scene.Response?.Content ?? []).Select(content => new ReplySpot(content.Shape, content.Key))
        .Any(body => body.Variants.SelectMany(shape => shape.PropertyNames).Any(name => body.Enter(Step.Field(name)).Listed.Any(code => code.Kind > ValueKind.Boolean)));

    /// <summary>Whether there is too little in the claim to say anything.</summary>
    public bool IsUnreadable => leaf is Unreadable || (leaf is EqualTo { Literal.Exists: false, IsFromReply: false } equal && !IsEcho(equal) && Judge() is null);

    public Verdict? Judge() => leaf switch
    {
        EqualTo equal => Equality(equal),
        TextLike text => Wording(text),
        LengthIs length => Length(length),
        HasCase => Casing(default),
        AnyOf { Parts: var parts } when parts.All(part => part is EqualTo { Literal.Kind: ValueKind.String }) && !spot.Listed.Any() => IsAboutError ? ErrorText() : Likely(),
        Bound or OfKind { Kinds: Kinds.Null } => Likely(),
        OfKind kind when !kind.Kinds.HasFlag(spot.Kinds & ~Kinds.Null) => Likely(),
        _ => null,
    };

    private Verdict? Equality(EqualTo equal)
    {
        var (value, text) = (equal.Literal, equal.Literal.AsString());
        var input = scene.IsFailure || spot.Path.Length > 2 || spot.Path.Any(step => !step.IsField) ? null : scene.Sent.Unsent(spot.Name);
        if (equal.IsFromReply || IsEcho(equal))
        {
            return Echo(equal.IsFromReply ? "a value that it had before" : "what the test sent");
        }

        if (!value.Exists)
        {
            return IsAboutError && equal.Operand.Kinds == Kinds.String ? ErrorText() : IsInexact(equal) ? Float(value) : null;
        }

        if (value == spot.Default || IsDefault(input, value))
        {
            return null;
        }

        if (input is not null && value.Kind != ValueKind.Null)
        {
            return Default(input, value);
        }

        if (spot.Listed.Any() || (text is not null && IsNamed(text, equal.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)))
        {
            return null;
        }

        if (IsAboutError)
        {
            return text is not null && scene.Sent.Holds(text) ? Echo("a part of the request")
                : value.AsText() == $"{scene.Status}" || value.Kind <= ValueKind.Boolean ? Likely()
                : ErrorText();
        }

        if (text is not null && !equal.IgnoresCase && (IsNamed(text, StringComparison.OrdinalIgnoreCase) || scene.Sent.Named(spot.Name).Any(datum => text.Equals(datum.Text, StringComparison.OrdinalIgnoreCase))))
        {
            return Casing(value);
        }

        return IsInexact(equal) ? Float(value) : equal.IsApproximate || (equal.IgnoresCase && !equal.IgnoresType && text is not null) ? Likely() : Unexplained(value);
    }

    /// <summary>A value that nobody sent is the test's own data where it is read back, and otherwise the server's choice.</summary>
    private Verdict Unexplained(Value value)
    {
        var isGenerated = spot.Shapes.Any(shape => shape.Format == "date-time") || (IsCreation && Prose.NamesId(spot.Name) && spot.Path.Length == 1);
        if (value.Kind == ValueKind.Null || (value.IsTrue && Prose.Plain(spot.Name) is "success" or "ok" or "valid" or "created" or "deleted"))
        {
            return Likely();
        }

        if (!isGenerated && (scene.Sent.IsPartlyUnknown || Prose.NamesCount(spot.Name) || (!IsCreation && !Prose.NamesMessage(spot.Name)
            && (scene.Operation.Path.Contains('{') || spot.Path.Any(step => !step.IsField) || Prose.NamesId(spot.Name) || scene.Operation.Path.EndsWith("/me", StringComparison.Ordinal)))))
        {
            return IsShouted(value) && leaf is EqualTo { IgnoresCase: false } ? Casing(value) : Stored();
        }

        return !isGenerated && IsCreation && !Prose.NamesMessage(spot.Name) && !scene.Sent.Named(spot.Name).Any() && scene.Response?.Status == "201" ? Default(spot, value) : Chosen();
    }

    private Verdict? Wording(TextLike like) =>
        like.Text is null ? Likely()
        : scene.Sent.Holds(like.Text) ? Echo("a part of the request")
        : IsNamed(like.Text.Trim('^', '$'), StringComparison.Ordinal) ? null
        : spot.Listed.Any() || spot.Variants.Any(shape => shape.Format is not null || shape.Parts.Any(part => part.String?.Pattern is not null)) ? Likely()
        : like.IgnoresCase || !Prose.HasWords(like.Text) ? Likely()
        : IsAboutError ? ErrorText()
        : Prose.NamesId(spot.Name) || Prose.NamesMessage(spot.Name) || scene.Call.Writes ? Chosen()
        : Stored();

    private Verdict? Length(LengthIs length)
    {
        var count = length.Count switch { EqualTo equal => equal.Literal, Bound { Operator: "<=" } bound => bound.Limit, _ => default };
        var size = scene.Operation.Parameters.FirstOrDefault(parameter => parameter.In == ParameterLocation.Query && Prose.NamesPageSize(parameter.Name));
        if (!count.Exists)
        {
            return Likely();
        }

        if (spot.Is(Kinds.String))
        {
            return length.Count is EqualTo && !scene.Sent.Named(spot.Name).Any() && spot.Shapes.All(shape => shape.Format is null) ? Chosen() : Likely();
        }

        if (scene.Sent.Named(spot.Name).Any() || (size is not null && scene.Sent.Named(size.Name).Any(datum => datum.Text is null || datum.Text == count.AsText())))
        {
            return Echo("as long as the test asked for");
        }

        // A small count is more likely the number of things that the test stored than the size of a page.
        if (size is not null && spot.Path.Length < 2 && scene.Sent.Unsent(size.Name) is { } page && (length.Count is Bound || count.GetNumber() >= 10))
        {
            return IsDefault(page, count) || (page.Default.Kind == ValueKind.Number && (count.GetNumber() < page.Default.GetNumber()) == (length.Count is EqualTo)) ? null
                : Default(page, count) with { Change = $"give {size.Name} the default {count}" };
        }

        var none = Value.ArrayOf([]);
        return count == Value.Of(0) && !scene.IsFailure && scene.Sent.Unsent(spot.Name) is { } input ? IsDefault(input, none) || spot.Default == none ? null : Default(input, none)
            : length.Count is EqualTo && !scene.IsFailure ? Stored() : Likely();
    }

    private bool IsEcho(EqualTo equal) => scene.Sent.Echoed(spot, equal, equal.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal).Any();

    private bool IsDefault(ReplySpot? input, Value value) => input is not null && (input.Default.Exists ? input.Default == value
        : $"{input.Description} {spot.Description} {scene.Description}" is var words && words.Contains("default", StringComparison.OrdinalIgnoreCase) && Prose.Mentions(words, value.AsText() ?? ""));

    private bool IsNamed(string text, StringComparison comparison) => Prose.Mentions(spot.Description, text, comparison) && !spot.Description.Contains("e.g.", StringComparison.Ordinal);

    private bool IsInexact(EqualTo equal) => !equal.IsApproximate && equal.Operand.Kinds is Kinds.Fraction or Kinds.Number && spot.Kinds.Overlaps(Kinds.Fraction)
        && !spot.Variants.Any(shape => shape.Parts.Any(part => part.Number?.MultipleOf is not null));

    /// <summary>A word in capitals is a code, whose spelling only a list or a pattern would promise.</summary>
    private bool IsShouted(Value value) => value.AsString() is { Length: > 1 } text && text.All(letter => char.IsAsciiLetterUpper(letter) || letter == '_')
        && spot.Variants.All(shape => shape.Parts.All(part => part.String?.Pattern is null));

    private Verdict Echo(string what) => new(AuditRule.EchoedValue, spot.Path, $"the test expects {spot.Label} to be {what}") { Cited = spot.Source, Looser = scene.Advice.Fits(spot) };

    private Verdict Stored() => new(AuditRule.StoredData, spot.Path, $"{Demand}, which its own data must provide") { Cited = spot.Source, Looser = scene.Advice.Fits(spot) };

    private Verdict Likely() => new(AuditRule.LikelyProperty, spot.Path, Demand) { Cited = spot.Source, Looser = scene.Advice.Fits(spot) };

    private Verdict Chosen() => new(AuditRule.ChosenValue, spot.Path, $"{Demand}, which is the server's choice")
    {
        Cited = spot.Source,
        Looser = scene.Advice.Fits(spot),
        Change = $"say which values {spot.Label} takes",
    };

    private Verdict ErrorText() => new(AuditRule.ErrorText, spot.Path, $"{Demand}, which pins the wording of an error")
    {
        Cited = spot.Source,
        Looser = scene.Advice.IsOfKind(spot, Kinds.String),
        Change = HasErrorCode ? $"list the texts of {spot.Label} in the {ErrorName} response, if its code is not enough" : $"give the {ErrorName} response a code with an enum, for tests to check",
    };

    private Verdict Float(Value value) => new(AuditRule.ExactFloat, spot.Path, $"{Demand} exactly, so any rounding would fail it")
    {
        Cited = spot.Source,
        Looser = scene.Advice.Near(spot, value),
        Change = $"give the precision of {spot.Label} with multipleOf",
    };

    private Verdict Casing(Value value) => new(AuditRule.LetterCase, spot.Path, $"the test relies on the letter case of {spot.Label}")
    {
        Cited = spot.Source,
        Looser = value.Exists ? scene.Advice.AnyCase(spot, value) : scene.Advice.Fits(spot),
        Change = $"fix the case of {spot.Label} with an enum or a pattern",
    };

    private Verdict Default(ReplySpot input, Value value) => new(AuditRule.Default, spot.Path, $"{Demand}, though it sent no such value")
    {
        Says = input.Default.Exists ? $"gives the default {spot.Show(input.Default)}" : null,
        Cited = input.Source,
        Looser = scene.Advice.Fits(spot),
        Change = $"give {spot.Label} the default {spot.Show(value)}",
    };
}
