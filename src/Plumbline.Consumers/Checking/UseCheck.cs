using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Holds what a call does with a reply's values against their types, and against null and absence.</summary>
internal static class UseCheck
{
    private static readonly string[] Amounts = ["amount", "price", "cost", "total", "balance", "fee", "tax", "rate", "quantity", "latitude", "longitude"];

    public static string Label(FieldPath path) => path.Parent is null ? "the response" : path.ToString();

    /// <summary>The one list in an object, which may be an envelope around it.</summary>
    public static string? ListIn(Spot spot) => spot.FieldNames.Where(name => (spot.Field(name)?.Kinds & ~Kinds.Null) == Kinds.Array).ToList() is [var only] ? only : null;

    /// <param name="held">The contract.</param>
    /// <param name="match">A call that has an operation.</param>
    /// <param name="call">One of its ways.</param>
    /// <param name="conflicting">Takes the values whose type conflicts.</param>
    public static List<Problem> Of(HeldContract held, CallMatch match, ApiCall call, HashSet<FieldPath> conflicting)
    {
        var problems = new List<Problem>();
        var misdeclared = new HashSet<FieldPath>();
        foreach (var use in call.Uses.OrderBy(use => !use.IsDeclared))
        {
            // A wrong declaration is the one mistake behind all that follows from it.
            if (misdeclared.Contains(use.Path) || held.Replies.At(match.Operation!, use.Outcome, use.Path) is not { } spot)
            {
                continue;
            }

            var kinds = (spot.Kinds & ~Kinds.Null) | (use.ReadsNumericText && spot.Variants.Any(IsNumericText) ? use.Accepts & Kinds.Number : Kinds.None);
            if (use.IsComparison && call.Uses.Exists(other => other.Path == use.Path && other.Accepts.Overlaps(kinds) && IsAlternative(use, other)))
            {
                continue;
            }

            if (kinds != Kinds.None && use.Accepts != Kinds.None && !use.Accepts.Overlaps(kinds.Overlaps(Kinds.Number) && use.Accepts.Overlaps(Kinds.Number) ? Kinds.Number : kinds))
            {
                conflicting.Add(use.Path);
                misdeclared.UnionWith(use.IsDeclared ? [use.Path] : []);
                if (IsFailedAttempt(held, match, call, use))
                {
                    continue;
                }

                if (use.ReadsNumericText && use.Accepts.Overlaps(Kinds.Number) && kinds == Kinds.String && MayBeNumericText(spot, use.Path))
                {
                    Add(ConsumerRules.TypeConflict, Severity.Warning, $"is a string that may not hold a number, but {use.How}", use.Path, use.Place, spot, use.IsDeclared);
                    continue;
                }

                var list = use.Accepts.Overlaps(Kinds.Array) && ListIn(spot) is { } name ? $"; the list is in {name}" : "";
                Add(ConsumerRules.TypeConflict, Severity.Error, $"is {TextValues.Phrase(kinds)}, but {use.How}{list}", use.Path, use.Place, spot, use.IsDeclared);
            }
            else if (kinds == Kinds.Number && (use.Accepts & Kinds.Number) == Kinds.Integer && FractionSeverity(held, spot, use.Path) is { } severity)
            {
                Add(ConsumerRules.TypeConflict, severity, $"may have a fraction, but {use.How}", use.Path, use.Place, spot, use.IsDeclared);
            }
            else if (use.FailsOnNull && (spot.IsNullable || (spot.IsOptional && !use.IsDeclared && !use.HasDefault)))
            {
                var state = !spot.IsNullable ? "absent" : spot.IsOptional && !use.IsDeclared && !use.HasDefault ? "null or absent" : "null";
                Add(ConsumerRules.UnguardedField, Severity.Warning, $"may be {state}, but {use.How}{(use.IsDeclared ? "" : " with no check")}", use.Path, use.Place, spot, use.IsDeclared);
            }
        }

        // A pact describes one state of the provider, in which an optional field may be sure to come.
        foreach (var read in call.Reads.Where(read => read.Need == Need.Required && call.ExpectedStatus is null && !conflicting.Contains(read.Path)))
        {
            if (held.Replies.At(match.Operation!, read.Outcome, read.Path) is { IsOptional: true } spot)
            {
                Add(ConsumerRules.UnguardedField, Severity.Warning, "may be absent, but is taken with no check", read.Path, read.Name.Place, spot, read.Name.Form == NameForm.Declared);
            }
        }

        return problems;

        void Add(string rule, Severity severity, string statement, FieldPath path, Place place, Spot spot, bool isDeclared) =>
            problems.Add(new Problem(rule, severity, $"{Label(path)} {statement}", place, match) { Call = call, Part = "response body", Pointer = path.Pointer, Evidence = spot.Source, IsDeclared = isDeclared });
    }

    /// <summary>Whether the code tries to decode a whole body in several ways, with an envelope and without, of which another fits.</summary>
    public static bool IsFailedAttempt(HeldContract held, CallMatch match, ApiCall call, FieldUse use) => use is { IsDeclared: true, Path.Parent: null }
        && call.Uses.FindAll(other => other is { IsDeclared: true, Path.Depth: <= 1 }) is var attempts
        && attempts.Exists(inner => inner.Path.Depth == 1 && attempts.Exists(whole => whole.Path.Parent is null && whole.Place == inner.Place)
            && attempts.Exists(other => other != use && other.Place == inner.Place && held.Replies.At(match.Operation!, other.Outcome, other.Path)?.Kinds.Overlaps(other.Accepts) == true));

    /// <summary>Amounts often travel as strings, and few contracts say so.</summary>
    private static bool MayBeNumericText(Spot spot, FieldPath path) => Names.Plain(path.Name?.Text ?? "") is var name && Array.Exists(Amounts, word => name.EndsWith(word, StringComparison.Ordinal))
        && spot.Variants.All(variant => variant.Format is null && !Example.In(variant).Any());

    /// <summary>Whether two comparisons are ways to ask one thing, as in <c>x === true || x === "true"</c>.</summary>
    private static bool IsAlternative(FieldUse one, FieldUse other) => other.How.StartsWith("is compared", StringComparison.Ordinal) && one.Place.File is { } file && other.Place.File == file
        && Math.Min(one.Place.End, other.Place.End) is var from && Math.Max(one.Place.Start, other.Place.Start) is var to && from <= to
        && file.Text[from..to].Split((char[])[' ', '\t', '\r', '\n', '(', ')', ':'], StringSplitOptions.RemoveEmptyEntries) is var between
        && between is ["||" or "&&" or "or" or "and" or "case"] or ["||" or "&&" or "or" or "and" or "case", .., "||" or "&&" or "or" or "and" or "case"] && !file.Text.AsSpan(from..to).ContainsAny(';', '{');

    private static bool IsNumericText(Shape variant) => variant.AsksFor(Kinds.String)
        && (variant.Format is "int32" or "int64" or "uint64" or "decimal" or "double" or "float" or "number"
            || Example.In(variant).Any(example => double.TryParse(example.AsText(), CultureInfo.InvariantCulture, out _))
            || variant.Parts.Any(part => part.Source["pattern"].AsText() is { } pattern && (pattern.Contains(@"\d", StringComparison.Ordinal) || pattern.Contains("[0-9]", StringComparison.Ordinal))
                && !pattern.Replace(@"\d", "", StringComparison.Ordinal).Any(char.IsLetter)));

    /// <summary>Authors write <c>number</c> for counts and ids too, so only a format or a sample makes a fraction certain.</summary>
    private static Severity? FractionSeverity(HeldContract held, Spot spot, FieldPath path) =>
        held.Basis == Basis.Recorded || spot.Variants.Any(variant => variant.Format is "float" or "double" or "decimal" || Example.In(variant).Any(example => KindNames.KindOf(example) == Kinds.Fraction))
            ? Severity.Error
            : Names.IsId(path.Name?.Text ?? "") ? null : Severity.Warning;
}
