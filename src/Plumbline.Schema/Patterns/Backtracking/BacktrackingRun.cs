using System.Buffers;

namespace Plumbline.Schema;

/// <summary>One match in progress. Its stack is on the heap; it recurses only into lookarounds, whose depth the parser limits.</summary>
internal ref struct BacktrackingRun(Instruction[] code, ReadOnlySpan<int> text, Span<int> registers, long steps)
{
    private const int Unset = -1;
    private const int MaxTrail = 1 << 23;

    private readonly ReadOnlySpan<int> _text = text;
    private readonly Span<int> _registers = registers;

    // Paths still to try, as (address, position), between register changes to undo, as (~register, old value).
    private (int Key, int Value)[] _trail = ArrayPool<(int, int)>.Shared.Rent(256);
    private int _top;

    public long StepsLeft { get; private set; } = steps;

    public readonly void Dispose() => ArrayPool<(int, int)>.Shared.Return(_trail);

    /// <summary>Null when the steps run out.</summary>
    public bool? Search()
    {
        _registers.Fill(Unset);
        var found = false;
        for (var start = 0; start <= _text.Length && !found && StepsLeft >= 0; start++)
        {
            found = Run(0, start);
        }

        return StepsLeft >= 0 ? found : null;
    }

    private bool Run(int address, int position)
    {
        var floor = _top;
        while (--StepsLeft >= 0)
        {
            ref readonly var instruction = ref code[address++];
            if (instruction.Code == OpCode.Accept)
            {
                DropPaths(floor);
                return true;
            }

            if (!Execute(instruction, ref address, ref position) && !Backtrack(floor, ref address, ref position))
            {
                break;
            }
        }

        return false;
    }

    private bool Execute(in Instruction instruction, ref int address, ref int position)
    {
        var register = instruction.Register;
        switch (instruction.Code)
        {
            case OpCode.Character:
                var index = instruction.IsBackward ? --position : position++;
                return (uint)index < (uint)_text.Length && ((CharacterNode)instruction.Node!).Set.Contains(_text[index]);
            case OpCode.Fork:
                Push(instruction.Target, position);
                return true;
            case OpCode.Jump:
                address = instruction.Target;
                return true;
            case OpCode.Mark:
                Store(register, position);
                return true;
            case OpCode.Capture:
                Store(register, Math.Min(_registers[register + 2], position));
                Store(register + 1, Math.Max(_registers[register + 2], position));
                return true;
            case OpCode.Clear:
                for (StepsLeft -= (instruction.Target - register) / 4; register < instruction.Target; register++)
                {
                    Store(register, Unset);
                }

                return true;
            case OpCode.LoopHead:
                ChooseRound(instruction, ref address, position);
                return true;
            case OpCode.LoopTail:
                address = instruction.Target;
                return CountRound((RepeatNode)instruction.Node!, register, position);
            case OpCode.Look:
                var holds = Run(address, position) != ((LookNode)instruction.Node!).IsNegated;
                address = instruction.Target;
                return holds;
            default:
                return RepeatCapture((BackReferenceNode)instruction.Node!, instruction.IsBackward, ref position);
        }
    }

    private readonly int RoundsDone(int counter) => Math.Max(_registers[counter], 0);

    private void ChooseRound(in Instruction head, ref int address, int position)
    {
        var (repeat, rounds) = ((RepeatNode)head.Node!, RoundsDone(head.Register));
        if (rounds >= repeat.Max)
        {
            address = head.Target;
        }
        else if (rounds >= repeat.Min)
        {
            Push(repeat.IsLazy ? address : head.Target, position);
            address = repeat.IsLazy ? head.Target : address;
        }
    }

    // An optional round that consumes nothing fails, which is what ends loops such as (a*)*.
    private bool CountRound(RepeatNode repeat, int counter, int position)
    {
        var rounds = RoundsDone(counter);
        if (rounds < repeat.Min || repeat.Max != PatternNode.Unbounded)
        {
            Store(counter, rounds + 1);
        }

        return rounds < repeat.Min || position != _registers[counter + 1];
    }

    private bool RepeatCapture(BackReferenceNode reference, bool isBackward, ref int position)
    {
        ReadOnlySpan<int> captured = [];
        foreach (var group in reference.Groups)
        {
            var register = BacktrackingProgram.RegisterOfGroup(group);
            captured = _registers[register] == Unset ? captured : _text[_registers[register].._registers[register + 1]];
        }

        var start = isBackward ? position - captured.Length : position;
        if (start < 0 || start + captured.Length > _text.Length)
        {
            return false;
        }

        position = isBackward ? start : start + captured.Length;
        for (var index = 0; index < captured.Length; index++, StepsLeft--)
        {
            var (expected, found) = (captured[index], _text[start + index]);
            if (expected != found && !(reference.IgnoresCase && CaseFolding.Fold(expected) == CaseFolding.Fold(found)))
            {
                return false;
            }
        }

        return true;
    }

    private bool Backtrack(int floor, ref int address, ref int position)
    {
        while (_top > floor)
        {
            var (key, value) = _trail[--_top];
            if (key >= 0)
            {
                (address, position) = (key, value);
                return true;
            }

            _registers[~key] = value;
        }

        return false;
    }

    // A lookaround is never entered again for another match, but its captures must still be undone.
    private void DropPaths(int floor)
    {
        var kept = floor;
        for (var index = floor; index < _top; index++)
        {
            if (_trail[index].Key < 0)
            {
                _trail[kept++] = _trail[index];
            }
        }

        _top = kept;
    }

    private void Store(int register, int value)
    {
        if (_registers[register] != value)
        {
            Push(~register, _registers[register]);
            _registers[register] = value;
        }
    }

    private void Push(int key, int value)
    {
        if (_top == MaxTrail)
        {
            StepsLeft = -1;
            return;
        }

        if (_top == _trail.Length)
        {
            var larger = ArrayPool<(int, int)>.Shared.Rent(_top * 2);
            _trail.CopyTo(larger, 0);
            Dispose();
            _trail = larger;
        }

        _trail[_top++] = (key, value);
    }
}
