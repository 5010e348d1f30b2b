namespace Plumbline.Diff;

/// <summary>The ways in which the jobs need a graph written differently.</summary>
[Flags]
internal enum GraphForm
{
    Plain = 0,

    /// <summary>Runtime types are not named.</summary>
    Untyped = 1,

    /// <summary>For deltas: numbers that a JSON store may respell, as 1.50 or -0, are strings, and members that follow from others are left out.</summary>
    Exact = 2,

    /// <summary>Every date-time has an offset, which a time tolerance needs.</summary>
    Instants = 4,

    /// <summary>NaN is spelled so that it differs from the other side's.</summary>
    UnequalNaN = 8,

    /// <summary>The object behind each value is remembered.</summary>
    Traced = 16,

    /// <summary>A large object is written once, however often it is referred to.</summary>
    Compact = 32,
}
