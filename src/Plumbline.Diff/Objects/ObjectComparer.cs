namespace Plumbline.Diff;

/// <summary>A user's rule of equality for one .NET type.</summary>
public sealed class ObjectComparer
{
    private ObjectComparer(Func<object?, object?, bool?> areEqual) => AreEqual = areEqual;

    internal Func<object?, object?, bool?> AreEqual { get; }

    /// <summary>Judges an old and a new value that are both a <typeparamref name="T"/>. Null leaves them to the next rule.</summary>
    public static ObjectComparer For<T>(Func<T, T, bool?> areEqual)
    {
        ArgumentNullException.ThrowIfNull(areEqual);
        return new((old, @new) => old is T left && @new is T right ? areEqual(left, right) : null);
    }
}
