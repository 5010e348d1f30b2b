namespace Plumbline.Monitor.Tests.Alerts;

internal sealed class ClockAhead(TimeSpan lead) : TimeProvider
{
    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + lead;
}
