namespace Plumbline.Consumers;

/// <summary>
/// Follows a consumer's code without running it. Each function is walked once with unknown arguments, taking both ways at every
/// branch, and the calls that it makes to the consumer's other functions are walked in place.
/// </summary>
internal sealed partial class Interpreter
{
    private const int MostSteps = 60_000;
    private const int MostCallbackDepth = 8;
    private const int MostRounds = 3;

    private readonly Library[][] _libraries;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<Slot, Symbolic> _sharedWrites = [];
    private Walk _walk = null!;
    private long _moment;

    public Interpreter(Consumer consumer, SourceIndex index, IReadOnlyList<Library> libraries, CancellationToken cancellation)
    {
        (Consumer, Sources, _cancellation) = (consumer, index, cancellation);
        _libraries = [.. Enum.GetValues<Language>().Select(language => libraries.Where(library => library.Language == language).ToArray())];
    }

    public Consumer Consumer { get; }

    public SourceIndex Sources { get; }

    public Frame Frame => _walk.Frame;

    /// <summary>The function that is being followed without a caller; null while a module is set up.</summary>
    public Entry? Entry => _walk?.Entry;

    public Facts Facts => _walk.Facts;

    /// <summary>The requests that were sent on the way here, in order.</summary>
    public IReadOnlyList<ReplyValue> Sent => _walk.Sent;

    public SourceFile File => _walk.Scope.Module.File;

    private Language Language => File.Language;

    /// <summary>Whether types are checked by a compiler, so that declarations decide what a value has.</summary>
    private bool IsNominal => Language is not (Language.JavaScript or Language.Python);

    private Library[] Libraries => _libraries[(int)Language];

    private Birth Now => new(_walk, ++_moment);

    /// <summary>Follows all the functions of a module.</summary>
    public void Follow(ModuleValue module)
    {
        for (var i = 0; i < module.Entries.Count; i++)
        {
            Follow(module.Entries[i], 0);
        }
    }

    /// <summary>Lets each function see what the others left in fields and outer variables, and follows again those that it concerns.</summary>
    public void Settle()
    {
        for (var round = 0; round < MostRounds && _sharedWrites.Count > 0; round++)
        {
            var again = new List<Entry>();
            foreach (var (slot, value) in _sharedWrites)
            {
                var before = slot.Value;
                slot.Value = ChoiceValue.Join(before, value);
                if (slot.Value.Options.Count(Matters) > before.Options.Count(Matters) || (slot.IsFlag && slot.Value != before))
                {
                    again.AddRange(slot.Readers ?? []);
                    slot.Readers = null;
                }
            }

            _sharedWrites.Clear();
            foreach (var entry in again.Distinct())
            {
                Follow(entry, 0);
            }
        }

        _sharedWrites.Clear();
    }

    /// <summary>Makes calls as a test framework does for one test. What they write is taken back.</summary>
    public void Rehearse(FunctionValue test, Action calls)
    {
        _cancellation.ThrowIfCancellationRequested();
        var outer = _walk;
        var walk = _walk = new Walk(new Entry(test), new Frame(null, null, default, []), test.Scope) { IsRehearsal = true };
        calls();
        Undo(walk, 0, slot => slot.Birth.Walk != walk);
        _walk = outer;
    }

    /// <summary>A variable for a library's object to keep something in that a branch may change.</summary>
    public Slot NewSlot(Symbolic? value = null) => new(Now) { Value = value ?? ConstantValue.Absent };

    public ObjectValue NewObject() => new(Now);

    /// <summary>Evaluates an expression, such as an attribute's argument, apart from any function.</summary>
    public Symbolic EvaluateIn(Scope scope, Syntax syntax) => SetUp(scope, () => Evaluate(syntax));

    /// <summary>Whether a value has to do with a call: only those are worth following a function for.</summary>
    private static bool Matters(Symbolic value) => Matters(value, 2);

    private static bool Matters(Symbolic value, int depth) => value switch
    {
        PayloadValue or ReplyValue or BodyValue or StatusValue or LibraryValue or ReferenceValue => true,
        ChoiceValue choice => choice.Options.Any(option => Matters(option, depth)),
        ListValue list => depth > 0 && list.Items.Exists(item => Matters(item, depth - 1)),
        ObjectValue owner => owner.Replacement is not null || owner.Spread is not null || (depth > 0 && owner.Fields.Values.Any(slot => Matters(slot.Value, depth - 1))),
        _ => false,
    };

    private void Follow(Entry entry, int depth, bool isScouting = true)
    {
        _cancellation.ThrowIfCancellationRequested();
        var (outer, function) = (_walk, entry.Function);
        var walk = _walk = new Walk(entry, entry.Maker ?? new Frame(null, null, default, []), function.Scope)
        {
            Facts = entry.Facts,
            IsCaught = entry.IsCaught,
            IsScouting = isScouting,
        };
        if (function is { Self: null, Owner: { } owner })
        {
            function = function.BoundTo(function.Syntax.Traits.HasFlag(Traits.Static) ? owner : TypicalInstance(HostOf(owner)));
        }

        NoteEscape(Enter(function, null), entry, 0);
        var writes = Undo(walk, 0, slot => slot.Birth.Walk != walk);

        // A callback may send what its maker put together.
        if (walk.MustStartAgain || (walk.HasPassedOver && walk.Callbacks.Exists(callback => !callback.Function.WasCalled && MaySend(callback))))
        {
            _walk = outer;
            Follow(entry, depth, false);
            return;
        }

        foreach (var (slot, value) in writes)
        {
            _sharedWrites[slot] = _sharedWrites.TryGetValue(slot, out var other) ? ChoiceValue.Join(other, value) : value;
        }

        Conclude(walk, function.Scope.Module);
        _walk = outer;
        foreach (var callback in depth < MostCallbackDepth ? walk.Callbacks : [])
        {
            if (!callback.Function.WasCalled)
            {
                callback.Function.WasCalled = true;
                Follow(callback, depth + 1);
            }
        }

        walk.Callbacks.Clear();
    }

    private bool MaySend(Entry callback) => callback.Function.Scope.Module is var module && !IsNominal && (module.Sends || Sources.UsesLibrary(module.File));

    /// <summary>Runs what happens once and lasts: a module's statements, a constant's value, a typical instance's constructor.</summary>
    private T SetUp<T>(Scope scope, Func<T> work)
    {
        var outer = _walk;
        var walk = _walk = new Walk(null, new Frame(null, null, default, []), scope);
        var result = work();
        scope.Module.Entries.AddRange(walk.Callbacks.Where(callback => !callback.Function.WasCalled || callback.Maker!.Depth == 0));
        walk.Callbacks.Clear();
        Conclude(walk, scope.Module);
        _walk = outer;
        return result;
    }

    private static void Conclude(Walk walk, ModuleValue module)
    {
        module.Sends |= walk.Sent.Count > 0;
        walk.Journal.Clear();
        walk.Journal.TrimExcess();
        walk.Promising.Clear();
    }

    private Place At(Syntax syntax) => new(File, syntax);

    private Place NamePlace(MemberSyntax member) => new(File, member.End - member.Name.Length, member.End);
}
