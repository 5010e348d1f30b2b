using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>All that travels one way at one address. How that is divided among operations never reaches the wire.</summary>
/// <param name="Direction">The way that it travels.</param>
/// <param name="Uses">The operations, each with its own messages or its replies.</param>
internal sealed record MessageFlow(Direction Direction, IReadOnlyList<(Operation Operation, Delivery Delivery)> Uses)
{
    public MessageChannel Channel => Uses[0].Delivery.Channel!;

    /// <summary>Null where the address is not known.</summary>
    public string? Wire => Channel.Outline is { } outline ? $"{Direction} {outline}" : null;

    public IReadOnlyList<ChannelMessage> Messages => [.. Uses.SelectMany(use => use.Delivery.Messages).DistinctBy(message => message.Identity)];

    public static List<MessageFlow> Of(Contract contract) => Grouped(contract.Operations.Select(operation => (operation.RequestDirection, operation, operation.Delivery!)));

    /// <summary>The replies that go to a fixed address, which AsyncAPI 2 can only describe as operations of their own.</summary>
    public static List<MessageFlow> OfReplies(Contract contract) => Grouped(contract.Operations.Where(operation => operation.Reply?.Channel?.Address is not null)
        .Select(operation => (operation.ResponseDirection, operation, operation.Reply!)));

    private static List<MessageFlow> Grouped(IEnumerable<(Direction Direction, Operation Operation, Delivery Delivery)> uses) =>
    [
        .. uses.GroupBy(use => (use.Direction, use.Delivery.Channel!.Outline, use.Delivery.Channel.Address is null ? use.Delivery.Channel.Id : null))
            .Select(group => new MessageFlow(group.Key.Direction, [.. group.Select(use => (use.Operation, use.Delivery))])),
    ];
}
