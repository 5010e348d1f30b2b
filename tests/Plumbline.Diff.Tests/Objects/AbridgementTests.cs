namespace Plumbline.Diff.Tests.Objects;

public sealed class AbridgementTests
{
    // A comparer that never answers changes no result, but makes every item be written.
    private static readonly ObjectOptions InFull = new() { Comparers = [ObjectComparer.For<Order>((_, _) => null)] };

    [Fact]
    public void Equal_items_are_left_out_after_an_insertion_too()
    {
        var (old, @new) = (Orders(), Orders());
        @new.Insert(3, new(-1, 0, []));
        @new[20] = @new[20] with { Total = -1 };

        var abridgement = Abridgement.Find(PlanChoice.PlansFor(new()), old, @new, new());

        Assert.Equal([3, 20], abridgement.NewStubs[@new].Index().Where(stub => stub.Item == 0).Select(stub => stub.Index));
    }

    [Fact]
    public void Leaving_items_out_changes_no_result()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (random, old, @new) = (new Random(seed), Orders(), Orders());
            for (var edit = random.Next(5); edit > 0; edit--)
            {
                var position = random.Next(@new.Count);
                var order = @new[position];
                @new.RemoveAt(position);
                switch (random.Next(4))
                {
                    case 0:
                        @new.Insert(position, order with { Total = -1 });
                        break;
                    case 1:
                        @new.Insert(random.Next(@new.Count), order);
                        break;
                    case 2:
                        @new.InsertRange(position, [new(-edit, -edit, []), order]);
                        break;
                }
            }

            Assert.Equal(Edits(ObjectDiff.Compare(old, @new, InFull)), Edits(ObjectDiff.Compare(old, @new)));
        }
    }

    [Fact]
    public void A_change_that_holds_a_long_list_shows_its_items()
    {
        var (old, @new) = (new Box<List<Order>>(Orders()), new Box<List<Order>>(Orders()));

        var change = Assert.Single(ObjectDiff.Compare(new[] { old, old }, new[] { @new }).Changes);

        Assert.Equal("""{"Id":1,"Tags":["t1"],"Total":1}""", change.Old["Content"][1].ToString());
    }

    [Fact]
    public void What_Equals_overlooks_is_still_a_change()
    {
        static Box<DateTime>[] Dates(DateTimeKind kind) => [.. Enumerable.Range(0, 20).Select(ticks => new Box<DateTime>(new(ticks, ticks == 7 ? kind : DateTimeKind.Utc)))];

        Assert.Equal("/7/Content", Assert.Single(ObjectDiff.Compare(Dates(DateTimeKind.Utc), Dates(DateTimeKind.Unspecified)).Changes).Pointer);
    }

    private static List<Order> Orders() => [.. Enumerable.Range(0, 40).Select(id => new Order(id, id, [$"t{id}"]))];

    // Of two neighbours that swap, either may be called the one that moved.
    private static string[] Edits(DiffResult result) =>
        [.. result.Changes.Select(change => change.Kind == ChangeKind.Moved ? "Moved" : $"{change.Kind} {change.Pointer} {change.NewPointer} {change.Old} {change.New}").Order()];
}
