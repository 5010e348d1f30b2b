using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Holds a change in the schema of a response against what a call takes from its reply.</summary>
internal sealed class ReplyHits(Finding change, ChangeSite site, Difference difference)
{
    private readonly ChangedPath _path = new(change.Pointer ?? "", difference.Name is not null, site.Content.Old!.Shape, site.Content.New?.Shape);

    // The source of a difference is the sender's version, which for a response is the new one.
    private Kinds Gained => difference.Source.Types & ~difference.Target.Types;

    public IEnumerable<Hit> In(ApiCall call)
    {
        // Reads are of JSON, and a name that nothing declares cannot have been relied on.
        if ((site.Content.Old!.MediaType.Syntax != BodySyntax.Json && site.Response.Old!.Content.Any(other => other.MediaType.Syntax == BodySyntax.Json))
            || difference.Keyword is "additionalProperties" or "unevaluatedProperties" or "patternProperties")
        {
            return [];
        }

        // A change to a list's items falls on the read of the list, and one to the whole body on the first field that is read.
        var named = Array.FindLastIndex(_path.Steps, step => step is not null) + 1;
        var reads = call.Reads.Where(read => Applies(read.Outcome) && (named > 0 ? _path.IsReachedBy(read.Path, named) : IsOutermost(read.Path)));
        var uses = call.Uses.Where(use => Applies(use.Outcome) && _path.IsReachedBy(use.Path, _path.Steps.Length));

        // Where code reads a field, its declaration adds nothing.
        var telling = reads.Any(read => read.Name.Form != NameForm.Declared) ? reads.Where(read => !IsUnused(read)) : reads;
        return uses.Select(Judge).Concat(telling.Select(Judge)).OfType<Hit>();
    }

    private static bool IsOutermost(FieldPath path) => path.Parent is not { } parent || (parent.Name is null && IsOutermost(parent));

    private static bool IsUnused(FieldRead read) => read is { Name.Form: NameForm.Declared, Escapes: false, Need: not Need.Required };

    private bool Applies(Outcome outcome)
    {
        var (operation, response) = (site.Old, site.Response.Old!);
        var successes = operation.Responses.Where(other => other.IsSuccess).ToList();
        var isSuccess = response.IsSuccess || (response.Status == Response.Default && successes.Count == 0);
        return outcome switch
        {
            { Status: { } status } => operation.ResponseFor(status)?.Status == response.Status && site.New!.ResponseFor(status)?.Status == site.Response.New!.Status,
            { Succeeded: { } succeeded } => succeeded == isSuccess,

            // Code that has not looked at the status reads a success, unless only a failure has the field.
            _ => isSuccess || (_path.Steps is [not null, ..] && !successes.SelectMany(success => success.Content).Any(content => _path.StartsIn(content.Shape))),
        };
    }

    private Hit? Judge(FieldUse use)
    {
        var fails = change.Rule == ChangeRule.ResponseWidened.Id && difference.Keyword switch
        {
            "required" => use is { FailsOnNull: true, IsDeclared: false },
            "type" => (Gained.HasFlag(Kinds.Null) && use.FailsOnNull) || (Gained & ~Kinds.Null & ~use.Accepts) != Kinds.None,
            _ => false,
        };
        return fails ? new Hit(use.Place, HitEffect.Breaks, $"would fail, since {(use.Path.Depth == 0 ? "the body" : use.Path)} {use.How}") : null;
    }

    private Hit? Judge(FieldRead read)
    {
        var isDeclared = read.Name.Form == NameForm.Declared;
        Hit At(HitEffect effect, string after = "") => new(read.Name.Place, effect, $"{(isDeclared ? "declares" : "reads")} {read.Path}{after}");

        var isRemoved = change.Rule == ChangeRule.ResponsePropertyRemoved.Id;
        var mayLack = isRemoved || difference.Keyword == "required" || (difference.Keyword == "type" && Gained == Kinds.Null);
        var isUnused = IsUnused(read);
        return read.Need switch
        {
            _ when change.Rule == ChangeRule.Deprecation.Id => isUnused ? null : At(HitEffect.Copes),
            Need.Optional when mayLack => At(HitEffect.Copes, ", but can do without it"),

            // Code that reads a declared field has a read of its own, and a declared type that conflicts is a use.
            _ when isUnused => isRemoved ? At(HitEffect.Copes, ", but does not read it") : null,
            Need.Tested when mayLack => isRemoved ? At(HitEffect.MayBreak, " in a test that will never hold") : At(HitEffect.Copes, ", but tests for it"),
            Need.Required when difference.Keyword == "required" => At(HitEffect.Breaks),
            _ when isRemoved => At(HitEffect.Breaks),
            _ when difference.Keyword == "type" && ChangesStructure => At(HitEffect.Breaks),
            _ => At(HitEffect.MayBreak),
        };
    }

    // A number that becomes a string may pass unnoticed, but not one that becomes an object.
    private bool ChangesStructure => !(difference.Source.Types & ~Kinds.Null).Overlaps(difference.Target.Types)
        && (difference.Source.Types | difference.Target.Types).Overlaps(Kinds.Object | Kinds.Array);
}
