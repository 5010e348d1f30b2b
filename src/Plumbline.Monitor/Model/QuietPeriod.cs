namespace Plumbline.Monitor;

/// <summary>A time in which checks run and are recorded, but nobody is told.</summary>
internal abstract record QuietPeriod
{
    public abstract bool Covers(DateTimeOffset moment);
}
