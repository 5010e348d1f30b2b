namespace Plumbline.Diff.Tests.Objects;

[Flags]
internal enum Access
{
    None = 0,
    Read = 1,
    Write = 2,
}

internal sealed record Box<T>(T Content);

internal sealed record Order(int Id, decimal Total, List<string> Tags);

internal record Animal(string Name);

internal sealed record Dog(string Name, int Tricks) : Animal(Name);

internal sealed record Cat(string Name, int Tricks) : Animal(Name);

internal readonly record struct Point(int X, int Y)
{
    public Point Mirrored => new(Y, X);
}

internal sealed class Person(string name)
{
    public string Name { get; } = name;

    public Person Boss { get; set; }

    public HashSet<Person> Friends { get; } = [];

    /// <summary>People who are all each other's friends.</summary>
    public static Person[] Circle(params IEnumerable<string> names)
    {
        var people = names.Select(name => new Person(name)).ToArray();
        Array.ForEach(people, person => person.Friends.UnionWith(people.Reverse().Where(other => other != person)));
        return people;
    }
}

internal sealed class Basket(string secret, params string[] items)
{
    private readonly List<string> _items = [.. items];

    public IReadOnlyList<string> Items => _items.AsReadOnly();

    public int Size => _items.Count;

    public string First => _items.Count > 0 ? _items[0] : throw new InvalidOperationException();

    public string Secret() => secret;
}

internal sealed class Page : List<int>
{
    public int Number { get; init; }
}

internal sealed class Money(long cents)
{
    public long InCents() => cents;
}

internal sealed class Masked(string text)
{
    public int Length => text.Length;
}

internal sealed class Bag
{
    private readonly Dictionary<string, string> _entries = [];

    public string Title { get => _entries["title"]; set => _entries["title"] = value; }
}

internal sealed class Endless
{
    public Endless Next => new() { Depth = Depth + 1 };

    public int Depth { get; init; }
}

internal sealed record Ticket(string Title)
{
    public string Nonce => Title + Guid.NewGuid();
}
