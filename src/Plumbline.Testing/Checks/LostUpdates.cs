using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>
/// Finds the fields that an accepted update set, and that a read still shows as they were. A value that differs in any other
/// way is no failure, since an API may trim, round or translate what it stores.
/// </summary>
internal static class LostUpdates
{
    private static readonly string[] ServerOwned = ["id", "uuid", "version", "revision", "etag", "created", "updated", "modified"];

    public static IEnumerable<Failure> In(Trail read, string noun)
    {
        var update = read.Before!.Backwards.FirstOrDefault(exchange => exchange.Method is not ("GET" or "HEAD") && exchange.Response.Status is 0 or < 400 or >= 500);
        if (update is not { IsDone: true, Sent: { IsValid: true, Draft.MustShow: true }, Before: { } before } || update.Path != read.Path || read.Sent.Request.Query.Length > 0)
        {
            return [];
        }

        var earlier = before.Backwards.FirstOrDefault(exchange => exchange.Response.IsSuccess && (exchange.Method != "GET" || exchange.Path == read.Path));
        var isOfIt = earlier is not null && (earlier.Path == read.Path || (earlier.Method == "POST" && read.Step.Bindings.Any(binding => binding.Source.Step == earlier.Index)));
        var sent = IdFinder.Unwrapped(update.Sent.Body, noun).LastOrDefault(owner => owner.Pointer.Length == 0 || Unwrap(read.Body, owner.Value, noun).Pointer == owner.Pointer);
        var (pointer, now) = Unwrap(read.Body, sent.Value, noun);
        return !isOfIt ? []
            : Compare(sent.Value, Unwrap(earlier!.Body.Exists ? earlier.Body : earlier.Sent.Body, sent.Value, noun).Value, now, new Spot(update.Sent.Plan.BodyPart, sent.Pointer), pointer, update)
                .Where(lost => lost.Now.Exists || (now.Kind == ValueKind.Object && IsDeclared(read, lost.Pointer)))
                .Select(lost => new Failure(CheckNames.LostUpdate, $"{update.Operation.Name} {lost.Pointer}",
                    $"{Phrases.Field(lost.Pointer)} {(lost.Now.Exists ? $"is still {JsonText.Brief(lost.Now)}" : "is still absent")} in {read.Operation.Name}, after it was set to {JsonText.Brief(lost.Sent)}")
                { Pointer = lost.Pointer, NeedsConfirming = true, Blamed = update.Operation });
    }

    /// <summary>The object in a body that has most of the names that were sent.</summary>
    private static (string Pointer, Value Value) Unwrap(Value body, Value sent, string noun) =>
        IdFinder.Unwrapped(body, noun).MaxBy(owner => sent.Members.Count(member => owner.Value[member.Name].Exists));

    private static IEnumerable<(string Pointer, Value Sent, Value Now)> Compare(Value sent, Value old, Value now, Spot spot, string pointer, Trail update)
    {
        foreach (var (name, value) in sent.Members.Where(member => !IsExempt(member.Name, spot.Below(member.Name), update)))
        {
            var (was, shown, place) = (old[name], now[name], JsonPointer.Append(pointer, name));
            if (value.Kind == ValueKind.Object && shown.Kind == ValueKind.Object)
            {
                foreach (var lost in Compare(value, was, shown, spot.Below(name), place, update))
                {
                    yield return lost;
                }
            }
            else if (shown == was && !Resembles(value, shown) && !(Updates.IsEmpty(value) && (!shown.Exists || Updates.IsEmpty(shown) || IsDefault(shown, spot.Below(name), update))))
            {
                yield return (place, value, shown);
            }
        }
    }

    private static bool IsExempt(string name, Spot spot, Trail update) => Secrets.LooksSecret(name) || Lifelike.WordsOf(name) is [var first, ..] && ServerOwned.Contains(first)
        || update.Operation.Parameters.Any(parameter => parameter.In == Contracts.ParameterLocation.Path && Names.Plain(parameter.Name) == Names.Plain(name))
        || update.Sent.Plan.Sites.Any(site => site.Spot == spot && site.Shape.Parts.Any(part => part.WriteOnly));

    private static bool IsDefault(Value shown, Spot spot, Trail update) => update.Sent.Plan.Sites.Any(site => site.Spot == spot && site.Shape.Default == shown);

    private static bool IsDeclared(Trail read, string pointer) => read.Operation.ResponseFor(200)?.Content.Any(entry =>
        JsonPointer.Steps(pointer).Aggregate((Shape?)entry.Shape, (shape, name) => shape?.Declares(name) == true ? shape.Property(name) : null) is { HiddenBy: null }) == true;

    private static bool Resembles(Value sent, Value shown) => (sent.AsText(), shown.AsText()) switch
    {
        (null, null) when sent.Kind == ValueKind.Array && shown.Kind == ValueKind.Array =>
            (sent.Count > 0 || shown.Count == 0) && sent.Items.All(item => item.Kind == ValueKind.Object || shown.Items.Any(other => other.Kind == ValueKind.Object || Resembles(item, other))),
        (null, _) or (_, null) => sent == shown || (sent.Kind > ValueKind.Null && shown.Kind > ValueKind.Null),
        var (one, other) when double.TryParse(one, CultureInfo.InvariantCulture, out var first) && double.TryParse(other, CultureInfo.InvariantCulture, out var second) => Math.Abs(first - second) < 0.006,
        var (one, other) when DateTimeOffset.TryParse(one, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var first)
            && DateTimeOffset.TryParse(other, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var second) => first == second,
        var (one, other) => Names.Plain(one) == Names.Plain(other) || other.Contains('*'),
    };
}
