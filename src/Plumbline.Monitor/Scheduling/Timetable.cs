namespace Plumbline.Monitor;

/// <summary>A check's scheduled times, as the store has fixed them.</summary>
/// <param name="CheckId">Whose they are.</param>
/// <param name="Schedule">Their pattern.</param>
/// <param name="Anchor">Where the pattern starts.</param>
/// <param name="LastRecorded">The last of them that has a row.</param>
internal sealed record Timetable(string CheckId, Schedule Schedule, DateTimeOffset Anchor, DateTimeOffset? LastRecorded)
{
    /// <summary>The latest time that has come and has no row, or else the next one. Null when there is neither.</summary>
    public DateTimeOffset? First(DateTimeOffset now) =>
        Schedule.Next(Anchor, LastRecorded ?? Anchor.AddTicks(-1)) is { } first ? Latest(Schedule, first, now) : null;

    /// <summary>The last time, from one that is known to be on the schedule, that is not after now.</summary>
    public static DateTimeOffset Latest(Schedule schedule, DateTimeOffset known, DateTimeOffset now)
    {
        // Looking back in doubling steps keeps a gap of months as cheap as one of seconds.
        for (var back = TimeSpan.FromSeconds(1); known < now; back *= 2)
        {
            var from = back < now - known ? now - back : known;
            var latest = known;
            for (var time = schedule.Next(known, from); time <= now; time = schedule.Next(known, latest))
            {
                latest = time.Value;
            }

            if (latest > known || from == known)
            {
                return latest;
            }
        }

        return known;
    }
}
