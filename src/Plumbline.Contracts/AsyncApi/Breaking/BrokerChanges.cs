namespace Plumbline.Contracts;

/// <summary>Compares the servers that offer an operation, and the credentials that it takes on each. Hosts are not compared.</summary>
internal static class BrokerChanges
{
    private static readonly SecurityAlternative[] Anonymous = [new([], default)];

    public static void Compare(ChangeLog log, Operation before, Operation after)
    {
        var (old, @new) = (before.Delivery!.Channel!.Brokers, after.Delivery!.Channel!.Brokers);
        var brokers = new Matching<Broker>(old, @new,
            broker => $"{broker.Name} {ProtocolOf(broker)}", broker => $"{broker.Server.Host}{broker.Server.BasePath} {ProtocolOf(broker)}", broker => broker.Name, ProtocolOf,
            _ => old.Count == 1 && @new.Count == 1 ? "" : null);
        foreach (var (was, now) in brokers.Pairs)
        {
            var part = log.In($"server {now.Name}");
            if (ProtocolOf(was) is { } from && ProtocolOf(now) is { } to && from != to)
            {
                part.Add(ChangeRule.ProtocolChanged, now.Protocol, $"protocol changed from {from} to {to}", "Clients must connect with the new protocol; or keep the old server beside it.");
            }
            else if (was.Server.Source.Exists && now.Server.Source.Exists && !was.Server.BasePaths.Intersect(now.Server.BasePaths).Any())
            {
                part.Add(ChangeRule.BasePathChanged, now.Server.Source, $"the server's path changed from {PathOf(was)} to {PathOf(now)}",
                    "Clients must connect to the new URL, unless the old one is still served.");
            }

            SecurityChanges.Compare(was.Security.Count + now.Security.Count == 0 ? log : part, AsSeenBy(before, was), AsSeenBy(after, now));
        }

        // A document that names no server says nothing about where it is served, or what that takes.
        if (brokers.Pairs.Count == 0)
        {
            SecurityChanges.Compare(log, AsSeenBy(before, null), AsSeenBy(after, null));
        }

        foreach (var removed in @new.Count > 0 ? brokers.Removed : [])
        {
            log.In($"server {removed.Name}").Add(ChangeRule.ServerRemoved, removed.Source, $"no longer offered on the server {removed.Name}", "Clients of that server must move to another.");
        }
    }

    private static string? ProtocolOf(Broker broker) => broker.Protocol.AsText()?.ToLowerInvariant();

    private static string PathOf(Broker broker) => broker.Server.BasePath is "" ? "/" : broker.Server.BasePath;

    /// <summary>Whichever way messages flow, it is clients who sign in, and they must satisfy both the server and the operation.</summary>
    private static Operation AsSeenBy(Operation operation, Broker? broker) => new(operation.Method, operation.Path)
    {
        Source = operation.Source,
        Key = operation.Key,
        PathKey = operation.PathKey,
        Servers = operation.Servers,
        Security = [.. (broker?.Security is [_, ..] listed ? listed : Anonymous).SelectMany(
            _ => operation.Security is [_, ..] own ? own : Anonymous,
            (server, own) => own with { Requirements = [.. own.Requirements, .. server.Requirements.Where(need => !own.Requirements.Any(other => Repeats(need, other)))] })],
        SecuritySource = operation.SecuritySource.Exists || broker is null ? operation.SecuritySource : broker.Source["security"u8],
        Lost = operation.Lost | (broker?.Lost ?? LostParts.None),
    };

    private static bool Repeats(SecurityRequirement need, SecurityRequirement other) =>
        References.IsSame(need.Scheme.Source, other.Scheme.Source) && !need.Scopes.Except(other.Scopes).Any();
}
