using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Holds what is known of a request's body against its schema.</summary>
/// <param name="held">The contract.</param>
/// <param name="isText">True for a form, whose values are text.</param>
internal sealed class SentBodyCheck(HeldContract held, bool isText)
{
    private const int MostDepth = 12;
    private const int MostVisits = 2000;

    private int _visits;

    public static List<SentFault> Of(HeldContract held, Operation operation, ApiCall call)
    {
        if (operation.Body is not { } body || operation.Lost.HasFlag(LostParts.Body))
        {
            return [];
        }

        var forms = body.Content.Where(media => media.MediaType.Syntax is BodySyntax.Form or BodySyntax.Multipart).ToList();
        if (call.Body is null)
        {
            // Many servers take a form's fields from the query too.
            var isExcused = !body.Required || call.Method is "GET" or "HEAD" || (forms.Count > 0 && (!call.Query.IsComplete || call.Query.Fields.Count > 0));
            return isExcused ? [] : [new SentFault(ConsumerRules.RequiredNotSent, Severity.Error, "the required request body is not sent", default, body.Source)];
        }

        var json = body.Content.Where(media => media.MediaType.Syntax == BodySyntax.Json || media.MediaType.IsRange).ToList();
        var fitting = (call.BodyIsForm ? forms : json) is [_, ..] same ? same : [.. json, .. forms];

        // Text may be JSON that was put together by hand.
        return fitting.Count == 0 || !call.Body.Kinds.Overlaps(Kinds.Object | Kinds.Array) ? []
            : Least(fitting.Select(media => new SentBodyCheck(held, call.BodyIsForm || forms.Contains(media)).Check(call.Body, media.Shape, new Position("", null, call.Body.Site, body.Source, 0))));
    }

    private static List<SentFault> Least(IEnumerable<List<SentFault>> alternatives) =>
        alternatives.MinBy(faults => (faults.Exists(fault => fault.Severity == Severity.Error), faults.Count(fault => fault.Rule == ConsumerRules.TypeConflict), faults.Count)) ?? [];

    private List<SentFault> Check(SentValue sent, Shape shape, Position at)
    {
        if (at.Depth > MostDepth || _visits++ > MostVisits || shape.HiddenBy is not null || shape.Parts.Any(part => part.Unresolved is not null))
        {
            return [];
        }

        if (Conflict(sent, shape, at) is { } conflict)
        {
            return [conflict];
        }

        return sent.Items.Count > 0 && shape.TupleLength == 0 && shape.Variants.Where(variant => variant.AsksFor(Kinds.Array)).ToList() is [_, ..] lists
            ? Least(lists.Select(list => sent.Items.SelectMany(item => Check(item, list.Item(0), at.Within("0", at.Name, item.Site, at.Evidence))).ToList()))
            : sent.Kinds.Overlaps(Kinds.Object) && (sent.IsComplete || sent.Fields.Count > 0)
                ? Least(shape.Variants.Where(variant => variant.Expected().Overlaps(Kinds.Object)).Select(variant => CheckObject(sent, shape, variant, at)))
                : [];
    }

    private SentFault? Conflict(SentValue sent, Shape shape, Position at)
    {
        var (kinds, literal) = (shape.Variants.Aggregate(Kinds.None, (all, variant) => all | variant.Expected()), sent.Literal);
        var has = literal.Exists ? KindNames.KindOf(literal) : sent.Kinds.Overlaps(Kinds.Number) ? sent.Kinds | Kinds.Number : sent.Kinds;
        has &= ~Kinds.Null;
        kinds |= held.Basis == Basis.Recorded && kinds.Overlaps(Kinds.Number) ? Kinds.Number : Kinds.None;
        var wanted = has == Kinds.None || kinds is Kinds.None or Kinds.Null ? null
            : isText && at.Depth > 0 ? literal.Exists && held.Basis == Basis.Stated ? TextValues.Wanted(shape, literal.AsText() ?? literal.ToString()) : null
            : !has.Overlaps(kinds) ? TextValues.Phrase(kinds & ~Kinds.Null)
            : literal.Exists && held.Basis == Basis.Stated && shape.Variants.All(variant => variant.Values?.Contains(literal) == false)
                ? Phrases.Values(shape.Variants.SelectMany(variant => variant.Values!.Values).Distinct(), "or")
                : null;
        var shown = literal.Exists ? SentFault.Show(at.Name?.Text ?? "", literal) : TextValues.Phrase(has);
        return wanted is null ? null
            : new SentFault(ConsumerRules.TypeConflict, Severity.Error, $"{at.Label} must be {wanted}, but {shown} is sent", sent.Site.Exists ? sent.Site : at.Name?.Place ?? at.Site, at.Evidence)
            {
                Pointer = at.Pointer,
                Name = at.Name,
            };
    }

    private List<SentFault> CheckObject(SentValue sent, Shape whole, Shape variant, Position at)
    {
        var faults = new List<SentFault>();
        var names = Shape.NamesIn(whole.Roots).ToList();
        var missing = variant.Required.Where(name => !IsSent(name) && !variant.Property(name).Default.Exists && !(isText && variant.Property(name).IsBinary())).ToList();
        foreach (var field in sent.Fields)
        {
            var name = names.Contains(field.Name.Text) ? field.Name.Text : names.Find(field.Name.Matches) ?? field.Name.Text;
            var inner = at.Within(name, field.Name, field.Value.Site, Spot.KeyOf(variant, name));
            if (variant.Declares(name) || Spot.HasEveryField(variant))
            {
                faults.AddRange(Check(field.Value, variant.Property(name), inner));
            }
            else if (!names.Contains(name) && !(isText && names.Exists(own => IsPart(field, own))) && field.Value.Kinds != Kinds.Null)
            {
                var newName = NewName.In(new Spot([variant], default), name, IsSent, field.Value.Fields.Count > 0 || field.Value.Items.Count > 0);
                var isNeeded = newName is { IsCertain: true } && missing.Remove(newName.Text) && (sent.IsComplete || sent.Lacks?.Invoke(newName.Text) == true);
                var isRefused = Spot.IsClosed(variant) && !(field.IsConditional && field.Name.Form == NameForm.Declared);
                var message = $"{inner.Label} is not in {held.Noun}{(isRefused ? ", which refuses other fields" : "")}{NewName.Phrase(newName)}{(isNeeded ? ", and is required" : "")}";
                var evidence = newName is not null && Spot.KeyOf(variant, newName.Text) is { Exists: true } key ? key : variant.Roots[^1].Source;
                faults.Add(new SentFault(ConsumerRules.NoSuchParameter, isNeeded || isRefused ? Severity.Error : Severity.Warning, message, field.Name.Place, evidence)
                {
                    Pointer = inner.Pointer,
                    Name = field.Name,
                    NewName = newName,
                });
            }
        }

        faults.AddRange(missing.Where(name => sent.IsComplete || sent.Lacks?.Invoke(name) == true).Select(name => at.Within(name, null, default, Spot.KeyOf(variant, name)))
            .Select(lacked => new SentFault(ConsumerRules.RequiredNotSent, Severity.Error, $"required {lacked.Label} is not sent", at.Site, lacked.Evidence) { Pointer = lacked.Pointer }));
        return faults;

        bool IsSent(string name) => sent.Fields.Any(field => field.Name.Matches(name) || (isText && IsPart(field, name)));

        static bool IsPart(SentField field, string name) => field.Name.Text.Split('[', '.')[0] == name.Split('[')[0];
    }

    /// <summary>Where a value stands: in the body, in the consumer, and in the contract.</summary>
    private sealed record Position(string Pointer, FieldName? Name, Place Site, Value Evidence, int Depth)
    {
        public string Label => Depth == 0 ? "the request body" : $"body field {Phrases.Field(Pointer)}";

        public Position Within(string step, FieldName? name, Place site, Value evidence) =>
            new(JsonPointer.Append(Pointer, step), name, site.Exists ? site : Site, evidence.Exists ? evidence : Evidence, Depth + 1);
    }
}
