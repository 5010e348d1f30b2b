using System.Collections.Immutable;

namespace Plumbline.Diff.Tests.Objects;

public sealed class ObjectComparisonTests
{
    [Fact]
    public void Paths_are_made_of_members_positions_and_keys()
    {
        var old = new { Orders = new[] { new Order(1, 5m, ["a"]) }, Grid = new[,] { { 1, 2 }, { 3, 4 } }, Pair = (1, "x"), Days = new Dictionary<DayOfWeek, int?> { [DayOfWeek.Friday] = 1 } };
        var @new = new { Orders = new[] { new Order(1, 6m, ["a", "b"]) }, Grid = new[,] { { 1, 2 }, { 3, 5 } }, Pair = (1, "y"), Days = new Dictionary<DayOfWeek, int?> { [DayOfWeek.Friday] = null } };

        Assert.Equal(["TypeChanged /Days/Friday", "Changed /Grid/1/1", "Added /Orders/0/Tags/1", "Changed /Orders/0/Total", "Changed /Pair/Item2"], Changes(old, @new));
    }

    [Fact]
    public void Diff_options_work_on_objects()
    {
        var noon = new DateTime(2025, 1, 1, 12, 0, 0);
        var old = new { At = noon, Rate = 0.5, Trace = "a", Orders = new[] { new Order(1, 5m, []), new Order(2, 7m, []) } };
        var @new = new { At = noon.AddSeconds(1), Rate = 0.501, Trace = "b", Orders = new[] { new Order(2, 9m, []), new Order(1, 5.001m, []) } };
        var diff = new DiffOptions { Tolerance = 0.01m, TimeTolerance = TimeSpan.FromSeconds(2), Exclude = ["/Trace"], IgnoreOrder = true, MatchBy = [new("Id")] };

        Assert.Equal(["Changed /Orders/1/Total"], Changes(old, @new, new() { Diff = diff }));
    }

    [Fact]
    public void Another_subtype_is_one_type_change() =>
        Assert.Equal(["TypeChanged /Content"], Changes(new Box<Animal>(new Dog("Rex", 1)), new Box<Animal>(new Cat("Tom", 2))));

    [Fact]
    public void One_differs_from_one_of_each_other_type()
    {
        object[] ones = [1, 1L, (short)1, 1.0, 1f, 1m, "1", '1', true, Access.Read];

        Assert.All(ones, one => Assert.All(ones.Where(other => !ReferenceEquals(other, one)), other =>
            Assert.Equal(["TypeChanged /Content"], Changes(new Box<object>(one), new Box<object>(other)))));
        Assert.Equal(ones.Length, ones.Select(one => ObjectDiff.Hash(one)).Distinct().Count());
    }

    [Fact]
    public void The_order_of_a_set_never_counts_even_when_an_excluded_member_decides_it()
    {
        var old = new Box<HashSet<Point>[]>([[new(1, 5), new(2, 6)]]);
        var @new = new Box<HashSet<Point>[]>([[new(3, 6), new(4, 5)]]);
        var options = new ObjectOptions { Diff = new() { Exclude = ["/Content/*/*/X"] } };

        Assert.Empty(Changes(old, @new, options));
        Assert.Equal(ObjectDiff.Hash(old, options), ObjectDiff.Hash(@new, options));
    }

    [Fact]
    public void A_list_beside_a_set_keeps_its_order()
    {
        IEnumerable<int>[] old = [new HashSet<int> { 1, 2 }, new List<int> { 3, 4 }];
        IEnumerable<int>[] @new = [new HashSet<int> { 2, 1 }, new List<int> { 4, 3 }];

        Assert.StartsWith("Moved /1/", Assert.Single(Changes(old, @new)));
    }

    [Fact]
    public void A_member_declared_as_an_interface_counts_by_its_items() =>
        Assert.Empty(Changes(new Box<IReadOnlyList<int>>(new List<int> { 1, 2 }), new Box<IReadOnlyList<int>>(ImmutableArray.Create(1, 2))));

    [Fact]
    public void A_collection_s_own_members_count()
    {
        Assert.Equal(["Changed /Number"], Changes(new Page { Number = 1 }, new Page { Number = 2 }));
        Assert.Equal(["Changed /0/Key"], Changes(new[] { 1 }.GroupBy(_ => "a").ToList(), new[] { 1 }.GroupBy(_ => "b").ToList()));
    }

    [Fact]
    public void Sharing_is_no_difference()
    {
        var shared = new Animal("Rex");

        Assert.Empty(Changes(new[] { shared, shared }, new[] { new Animal("Rex"), new Animal("Rex") }));
    }

    [Fact]
    public void A_dense_cyclic_graph_is_compared_once_whatever_the_order_of_its_sets()
    {
        var names = Enumerable.Range(10, 30).Select(number => $"P{number}").ToArray();

        Assert.Empty(Changes(Person.Circle(names)[0], Person.Circle(names.Reverse())[^1]));
        Assert.NotEmpty(Changes(Person.Circle(names)[0], Person.Circle([.. names[..^1], "Z"])[0]));
    }

    [Fact]
    public void A_graph_that_doubles_at_each_level_is_compared_once()
    {
        static object Doubling(int leaf) => Enumerable.Range(0, 60).Aggregate((object)leaf, (below, _) => new[] { below, below });

        Assert.Empty(Changes(Doubling(1), Doubling(1)));
        Assert.NotEmpty(Changes(Doubling(1), Doubling(2)));
    }

    [Fact]
    public void NaN_equals_itself_unless_the_options_say_otherwise()
    {
        double[] values = [double.NaN, double.PositiveInfinity, double.NegativeInfinity];

        Assert.Empty(Changes(values, values));
        Assert.Equal(["Changed /0"], Changes(values, values, new() { Diff = new() { NaNIsEqual = false } }));
    }

    [Fact]
    public void What_has_no_useful_members_is_compared_by_a_description()
    {
        var old = new { Call = (Func<double, double>)Math.Sin, Kind = typeof(int), Stream = (Stream)new MemoryStream([1]), Task = new TaskCompletionSource<int>().Task };
        var @new = new { Call = (Func<double, double>)Math.Cos, Kind = typeof(long), Stream = (Stream)new MemoryStream([2]), Task = new TaskCompletionSource<int>().Task };

        Assert.Equal(["Changed /Call", "Changed /Kind"], Changes(old, @new));
    }

    [Fact]
    public void A_getter_that_throws_counts_as_its_exception()
    {
        Assert.Empty(Changes(new Basket(""), new Basket("")));
        Assert.Contains("TypeChanged /First", Changes(new Basket(""), new Basket("", "a")));
    }

    [Fact]
    public void An_endless_graph_is_an_error() =>
        Assert.Contains("too deep", Assert.Throws<PlumblineException>(() => ObjectDiff.Hash(new Endless())).Message);

    [Fact]
    public void Private_fields_count_on_request()
    {
        Assert.Empty(Changes(new Money(1), new Money(2)));
        Assert.Equal(["Changed /cents"], Changes(new Money(1), new Money(2), new() { IncludePrivateFields = true }));
    }

    [Fact]
    public void Types_can_be_excluded_or_given_a_comparer()
    {
        var old = new { Id = (Guid?)Guid.NewGuid(), Extra = (object)Guid.NewGuid(), Pets = new[] { new Dog("Rex", 1), new Dog("Bo", 1) } };
        var @new = new { Id = (Guid?)null, Extra = (object)Guid.NewGuid(), Pets = new[] { new Dog("Rex", 2), new Dog("Al", 1) } };
        var options = new ObjectOptions { ExcludeTypes = [typeof(Guid)], Comparers = [ObjectComparer.For<Animal>((left, right) => left.Name == right.Name ? true : null)] };

        Assert.Equal(["Changed /Pets/1/Name"], Changes(old, @new, options));
    }

    [Fact]
    public void An_assertion_takes_an_anonymous_object_and_fails_with_the_diff()
    {
        var actual = new Box<Animal>(new Dog("Rex", 3));
        ObjectDiff.AssertEqual(new { Content = new { Tricks = 3L } }, actual);

        var error = Assert.Throws<ObjectsDifferException>(() => ObjectDiff.AssertEqual(new { Content = new { Name = "Bo" } }, actual));

        Assert.Equal("/Content/Name", Assert.Single(error.Result.Changes).Pointer);
        Assert.Matches("(?s)Name.*Bo.*Rex", error.Message);
        Assert.Throws<ObjectsDifferException>(() => ObjectDiff.AssertEqual(new { Missing = 1 }, actual));
        Assert.Throws<ObjectsDifferException>(() => ObjectDiff.AssertEqual(1, null));
    }

    [Fact]
    public void Search_finds_values_in_a_cyclic_graph() =>
        Assert.Equal(["/Friends/0/Name"], ObjectDiff.Search(Person.Circle("Ann", "Zed")[0], "zed").Select(match => match.Pointer));

    [Fact]
    public void A_hash_is_that_of_the_document_with_the_same_content()
    {
        var order = new Order(1, 2.50m, ["a"]);

        Assert.Equal(ContentHash.Of(Value.Parse("""{"Total":2.5,"Id":1,"Tags":["a"]}""")), ObjectDiff.Hash(order));
        Assert.Contains(("/Tags", ObjectDiff.Hash(order.Tags)), ObjectDiff.HashEveryPart(order));
        Assert.Equal(ObjectDiff.Hash("2025-01-01T00:00:00.0000000 local"), ObjectDiff.Hash(new DateTime(2025, 1, 1, 0, 0, 0, DateTimeKind.Local)));
    }

    private static string[] Changes(object old, object @new, ObjectOptions options = null) =>
        [.. ObjectDiff.Compare(old, @new, options).Changes.Select(change => $"{change.Kind} {change.Pointer}")];
}
