using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Holds a change in a parameter or in the request's body against what a call sends.</summary>
internal sealed class RequestHits(Finding change, ChangeSite site)
{
    private readonly Parameter? _parameter = site.Parameter.Old ?? site.Parameter.New;

    private ChangedPath Path => field ??= new ChangedPath(PointerOf(change), site.Difference is not { Name: null },
        site.Parameter.Old?.Shape ?? site.Content.Old?.Shape ?? new Shape(), site.Parameter.New?.Shape ?? site.Content.New?.Shape);

    private string Label => $"{_parameter?.Name}{(_parameter is not null && Path.Steps is [not null, ..] ? "." : "")}{Path}" is { Length: > 0 } label ? label : "a body";

    public IEnumerable<Hit> In(ApiCall call, Place callSite)
    {
        // What is meant to be refused still is.
        if (call.ExpectedStatus is 400 or 422)
        {
            return [];
        }

        var whole = _parameter is not null ? SentPart.Of(call, callSite, site.Old, _parameter) : call.Body is { } body ? new SentPart(body, callSite, call.BodyIsForm) : null;
        if (change.Rule == ChangeRule.RequestPartRequired.Id)
        {
            return Missing(whole, callSite) is { } hit ? [hit] : [];
        }

        var fits = whole is null ? false : site.Content.Old is { } content ? IsSentAs(call, content) : true;
        var hits = fits == false ? [] : site.Difference is { Keyword: "required" or "dependentRequired", Name: not null } demand
            ? whole!.At(Path.Steps.SkipLast(1)).Select(parent => Demanded(parent, demand, callSite))
            : whole!.At(Path.Steps).Select(Sent);
        return hits.OfType<Hit>().Select(hit => fits is null && hit.Effect == HitEffect.Breaks ? hit with { Effect = HitEffect.MayBreak } : hit);
    }

    // The last field of a Swagger 2.0 form goes with its body, and its change has no pointer.
    private static string PointerOf(Finding change) =>
        change.Pointer ?? (change.Rule == ChangeRule.RequestPropertyRemoved.Id ? JsonPointer.Append("", change.Message[..change.Message.LastIndexOf(':')]) : "");

    /// <summary>Whether an object is of the branch that a change is in. Null where that cannot be told.</summary>
    private static bool? IsOf(SentPart sent, Shape branch)
    {
        var tags = branch.PinnedProperties().Select(pin => (Allowed: pin.Value, Sent: sent.Member(name => name.Matches(pin.Key))?.LiteralUnder(branch.Property(pin.Key)) ?? default))
            .Where(tag => tag.Sent.Exists).ToList();
        return branch.Branches.Count == 0 ? true
            : tags.Exists(tag => !tag.Allowed.Contains(tag.Sent)) || branch.Required.Any(required => sent.Member(name => name.Matches(required)) is null) ? false
            : tags.Count > 0 ? true : null;
    }

    private bool? IsSentAs(ApiCall call, Representation content)
    {
        bool Suits(Representation entry) => entry.MediaType.IsRange || (call.BodyIsForm ? RecordedValues.IsForm(entry.MediaType) : entry.MediaType.Syntax == BodySyntax.Json);

        var offered = site.Old.Body?.Content ?? [];
        var isSeen = call.BodyIsForm || call.Body?.Kinds is Kinds.Object or Kinds.Array;
        return offered.Count <= 1 ? true
            : !isSeen || !offered.Any(Suits) ? null
            : !Suits(content) ? false
            : site.Difference is null && offered.Count(Suits) > 1 ? null : true;
    }

    private Hit? Missing(SentPart? sent, Place place) => sent switch
    {
        null => new(place, HitEffect.Breaks, $"does not send {Label}"),
        { IsHidden: true } => new(place, HitEffect.MayBreak, $"may not send {Label}"),
        { IsConditional: true } => new(sent.Place, HitEffect.MayBreak, $"sends {Label} only sometimes"),
        _ => null,
    };

    private Hit? Demanded(SentPart parent, Difference demand, Place callSite)
    {
        var trigger = demand.Clause?.Trigger is { } other ? parent.Member(name => name.Matches(other)) : parent;
        var applies = trigger is null || parent.Value.Kinds == Kinds.Null ? false : IsOf(parent, demand.Source);
        var hit = applies == false ? null : Missing(parent.Member(name => name.Matches(demand.Name!)), parent.Value.Site.Exists ? parent.Value.Site : callSite);
        return hit is not null && (applies is null || trigger!.IsHidden) ? hit with { Effect = HitEffect.MayBreak } : hit;
    }

    private Hit? Sent(SentPart sent)
    {
        Hit At(HitEffect effect, string after = "") => new(sent.Place, effect, $"sends {Label}{after}");

        if (change.Rule == ChangeRule.Deprecation.Id)
        {
            return sent.IsHidden ? null : At(HitEffect.Copes);
        }

        if (sent.IsHidden)
        {
            return new Hit(sent.Place, HitEffect.MayBreak, $"may send {Label}");
        }

        if (site.Difference is not { Name: null } difference)
        {
            return At(change.Rule == ChangeRule.SerializationChanged.Id || change.Rule == ChangeRule.Undecided.Id ? HitEffect.MayBreak : HitEffect.Breaks);
        }

        return IsRefused(sent, difference) switch
        {
            true => At(HitEffect.Breaks, " with a value that is now refused"),
            null => At(HitEffect.MayBreak, " with a value that cannot be told from here"),
            _ => null,
        };
    }

    /// <summary>Null where that depends on what cannot be seen.</summary>
    private static bool? IsRefused(SentPart sent, Difference difference)
    {
        var (old, @new, value) = (difference.Source, difference.Target, sent.Value);
        if (sent.LiteralUnder(@new) is { Exists: true } literal && difference is { Kind: DifferenceKind.Refusal })
        {
            // Of several changes to one field, the value falls foul of those that it breaks.
            var broken = @new.Roots.SelectMany(root => Validator.Explain(root, literal)).Select(violation => violation.Keyword).ToList();
            return broken.Count > 0 && old.Accepts(sent.LiteralUnder(old))
                && (@new.Variants.Count > 1 || difference.Keyword is "branch" or "overlap" or "not" or "if" or "then" or "else" or "false"
                    || broken.Contains(difference.Keyword) || broken.Contains(KeywordChange.Twin(difference.Keyword)));
        }

        return difference.Keyword switch
        {
            "type" when (value.Kinds & old.Types) is var kinds && kinds != Kinds.None && (kinds & ~@new.Types) == Kinds.None => false,
            "type" when !sent.IsText && !value.Kinds.Overlaps(@new.Types) => true,
            "additionalProperties" or "unevaluatedProperties" when value.Fields.Any(field => !field.IsConditional && !Shape.NamesIn(@new.Roots).Any(field.Name.Matches) && !@new.Declares(field.Name.Text)) => true,
            "additionalProperties" or "unevaluatedProperties" when value.IsComplete && value.Fields.All(field => Shape.NamesIn(@new.Roots).Any(field.Name.Matches) || @new.Declares(field.Name.Text)) => false,
            "branch" when value.Kinds == Kinds.Object && old.Branches.Count > 0 => IsOf(sent, old),
            _ => null,
        };
    }
}
