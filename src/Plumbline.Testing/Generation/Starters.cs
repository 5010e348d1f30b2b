using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Finds an operation's first valid requests, or the reason that it has none.</summary>
internal static class Starters
{
    private const int Attempts = 25;

    public static IReadOnlyList<Draft> Of(OperationPlan plan)
    {
        if (Least(plan, out _) is not { } least)
        {
            return [];
        }

        return [least, .. Examples.Drafts(plan, least).Take(2).Append(Fullest(plan, least)).Where(draft => plan.CaseOf(draft)?.IsValid == true)];
    }

    public static string WhyNone(OperationPlan plan) => Least(plan, out var reason) is null ? reason : "";

    /// <summary>The draft with each optional part that can go with it.</summary>
    public static Draft Fullest(OperationPlan plan, Draft draft)
    {
        var lifelike = new Lifelike(plan.Solved);
        var parts = plan.Generated.Where(pair => !draft.Parts[pair.Part].Exists)
            .Select(pair => (pair.Part, Value: lifelike.Fullest(pair.Parameter.Shape, pair.Parameter.Name)));
        foreach (var (part, value) in draft.Media is { } media ? parts.Append((plan.BodyPart, lifelike.Fullest(media.WholeShape, ""))) : parts)
        {
            var fuller = draft.With(new Spot(part), value);
            draft = value.Exists && plan.CaseOf(fuller)?.IsValid == true ? fuller : draft;
        }

        return draft;
    }

    /// <summary>The draft with a valid body of this media type; null when none can be written.</summary>
    public static Draft? WithBody(OperationPlan plan, Draft draft, Representation media) =>
        Candidates(plan, media.WholeShape, "", Example.Of(plan.Contract, media).Select(example => example.Value), media)
            .Select(body => (draft with { Media = media }).With(new Spot(plan.BodyPart), body)).FirstOrDefault(candidate => plan.CaseOf(candidate)?.IsValid == true);

    private static Draft? Least(OperationPlan plan, out string reason)
    {
        var draft = new Draft(new Value[plan.BodyPart + 1], plan.Media is [var first, ..] ? first : null);
        foreach (var (parameter, part) in plan.Generated.Where(pair => pair.Parameter.Required))
        {
            var stated = Example.Of(plan.Contract, parameter).Select(example => example.Value);
            draft.Parts[part] = stated.Concat(Candidates(plan, parameter.Shape, parameter.Name, [], null)).FirstOrDefault(value => Arrives(parameter, value));
            if (!draft.Parts[part].Exists)
            {
                reason = Reason(plan, parameter.Shape, parameter.Label, $"the style {parameter.Style.ToString().ToLowerInvariant()}");
                return null;
            }
        }

        // A body that is optional in name is mostly needed in fact.
        var withBody = plan.Media.Select(media => WithBody(plan, draft, media)).FirstOrDefault(found => found is not null);
        var found = withBody ?? (plan.CaseOf(draft)?.IsValid == true ? draft : null);
        reason = found is not null ? ""
            : plan.Operation.Body?.Required == true && draft.Media is { } media ? Reason(plan, media.Shape, "the body", $"{media.MediaType}; a serializer hook can")
            : "its path parameters lead to another operation";
        return found;
    }

    private static IEnumerable<Value> Candidates(OperationPlan plan, Shape shape, string name, IEnumerable<Value> examples, Representation? media)
    {
        var lifelike = new Lifelike(plan.Solved);

        // Only an example can say what belongs in a body that is just text or bytes.
        var isOpaque = media is not null && media.MediaType.Syntax != BodySyntax.Json && shape.Expected().Overlaps(Kinds.String);
        IEnumerable<Func<IEnumerable<Value>>> sources =
        [
            () => isOpaque ? examples : [],
            () => media is not null && shape.Expected() == Kinds.All && shape.Variants.Count == 1 ? [Value.ObjectOf([])] : [],
            () => [lifelike.Least(shape, name)],
            () => [lifelike.Fullest(shape, name), Value.ObjectOf([("a", Value.Of("test"))])],
            () => examples.Concat(SolvedValues.Stream(shape.AsNode(), GenerationMode.Valid, 0).Take(Attempts)),
        ];
        return sources.SelectMany(source => source()).Where(value => value.Exists);
    }

    public static bool Arrives(Parameter parameter, Value value) => parameter.Shape.Accepts(value) && ParameterEncoder.Encode(parameter, value) is { } text
        && ParameterDecoder.Decode(parameter, text) is { Outcome: WireOutcome.Read } decoded && parameter.Shape.Accepts(decoded.Value);

    private static string Reason(OperationPlan plan, Shape shape, string part, string form) =>
        plan.Solved.Plain(shape).Exists ? $"no valid value of {part} can be written in {form}" : $"{part}: {new Generator(shape.AsNode()).NoValidValue().Cause}";
}
