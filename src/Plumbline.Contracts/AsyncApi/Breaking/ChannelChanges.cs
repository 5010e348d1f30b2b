using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Compares where messages go: the address, its parameters and the bindings.</summary>
/// <param name="schemas">Judges the parameters' schemas.</param>
/// <param name="isAcrossMajors">Whether one version is AsyncAPI 2 and the other 3, whose parameters have no schemas.</param>
internal sealed class ChannelChanges(SchemaChanges schemas, bool isAcrossMajors)
{
    public static void CompareBindings(ChangeLog log, IReadOnlyList<WireBinding> old, IReadOnlyList<WireBinding> @new)
    {
        var bindings = new Matching<WireBinding>(old, @new, binding => binding.Name);
        var changes = bindings.Pairs.Where(pair => pair.Old.Text != pair.New.Text).Select(pair => (Binding: pair.New, Verb: "changed"))
            .Concat(bindings.Removed.Select(binding => (binding, "was removed"))).Concat(bindings.Added.Select(binding => (binding, "was added")));
        foreach (var (binding, verb) in changes)
        {
            log.Add(ChangeRule.Undecided, binding.Source, $"the binding {binding.Name} {verb}; it may break clients, but bindings are not judged",
                "Review this change, then accept its fingerprint in plumb.yaml.");
        }
    }

    public void Compare(ChangeLog log, Direction direction, Delivery before, Delivery after)
    {
        CompareBindings(log, before.Bindings, after.Bindings);
        var (was, now) = (AddressOf(before), AddressOf(after));
        var place = after.AddressLocation.Exists ? after.AddressLocation : after.Channel?.Key ?? after.Source;
        if (before.Channel is { Address: not null } old && after.Channel is { } @new && old.Outline == @new.Outline)
        {
            Compare(log, direction, old.Parameters.Zip(@new.Parameters));
        }
        else if (was != now)
        {
            var change = $"address changed from {was ?? "an unknown one"} to {now ?? "an unknown one"}";
            if (was is null || now is null)
            {
                log.Add(was is null ? ChangeRule.AnnotationChanged.At(place, change)
                    : ChangeRule.Undecided.At(place, $"{change}; it may break clients", "Check that the old address is still in use."));
            }
            else if (after.Channel?.Generalising(before.Channel) is { } widened)
            {
                // Those who listen at one address still get what they did when others are added beside it.
                log.Add((direction == Direction.Request ? ChangeRule.RequestWidened : ChangeRule.OperationAdded).At(place, change));
                Compare(log, direction, widened.Select(pair => (pair.Narrow, pair.Wide)));
            }
            else if (direction == Direction.Response && before.Channel?.Generalising(after.Channel) is { } narrowed)
            {
                log.Add(ChangeRule.ResponseNarrowed.At(place, change));
                Compare(log, direction, narrowed);
            }
            else
            {
                log.Add(ChangeRule.AddressChanged.At(place, change, $"Clients must {(direction == Direction.Request ? "send to" : "listen at")} the new address; or keep the old one beside it."));
            }
        }
    }

    private static string? AddressOf(Delivery delivery) => delivery.AddressLocation.AsText() ?? delivery.Channel?.Address;

    private static Parameter AsText(Parameter parameter) => new(parameter.Name, parameter.In)
    {
        Required = true,
        Schema = ChannelReader.Text(parameter.Shape.Values?.Values, parameter.Schema.Source),
    };

    private void Compare(ChangeLog log, Direction direction, IEnumerable<(Parameter Old, Parameter New)> parameters)
    {
        foreach (var (before, after) in isAcrossMajors ? parameters.Select(pair => (AsText(pair.Old), AsText(pair.New))) : parameters)
        {
            schemas.Compare(log.In($"channel parameter {after.Name}"), direction, before.Schema, after.Schema, after.Name,
                WireTransport.Between(before, after), WireTransport.Between(after, before));
        }
    }
}
