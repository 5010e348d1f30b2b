namespace Plumbline;

/// <summary>A part of a document that is being put together. Unlike a <see cref="Value"/> it can be changed, and nesting it copies nothing.</summary>
internal abstract class Draft
{
    /// <summary>The value that it stands for; undefined for an object or a list that is still open to change.</summary>
    public virtual Value Copied => default;

    public static implicit operator Draft(Value value) => new Finished(value);

    public static implicit operator Draft(string text) => Value.Of(text);

    public static implicit operator Draft(bool flag) => Value.Of(flag);

    /// <summary>Null for an undefined value, which leaves a member out.</summary>
    public static Draft? Of(Value value) => value.Exists ? new Finished(value) : null;

    public Value Build() => WriteTo(new DocumentBuilder()).Build().Root;

    public abstract DocumentBuilder WriteTo(DocumentBuilder builder);

    private sealed class Finished(Value value) : Draft
    {
        public override Value Copied => value;

        public override DocumentBuilder WriteTo(DocumentBuilder builder) => builder.Copy(value);
    }
}
