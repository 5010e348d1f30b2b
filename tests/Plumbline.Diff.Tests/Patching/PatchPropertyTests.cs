using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Plumbline.Diff.Tests;

public sealed class PatchPropertyTests
{
    private const string PeerScript = """
        const { applyPatch } = require(process.argv[1]);
        const { isDeepStrictEqual } = require('util');
        const lines = require('fs').readFileSync(process.argv[2], 'utf8').trimEnd().split('\n');
        const wrong = lines.filter(line => {
          const [, old, patch, wanted] = JSON.parse(line);
          try { return !isDeepStrictEqual(applyPatch(old, patch, true).newDocument, wanted); } catch { return true; }
        });
        console.log(`${lines.length - wrong.length} right${wrong.slice(0, 3).map(line => '\n' + line).join('')}`);
        """;

    [Fact]
    public void A_stored_delta_gives_new_and_in_reverse_gives_old()
    {
        var (cases, withEditInsideMove) = (0, 0);
        foreach (var (seed, old, @new, options) in RandomEdits.Cases())
        {
            var delta = Stored(Patches.Create(old, @new, PatchFormat.Delta, options));

            AssertSame(seed, @new, Patches.Apply(old, delta));
            AssertSame(seed, old, Patches.Apply(@new, delta, reverse: true));
            AssertSame(seed, old, Patches.Apply(@new, Stored(Patches.Reverse(delta))));
            cases++;
            withEditInsideMove += delta["edits"].Items.Any(edit => edit["move"].Exists && edit["change"].Items.Any(row => row[0] != row[1])) ? 1 : 0;
        }

        Assert.InRange(withEditInsideMove, cases / 20, cases);
    }

    [Fact]
    public void A_json_patch_gives_new()
    {
        foreach (var (seed, old, @new, options) in RandomEdits.Cases())
        {
            AssertSame(seed, @new, Patches.Apply(old, Stored(Patches.Create(old, @new, PatchFormat.JsonPatch, options))));
        }
    }

    [Fact]
    public void A_merge_patch_gives_new_or_is_refused_for_a_null()
    {
        foreach (var (seed, old, @new, options) in RandomEdits.Cases().Where(pair => pair.New.Kind == ValueKind.Object))
        {
            try
            {
                AssertSame(seed, @new, Patches.Apply(old, Patches.Create(old, @new, PatchFormat.MergePatch, options), PatchFormat.MergePatch));
            }
            catch (PlumblineException refusal)
            {
                var names = JsonPointer.Steps(Regex.Match(refusal.Cause, "cannot set (.*) to null").Groups[1].Value).ToList();
                Assert.Equal(ValueKind.Null, names.Aggregate(@new, (value, name) => value[name]).Kind);
                Assert.NotEqual(ValueKind.Null, names.Aggregate(old, (value, name) => value[name]).Kind);
            }
        }
    }

    [Fact]
    public void A_damaged_delta_applies_or_fails_with_a_place()
    {
        string[] tokens = ["0", "1", "3", "-1", "2147483647", "1.5", "null", "[]", "{}", "\"a\"", "\"old\"", "\"move\"", "\"at\""];
        var refused = 0;
        foreach (var (seed, old, @new, options) in RandomEdits.Cases().Take(2000))
        {
            var random = new Random(seed);
            var text = Patches.Create(old, @new, PatchFormat.Delta, options).ToString();
            var places = Regex.Matches(text, "\"[^\"]*\"|[0-9]+");
            var place = places[random.Next(places.Count)];
            var damaged = text.Remove(place.Index, place.Length).Insert(place.Index, tokens[random.Next(tokens.Length)]);

            if (Record.Exception(() => Patches.Apply(old, Value.Parse(damaged), PatchFormat.Delta)) is { } error)
            {
                Assert.NotNull(Assert.IsAssignableFrom<PlumblineException>(error).Location);
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 2000);
    }

    [Fact]
    public void Fast_json_patch_gets_new_from_our_json_patch()
    {
        var package = NodePeer.Package("fast-json-patch");
        using var folder = new TempFolder();
        var lines = RandomEdits.Cases().Select(pair => $"[{pair.Seed},{pair.Old},{Patches.Create(pair.Old, pair.New, PatchFormat.JsonPatch, pair.Options)},{pair.New}]").ToList();
        var batch = Path.Combine(folder.Root, "cases.jsonl");
        File.WriteAllLines(batch, lines);

        using var node = Process.Start(new ProcessStartInfo("node", ["-e", PeerScript, Path.GetFullPath(package), batch]) { RedirectStandardOutput = true });

        Assert.Equal($"{lines.Count} right", node.StandardOutput.ReadToEnd().TrimEnd());
    }

    [Fact]
    public void The_shared_pairs_round_trip_with_and_without_their_key()
    {
        var pairs = Value.Parse(File.ReadAllText(SharedData.PathOf("cases/diff.json")));

        Assert.NotEqual(0, pairs.Count);
        foreach (var (index, pair) in pairs.Items.Index())
        {
            var (old, @new) = (Value.Parse(pair["old"].GetString()), Value.Parse(pair["new"].GetString()));
            foreach (var options in (DiffOptions[])[new(), new() { MatchBy = [new MatchKey("sku")] }])
            {
                var delta = Patches.Create(old, @new, PatchFormat.Delta, options);
                AssertSame(index, @new, Patches.Apply(old, delta));
                AssertSame(index, old, Patches.Apply(@new, delta, reverse: true));
                AssertSame(index, @new, Patches.Apply(old, Patches.Create(old, @new, PatchFormat.JsonPatch, options)));
            }
        }
    }

    [Theory]
    [InlineData(PatchFormat.Delta)]
    [InlineData(PatchFormat.JsonPatch)]
    public void A_hundred_thousand_shuffled_items_only_move(PatchFormat format)
    {
        var items = Enumerable.Range(0, 100_000).Select(id => $"{{\"id\":{id}}}").ToArray();
        var old = Value.Parse($"[{string.Join(',', items)}]");
        new Random(1).Shuffle(items);
        var @new = Value.Parse($"[{string.Join(',', items)}]");

        var patch = Patches.Create(old, @new, format);

        Assert.DoesNotContain("\"id\"", patch.ToString());
        Assert.True(@new == Patches.Apply(old, patch));
    }

    private static Value Stored(Value patch) => Value.Parse(patch.ToString());

    private static void AssertSame(int seed, Value expected, Value actual) => Assert.Equal($"{seed}: {RandomEdits.Exactly(expected)}", $"{seed}: {RandomEdits.Exactly(actual)}");
}
