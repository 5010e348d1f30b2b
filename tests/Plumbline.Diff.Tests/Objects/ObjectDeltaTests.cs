using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Numerics;
using System.Text.Json.Nodes;

namespace Plumbline.Diff.Tests.Objects;

public sealed class ObjectDeltaTests
{
    private static readonly ObjectOptions WithAccess = new() { AllowedTypes = [typeof(Access)] };

    private static readonly object[] Scalars =
    [
        1.50m, decimal.MaxValue, 0.1, -0.0, 1e300, double.NaN, float.NegativeInfinity, 0.1f, (Half)2, 1, 1L, ulong.MaxValue, (byte)1, Int128.MinValue, BigInteger.Pow(7, 99),
        new DateTime(5, DateTimeKind.Utc), new DateTime(2025, 6, 1, 0, 0, 0, DateTimeKind.Local), new DateTime(7), new DateTimeOffset(2025, 1, 2, 3, 4, 5, TimeSpan.FromMinutes(330)),
        new DateOnly(2025, 1, 2), new TimeOnly(123_456_789), TimeSpan.FromTicks(-900_000_000_001), new Guid(1, 2, 3, new byte[8]), new Uri("https://example.com/a b"),
        new Uri("/a", UriKind.Relative), Access.Read | Access.Write, (Access)64, '\ud800', "1", true, new byte[] { 0, 255 }, new Version(1, 2),
    ];

    [Fact]
    public void Scalars_in_object_members_come_back_as_the_same_type_and_value() => AssertAreTheScalars(Applied<object[]>([], Scalars, WithAccess));

    [Fact]
    public void A_stored_delta_applies()
    {
        var delta = File.ReadAllText(Repository.PathOf("tests/Plumbline.Diff.Tests/Objects/scalars.delta.json"));

        AssertAreTheScalars(ObjectDiff.ApplyDelta<object[]>([], delta, WithAccess));
        Assert.Empty(ObjectDiff.ApplyDelta(Scalars, delta, WithAccess, reverse: true));
    }

    [Fact]
    public void A_change_of_scale_or_kind_alone_is_kept()
    {
        var result = Applied((1.5m, new DateTime(1, DateTimeKind.Utc)), (1.500m, new DateTime(1, DateTimeKind.Local)), new() { Diff = new() { Tolerance = 1 } });

        Assert.Equal((3, DateTimeKind.Local), (result.Item1.Scale, result.Item2.Kind));
    }

    [Fact]
    public void Collections_come_back_as_their_own_class()
    {
        int[] items = [3, 1, 2];
        var entries = new Dictionary<string, int> { ["$type"] = 1, ["a/b"] = 2 };
        object[] collections =
        [
            items, items.ToList(), items.ToHashSet(), new SortedSet<int>(items), new Queue<int>(items), new Stack<int>(items), new LinkedList<int>(items), items.AsReadOnly(),
            new ObservableCollection<int>(items), items.ToImmutableArray(), items.ToImmutableList(), items.ToImmutableHashSet(), ImmutableStack.Create(items), ImmutableQueue.Create(items),
            new ConcurrentQueue<int>(items), entries, entries.AsReadOnly(), entries.ToImmutableDictionary(), entries.ToImmutableSortedDictionary(), new ConcurrentDictionary<string, int>(entries),
            new[,] { { 1, 2 }, { 3, 4 } }, new int?[][] { [1, null] }, (1, "a"), Tuple.Create(1, 2L), new Dictionary<(int, int), string> { [(1, 2)] = "a" },
            new Dictionary<object, int> { [1] = 1, [1L] = 2, ["1"] = 3 }, new Dictionary<DateOnly, int> { [new(2025, 1, 1)] = 1 },
        ];

        Assert.All(collections, collection => Assert.IsType(collection.GetType(), Applied(new Box<object>(null), new Box<object>(collection)).Content));
    }

    [Fact]
    public void Other_collections_come_back_where_they_are_declared()
    {
        static object Sample(int item) => new
        {
            Frozen = new[] { item }.ToFrozenSet(),
            Lookup = new Dictionary<int, int> { [item] = 1 }.ToFrozenDictionary(),
            Table = new Hashtable { [item] = "a" },
            List = new ArrayList { item },
            Memory = new ReadOnlyMemory<int>([item]),
            Json = (JsonNode)new JsonObject { ["$ref"] = item },
            Lazy = Enumerable.Repeat(item, 2),
            Hidden = (object)Enumerable.Repeat(item, 2),
            Unset = item == 1 ? default : ImmutableArray.Create(item),
            Page = new Page { Capacity = item, Number = item },
        };

        Assert.NotNull(Applied(Sample(1), Sample(2)));
    }

    [Fact]
    public void Cycles_are_rebuilt_and_the_input_is_left_alone()
    {
        var (old, @new) = (Person.Circle("Ann", "Bo", "Cy"), Person.Circle("Ann", "Bo", "Cy", "Di"));
        @new[3].Boss = @new[3];

        var result = Applied(old, @new);

        Assert.Same(result[3], result[3].Boss);
        Assert.All(result, person => Assert.True(person.Friends.SetEquals(result.Except([person]))));
        Assert.Empty(result.Intersect(old));
    }

    [Fact]
    public void What_a_delta_does_not_hold_is_carried_over_from_the_input()
    {
        var shared = new Animal("Rex");
        var old = (Basket: new Basket("kept", "a"), Pets: new[] { shared, shared }, Names: new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase), Stream: Stream.Null);
        var @new = old with { Basket = new Basket("other", "b", "a"), Names = new() { ["a"] = 1 } };

        var result = Applied(old, @new);

        Assert.Equal(("kept", 1), (result.Basket.Secret(), result.Names["A"]));
        Assert.Same(result.Pets[0], result.Pets[1]);
        Assert.Same(Stream.Null, result.Stream);
    }

    [Fact]
    public void Private_state_follows_an_item_that_moves()
    {
        Box<Basket>[] old = [new(new("first", "a")), new(new("second", "b"))];
        Box<Basket>[] @new = [new(new("", "b")), new(new("", "a"))];

        Assert.Equal(["second", "first"], Applied(old, @new).Select(box => box.Content.Secret()));
    }

    [Fact]
    public void A_computed_member_that_varies_does_not_stop_a_delta() =>
        Assert.Equal("b", ObjectDiff.ApplyDelta(new Ticket("a"), ObjectDiff.CreateDelta(new Ticket("a"), new Ticket("b"))).Title);

    [Fact]
    public void A_chain_near_the_depth_limit_is_patched_and_a_longer_one_is_an_error()
    {
        static Person Chain(int length, string top) => Enumerable.Range(1, length).Aggregate(new Person(top), (boss, number) => new($"{number}") { Boss = boss });

        Assert.Equal("980", Applied(Chain(980, "a"), Chain(980, "b")).Name);
        Assert.Contains("too deep", Assert.Throws<PlumblineException>(() => ObjectDiff.CreateDelta(null, Chain(100_000, "a"))).Message);
    }

    [Fact]
    public void A_setter_cannot_write_into_the_input() => Assert.Equal("b", Applied(new Bag { Title = "a" }, new Bag { Title = "b" }).Title);

    [Fact]
    public void A_converter_carries_a_type_of_the_user_s()
    {
        var options = new ObjectOptions { Converters = [ObjectConverter.For<Money, long>(money => money.InCents(), cents => new(cents))] };

        Assert.Equal(250, Assert.IsType<Money>(Applied(new Box<object>(null), new Box<object>(new Money(250)), options).Content).InCents());
    }

    [Fact]
    public void A_subtype_is_created_only_when_it_is_allowed()
    {
        var old = new Box<Animal>(new Animal("Rex"));
        var delta = ObjectDiff.CreateDelta(old, new Box<Animal>(new Dog("Rex", 2)));

        var error = Assert.Throws<PlumblineException>(() => ObjectDiff.ApplyDelta(old, delta, new() { AllowedTypes = [typeof(Cat)] }));

        Assert.Contains("'/Content': the type Plumbline.Diff.Tests.Objects.Dog is not allowed", error.Message);
        Assert.Equal(new Dog("Rex", 2), ObjectDiff.ApplyDelta(old, delta, new() { AllowedTypes = [typeof(Dog)] }).Content);
    }

    [Theory]
    [InlineData("""{"$type":"System.Exception"}""", "is not allowed")]
    [InlineData("""{"$type":"System.Collections.Generic.List<System.Exception>","$value":[]}""", "is not allowed")]
    [InlineData("""{"$type":"System.Lazy<System.Int32>"}""", "is not allowed")]
    [InlineData("""{"$type":"System.Guid","$value":"x"}""", "no System.Guid can be made")]
    [InlineData("""{"$type":"System.Int32[,]","$value":[[1],[]]}""", "one length")]
    [InlineData("""{"$cycle":9}""", "leads nowhere")]
    [InlineData("""{"$ref":"/x"}""", "leads nowhere")]
    public void A_delta_with_a_bad_value_is_refused(string content, string cause)
    {
        var delta = Patches.Create(Value.Parse("""{"Content":null}"""), Value.Parse($$"""{"Content":{{content}}}"""), PatchFormat.Delta).ToString();

        Assert.Contains(cause, Assert.Throws<PlumblineException>(() => ObjectDiff.ApplyDelta(new Box<object>(null), delta)).Message);
    }

    [Fact]
    public void A_delta_is_refused_by_another_input()
    {
        var delta = ObjectDiff.CreateDelta(new Animal("a"), new Animal("b"));

        Assert.Contains("/Name", Assert.ThrowsAny<PlumblineException>(() => ObjectDiff.ApplyDelta(new Animal("c"), delta)).Message);
    }

    [Fact]
    public void A_result_that_cannot_be_built_is_an_error_until_private_fields_count()
    {
        var (old, @new) = (new Masked("a"), new Masked("bb"));

        Assert.Contains("'/Length'", Assert.Throws<PlumblineException>(() => Applied(old, @new)).Message);
        Assert.Equal(2, Applied(old, @new, new() { IncludePrivateFields = true }).Length);
    }

    private static void AssertAreTheScalars(object[] result)
    {
        static string Spelling(object value) => value switch
        {
            DateTime or DateTimeOffset or TimeOnly => $"{value:O}",
            byte[] bytes => Convert.ToHexString(bytes),
            _ => $"{value}",
        };

        Assert.Equal(Scalars.Select(value => (value.GetType(), Spelling(value))), result.Select(value => (value.GetType(), Spelling(value))));
    }

    /// <summary>Applies the delta, and checks its result, its reversal and that the input stays as it was.</summary>
    private static T Applied<T>(T old, T @new, ObjectOptions options = null)
    {
        var before = ObjectDiff.Hash(old, options);
        var delta = ObjectDiff.CreateDelta(old, @new, options);
        var result = ObjectDiff.ApplyDelta(old, delta, options);

        Assert.Equal(before, ObjectDiff.Hash(old, options));
        ObjectDiff.AssertEqual(@new, result, options);
        ObjectDiff.AssertEqual(old, ObjectDiff.ApplyDelta(result, delta, options, reverse: true), options);
        return result;
    }
}
