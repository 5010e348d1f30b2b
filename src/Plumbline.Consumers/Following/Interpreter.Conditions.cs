using System.Runtime.CompilerServices;
using Plumbline.Schema;

namespace Plumbline.Consumers;

// What a condition is known to come to, and what follows from its coming out one way.
internal sealed partial class Interpreter
{
    /// <summary>Takes a condition as settled from here on, as after an assertion or a call that throws unless it holds.</summary>
    public void Assume(Symbolic condition, bool truth = true) => _walk.Facts = Assuming(condition, truth, _walk.Facts);

    public bool? TruthOf(Symbolic value) => !RuntimeHelpers.TryEnsureSufficientExecutionStack() ? null : value switch
    {
        ConstantValue constant => constant.Json is not ("null" or "false" or "0"),
        TextValue text => text.Literal is { } known ? known != "" : null,
        ObjectValue owner => Language != Language.Python || owner.Class is not null || owner.Fields.Values.Any(slot => !slot.IsConditional && slot.Value != ConstantValue.Absent) ? true : null,
        FunctionValue or ClassValue => true,
        ChoiceValue choice => choice.Options.Select(TruthOf).Distinct().ToArray() is [var only] ? only : null,
        ClaimValue { Operator: "!" } claim => !TruthOf(claim.Left),
        ClaimValue { Operator: "&&", Right: { } right } claim => TruthOf(claim.Left) & TruthOf(right),
        ClaimValue { Operator: "||", Right: { } right } claim => TruthOf(claim.Left) | TruthOf(right),
        ClaimValue { Operator: "==", Right: { } right } claim => AreEqual(claim.Left, right),
        ClaimValue { Operator: "!=", Right: { } right } claim => !AreEqual(claim.Left, right),
        _ => null,
    };

    private static bool? AreEqual(Symbolic left, Symbolic right) => (left, right) switch
    {
        (ConstantValue a, ConstantValue b) => a.Json == b.Json,
        (TextValue { Literal: { } a }, TextValue { Literal: { } b }) => a == b,
        (ClassValue a, ClassValue b) => a == b,
        (ObjectValue { ConstantName: not null } a, ObjectValue { ConstantName: not null } b) => a == b,
        (TextValue or ObjectValue or ListValue or FunctionValue or ClassValue or EncodedValue or ReferenceValue, ConstantValue { Kind: Kinds.Null }) => false,
        (ClaimValue { Operator: ClaimValue.TypeOf } type, TextValue { Literal: { } name }) => type.Left switch
        {
            TextValue => name == "string",
            FunctionValue => name == "function",
            ObjectValue or ListValue => name == "object",
            _ => null,
        },
        _ => null,
    };

    private static Facts Assuming(Symbolic condition, bool truth, Facts facts) => !RuntimeHelpers.TryEnsureSufficientExecutionStack() ? facts : condition switch
    {
        { Checked: { } path } => Tested(path, truth, facts),
        ChoiceValue choice => choice.Options.Aggregate(facts, (known, option) => Assuming(option, truth, known)),
        ClaimValue { Operator: "!" } claim => Assuming(claim.Left, !truth, facts),

        // Where the whole reply is null, as a pattern asks first, none of its fields is used.
        ClaimValue { Operator: "&&", Left: ClaimValue { Operator: "!=", Left: PayloadValue { Path.Parent: null }, Right: ConstantValue { Kind: Kinds.Null } }, Right: { } right } =>
            Assuming(right, truth, facts),
        ClaimValue { Operator: "&&" or "||", Right: { } right } claim => (claim.Operator == "&&") == truth
            ? Assuming(right, truth, Assuming(claim.Left, truth, facts))
            : Assuming(claim.Left, truth, facts).Intersect(Assuming(right, truth, facts)),
        ClaimValue { Operator: ClaimValue.Succeeded, Left: ReplyValue reply } => facts.OutcomeOf(reply).Succeeded == truth ? facts : facts.With(reply, new Outcome(truth)),
        ClaimValue { Operator: ClaimValue.IsOfType } claim => Inspected(claim.Left, truth, facts),
        ClaimValue { Right: { } right } claim => claim.Left.Options.Aggregate(facts, (known, left) => right.Options.Aggregate(known, (more, other) =>
            Comparing(Mirrored(claim.Operator), other, left, truth, Comparing(claim.Operator, left, other, truth, more)))),
        _ => facts,
    };

    private static string Mirrored(string @operator) => @operator switch { "<" => ">", "<=" => ">=", ">" => "<", ">=" => "<=", "in" => "has", _ => @operator };

    private static Facts Comparing(string @operator, Symbolic subject, Symbolic other, bool truth, Facts facts)
    {
        (@operator, truth) = @operator switch { "!=" => ("==", !truth), "<" => (">=", !truth), "<=" => (">", !truth), _ => (@operator, truth) };
        return (@operator, subject, other) switch
        {
            ("==", { Checked: { } path }, ConstantValue { Kind: Kinds.Null }) => Tested(path, !truth, facts),
            ("==", { Checked: { } path }, TextValue { Literal: "" }) => truth ? Present(path, facts).With(path, Fact.Empty) : facts.With(path, Fact.Filled),
            ("==" or ">" or ">=", { Checked: { } path }, ConstantValue or TextValue) => truth ? Present(path, facts) : facts,
            ("==" or ">" or ">=", UnknownValue { About: { } field }, ConstantValue { Kind: not Kinds.Null }) => truth ? Present(field, facts) : facts,
            ("==", ClaimValue claim, ConstantValue { Kind: Kinds.Boolean } flag) => Assuming(claim, truth == (flag.Json == "true"), facts),
            ("==", ClaimValue { Operator: ClaimValue.TypeOf } type, _) => Inspected(type.Left, truth == (other.Literal != "undefined"), facts),
            ("has", _, _) when NameOf(other) is { } name && subject.CheckedFor(name) is { } path => Tested(path, truth, facts),
            (_, StatusValue status, _) when OutcomeAfter(@operator, other, truth, facts.OutcomeOf(status.Reply)) is { } outcome => facts.With(status.Reply, outcome),
            _ => facts,
        };
    }

    private static Outcome? OutcomeAfter(string @operator, Symbolic other, bool truth, Outcome known)
    {
        int?[] codes = [.. (other is ListValue list ? list.Items : [other]).Select(code => (code as ConstantValue)?.Integer)];
        return (@operator, truth, codes) switch
        {
            ("==" or "in", true, [{ } code]) => Outcome.Of(code),
            ("in", true, [_, ..]) => codes.All(code => code < 300) ? Outcome.Success : codes.All(code => code >= 300) ? Outcome.Failure : null,
            ("==" or "in", false, _) when known is { Succeeded: false, Status: null } => codes.Aggregate(known, (rest, code) => rest.Without(code)),
            ("==" or "in", false, _) => known.Succeeded is null && codes.Any(code => code is 200 or 201) ? Outcome.Failure : null,
            (">=" or ">", true, [>= 299]) or (">=" or ">", false, [<= 200]) => Outcome.Failure,
            (">=" or ">", false, [>= 204 and <= 400]) => known.Succeeded is null ? Outcome.Success : null,
            _ => null,
        };
    }

    private static Facts Tested(FieldPath path, bool isThere, Facts facts) => isThere ? Present(path, facts) : path.Parent is null ? facts : facts.With(path, Fact.Empty);

    private static Facts Present(FieldPath path, Facts facts) => path.Parent is null ? facts : Present(path.Parent, facts.With(path, Fact.Present));

    private static Facts Inspected(Symbolic value, bool isPresent, Facts facts) => value.Options.OfType<PayloadValue>()
        .Aggregate(facts, (known, payload) => Tested(payload.Path, isPresent, known).With(payload.Path, Fact.Inspected));
}
