using System.Runtime.CompilerServices;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What an asserted condition demands of one reply.</summary>
/// <param name="Reply">The reply.</param>
/// <param name="Part">Its part.</param>
/// <param name="Expected">The demand.</param>
/// <param name="Given">The value that it is compared with.</param>
internal sealed record Demand(ReplyValue Reply, ReplyPart Part, Expectation Expected, Symbolic? Given = null);

/// <summary>Reads a condition of any language as demands on replies.</summary>
internal sealed class Conditions(Interpreter interpreter, Probes probes, Place place)
{
    /// <summary>The JSON types that a type's name stands for in any of the languages; null for another name.</summary>
    public static Kinds? KindsNamed(Symbolic? type) => type switch
    {
        ListValue { Items.Count: > 0 } list => list.Items.Select(KindsNamed).Aggregate((all, next) => all | next),
        TypeValue { Meant.Name: "Union" } union => KindsNamed(new ListValue(union.Meant.Arguments.Select(part => new TypeValue(part)))) | (union.Meant.IsNullable ? Kinds.Null : Kinds.None),
        TypeValue { Meant.IsNullable: true, Meant.Kinds: not Kinds.All and var kinds } => kinds | Kinds.Null,
        TypeValue { Meant.Kinds: not Kinds.All and var kinds } => kinds,
        _ => ((type as ExternalValue)?.Name ?? (type as TypeValue)?.Meant.Name ?? type?.Literal)?.Split('.')[^1].ToLowerInvariant() switch
        {
            "str" or "string" => Kinds.String,
            "int" => Kinds.Integer,
            "float" or "number" => Kinds.Number,
            "bool" or "boolean" or "true" or "false" => Kinds.Boolean,
            "list" or "array" => Kinds.Array,
            "dict" => Kinds.Object,

            // In JavaScript, a list is an object too.
            "object" => type is ExternalValue { Name: var name } && name.Contains('.', StringComparison.Ordinal) ? Kinds.Object : Kinds.Object | Kinds.Array,
            "null" or "nonetype" => Kinds.Null,
            _ => null,
        },
    };

    public List<Demand> Of(Symbolic condition, bool truth = true) => !RuntimeHelpers.TryEnsureSufficientExecutionStack() ? [] : condition switch
    {
        ClaimValue { Operator: "!" } claim => Of(claim.Left, !truth),
        ClaimValue { Operator: "&&" or "||", Right: { } right } claim => (claim.Operator == "&&") == truth ? [.. Of(claim.Left, truth), .. Of(right, truth)] : Either(Of(claim.Left, truth), Of(right, truth)),
        ChoiceValue { Decider: { } first, Options: [var second, ConstantValue { Kind: Kinds.Null }] } => Of(new ClaimValue("&&", first, second), truth),
        ClaimValue { Operator: ClaimValue.Succeeded, Left: ReplyValue reply } => [new(reply, ReplyPart.Status, Signed(Expectation.Range(200, reply.Call.Library == "requests" ? 399 : 299), truth))],
        ClaimValue { Operator: ClaimValue.IsOfType } claim => Meeting(claim.Left, KindsNamed(claim.Right) is { } kinds ? new OfKind(kinds) : new Unreadable(), truth),
        ClaimValue { Operator: "in", Right: { } right } claim => Membership(claim.Left, right, truth),
        ClaimValue { Operator: "==" or "!=" or "<" or "<=" or ">" or ">=", Right: { } right } claim => Comparison(claim, claim.Left, right, truth),
        _ => Meeting(condition, new Truthy(), truth),
    };

    private static Expectation Signed(Expectation expected, bool truth) => truth ? expected : expected.Negated();

    /// <summary>An alternative that is not about the same part may be the one that holds, so nothing is demanded for sure.</summary>
    private static List<Demand> Either(List<Demand> first, List<Demand> second)
    {
        List<Demand> all = [.. first, .. second];
        return all is not [var one, ..] ? []
            : [one with { Expected = first.Count * second.Count > 0 && all.TrueForAll(other => (other.Reply, other.Part) == (one.Reply, one.Part)) ? new AnyOf([.. Ways(first), .. Ways(second)]) : new Unreadable() }];

        static IEnumerable<Expectation> Ways(List<Demand> demands) =>
            demands is [var only] ? (only.Expected as AnyOf)?.Parts ?? [only.Expected] : [new AllOf(demands.ConvertAll(demand => demand.Expected))];
    }

    private List<Demand> Meeting(Symbolic value, Expectation expected, bool truth, Symbolic? given = null) =>
        probes.Of(value) is { } probe ? [new(probe.Reply, probe.Part, probe.Meeting(Signed(expected, truth)), given)]
        : value is ReplyValue reply && truth ? OfReply(reply, expected) : [];

    /// <summary>A reply that is matched as an object, or an error that holds one.</summary>
    private List<Demand> OfReply(ReplyValue reply, Expectation expected) => expected switch
    {
        AllOf all => [.. all.Parts.SelectMany(part => OfReply(reply, part))],
        Within { Step.Name: "response" } inner => OfReply(reply, inner.Inner),
        Within { Step.IsField: true } member => Meeting(interpreter.Member(reply, member.Step.Name, place), member.Inner, true),
        _ => [],
    };

    private List<Demand> Membership(Symbolic item, Symbolic whole, bool truth) => Interpreter.Settled(whole) switch
    {
        ListValue { IsOpen: false } list => Meeting(item, new AnyOf([.. list.Items.Select(option => probes.Expected(option))]), truth, whole),
        _ when probes.Of(whole) is not null => Meeting(whole, new Includes(probes.Expected(item, within: place)), truth, item),
        _ => Meeting(item, new Unreadable(), truth),
    };

    private List<Demand> Comparison(ClaimValue claim, Symbolic left, Symbolic right, bool truth)
    {
        var (sign, holds) = claim.Operator == "!=" ? ("==", !truth) : (claim.Operator, truth);
        var (first, second) = (probes.Of(left), probes.Of(right));
        var isMirrored = left is not ClaimValue && (right is ClaimValue || (second is not null && (first is null || Turn(second.Reply) > Turn(first.Reply))));
        var (actual, other) = isMirrored ? (right, left) : (left, right);
        if (actual is ClaimValue { Operator: ClaimValue.TypeOf } type)
        {
            return Meeting(type.Left, (other.Literal ?? (other as ExternalValue)?.Name.Split('.')[^1]) is "undefined" or "Undefined" ? new Not(new Present())
                : KindsNamed(other) is { } kinds ? new OfKind(kinds) : new Unreadable(), holds);
        }

        if (actual is ClaimValue)
        {
            return other is ConstantValue or MatcherValue { Expected: OfKind { Kinds: Kinds.Null } } ? Of(actual, holds == (other is ConstantValue { Json: "true" })) : [];
        }

        if (first is not null && second is not null && first.Reply == second.Reply && first.Path.SequenceEqual(second.Path) && (first.Fixpoint is null) != (second.Fixpoint is null))
        {
            return holds ? [new(first.Reply, first.Part, (first.Fixpoint ?? second.Fixpoint)!.At(first.Path))] : [];
        }

        // One item is compared with another.
        if (sign != "==" && first is not null && second is not null && first.Reply == second.Reply && first.Path.Select(step => step.Name).SequenceEqual(second.Path.Select(step => step.Name))
            && Array.FindLastIndex(first.Path, step => !step.IsField) is var item and >= 0)
        {
            return [new(first.Reply, first.Part, new IsSorted().At(first.Path[..item]))];
        }

        // Python's comparison of sets.
        if (sign != "==" && other is ListValue { IsOpen: false } subset)
        {
            return Meeting(actual, (sign[0] == '>') != isMirrored ? new AllOf([.. subset.Items.Select(member => new Includes(probes.Expected(member)))]) : new Unreadable(), holds);
        }

        var isUndefined = ChoiceValue.IsNull(other) && claim.Place.File?.Text.AsSpan(claim.Place.Start..claim.Place.End).EndsWith("undefined") == true;
        var expected = isUndefined ? new Not(new Present()) : probes.Expected(other, isWhole: (isMirrored ? second : first)?.IsTyped != true, place);
        return Meeting(actual, Expectation.Compared(sign, expected, isMirrored), holds, other);
    }

    private int Turn(ReplyValue reply) => interpreter.Sent.Select((sent, turn) => sent == reply ? turn : -1).DefaultIfEmpty().Max();
}
