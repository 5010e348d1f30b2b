using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>
/// Finds the fields that an accepted update set, and that a read still shows as they were. A value that differs in any other
/// way is no failure, since an API may trim, round or translate what it stores.
/// </summary>
internal sealed class LostUpdates(Trail read, Trail update)
{
    private const double Rounding = 0.006;

    // The server keeps these itself, or often will not let them change.
    private static readonly string[] ServerOwned =
        ["id", "uuid", "version", "revision", "etag", "created", "updated", "modified", "username", "login", "slug", "sku", "owner"];

    public static IEnumerable<Failure> In(Trail read, string noun)
    {
        var update = read.Before!.Backwards.FirstOrDefault(exchange => exchange.MayHaveChanged);
        if (update is not { IsDone: true, Sent: { IsValid: true, Draft.MustShow: true }, Before: { } before } || update.Path != read.Path)
        {
            return [];
        }

        // The state before the update shows in a read, an earlier update, or the creation.
        var earlier = before.Backwards.FirstOrDefault(exchange => exchange.Response.IsSuccess && (exchange.Method != "GET" || exchange.Path == read.Path));
        if (earlier is null || (earlier.Path != read.Path && (earlier.Method != "POST" || !read.Step.Bindings.Any(binding => binding.Source.Step == earlier.Index))))
        {
            return [];
        }

        var sent = IdFinder.Unwrapped(update.Sent.Body, noun).Last(owner => owner.Pointer.Length == 0 || Unwrap(read.Body, owner.Value, noun).Pointer == owner.Pointer);
        var (pointer, now) = Unwrap(read.Body, sent.Value, noun);
        var old = Unwrap(earlier.Body.Exists ? earlier.Body : earlier.Sent.Body, sent.Value, noun).Value;
        return now.Kind == ValueKind.Object
            ? new LostUpdates(read, update).Compare(sent.Value, old, now, new Spot(update.Sent.Plan.BodyPart, sent.Pointer), pointer)
            : [];
    }

    /// <summary>The object in a body that has most of the names that were sent.</summary>
    private static (string Pointer, Value Value) Unwrap(Value body, Value sent, string noun) =>
        IdFinder.Unwrapped(body, noun).MaxBy(owner => sent.Members.Count(member => owner.Value[member.Name].Exists));

    private static bool Resembles(Value sent, Value shown) => (sent.AsText(), shown.AsText()) switch
    {
        _ when sent.Kind == ValueKind.Array && shown.Kind == ValueKind.Array => (sent.Count > 0 || shown.Count == 0)
            && sent.Items.All(item => item.Kind == ValueKind.Object || shown.Items.Any(other => other.Kind == ValueKind.Object || Resembles(item, other))),
        (null, _) or (_, null) => sent == shown || (sent.Kind > ValueKind.Null && shown.Kind > ValueKind.Null),
        var (one, other) when (NumberIn(one), NumberIn(other)) is ({ } first, { } second) => Math.Abs(first - second) < Rounding,
        var (one, other) when (MomentIn(one), MomentIn(other)) is ({ } first, { } second) => first == second,
        var (one, other) => Names.Plain(one) == Names.Plain(other) || other.Contains('*'),
    };

    private static double? NumberIn(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static DateTimeOffset? MomentIn(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment) ? moment : null;

    private IEnumerable<Failure> Compare(Value sent, Value old, Value now, Spot owner, string pointer) => sent.Members.SelectMany(member =>
    {
        var (name, value) = member;
        var (spot, shown, place) = (owner.Below(name), now[name], JsonPointer.Append(pointer, name));
        var shape = update.Sent.Plan.Sites.FirstOrDefault(site => site.Spot == spot)?.Shape;
        var isCleared = Updates.IsEmpty(value) && (!shown.Exists || Updates.IsEmpty(shown) || shape?.Default == shown);
        return IsExempt(name, shape) ? []
            : value.Kind == ValueKind.Object && shown.Kind == ValueKind.Object ? Compare(value, old[name], shown, spot, place)
            : shown != old[name] || isCleared || Resembles(value, shown) || !(shown.Exists || IsDeclared(place)) ? []
            : [FailureAt(place, value, shown)];
    });

    private Failure FailureAt(string pointer, Value sent, Value shown) => new(CheckNames.LostUpdate, $"{update.Operation.Name} {pointer}",
        $"{Phrases.Field(pointer)} is still {(shown.Exists ? JsonText.Brief(shown) : "absent")} in {read.Operation.Name}, after it was set to {JsonText.Brief(sent)}")
    {
        Pointer = pointer,
        NeedsConfirming = true,
        Blamed = update.Operation,
    };

    private bool IsExempt(string name, Shape? shape) => Secrets.LooksSecret(name) || shape?.Parts.Any(part => part.WriteOnly) == true
        || ServerOwned.Contains(Names.WordsOf(name).FirstOrDefault())
        || update.Operation.Parameters.Any(parameter => parameter.In == ParameterLocation.Path && Names.Plain(parameter.Name) == Names.Plain(name));

    private bool IsDeclared(string pointer) => (read.Operation.ResponseFor(200)?.Content ?? []).Any(entry => JsonPointer.Steps(pointer)
        .Aggregate((Shape?)entry.Shape, (shape, name) => shape?.Declares(name) == true ? shape.Property(name) : null) is { HiddenBy: null });
}
