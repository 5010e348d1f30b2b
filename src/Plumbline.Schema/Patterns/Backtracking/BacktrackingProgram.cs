namespace Plumbline.Schema;

/// <summary>A pattern as instructions. Repeats use counters, so the size follows the source and not the counts.</summary>
internal sealed class BacktrackingProgram
{
    // The start and end of the capture, and where the group was last entered.
    private const int RegistersPerGroup = 3;

    private readonly List<Instruction> _code = [];

    public BacktrackingProgram(PatternNode root)
    {
        RegisterCount = RegisterOfGroup(root.SelfAndDescendants().Count(node => node is GroupNode) + 1);
        Emit(root, isBackward: false);
        _code.Add(new(OpCode.Accept));
        Code = [.. _code];
    }

    public Instruction[] Code { get; }

    public int RegisterCount { get; private set; }

    public static int RegisterOfGroup(int number) => (number - 1) * RegistersPerGroup;

    private void Emit(PatternNode node, bool isBackward)
    {
        switch (node)
        {
            case SequenceNode sequence:
                foreach (var item in isBackward ? Enumerable.Reverse(sequence.Items) : sequence.Items)
                {
                    Emit(item, isBackward);
                }

                break;
            case ChoiceNode choice:
                EmitChoice(choice, isBackward);
                break;
            case RepeatNode repeat:
                EmitRepeat(repeat, isBackward);
                break;
            case GroupNode group:
                Add(new(OpCode.Mark, Register: RegisterOfGroup(group.Number) + 2));
                Emit(group.Body, isBackward);
                Add(new(OpCode.Capture, Register: RegisterOfGroup(group.Number)));
                break;
            case LookNode look:
                var start = Add(new(OpCode.Look, look));
                Emit(look.Body, look.IsBehind);
                Add(new(OpCode.Accept));
                TargetHere(start);
                break;
            default:
                Add(new(node is CharacterNode ? OpCode.Character : OpCode.BackReference, node, IsBackward: isBackward));
                break;
        }
    }

    private void EmitChoice(ChoiceNode choice, bool isBackward)
    {
        var exits = new List<int>();
        foreach (var option in choice.Options[..^1])
        {
            var fork = Add(new(OpCode.Fork));
            Emit(option, isBackward);
            exits.Add(Add(new(OpCode.Jump)));
            TargetHere(fork);
        }

        Emit(choice.Options[^1], isBackward);
        exits.ForEach(TargetHere);
    }

    // A loop has two registers: the rounds done, and where the current round began.
    private void EmitRepeat(RepeatNode repeat, bool isBackward)
    {
        var counter = RegisterCount;
        RegisterCount += 2;
        Add(new(OpCode.Clear, Register: counter, Target: counter + 1));
        var head = Add(new(OpCode.LoopHead, repeat, counter));
        Add(new(OpCode.Mark, Register: counter + 1));
        if (repeat.Body.SelfAndDescendants().OfType<GroupNode>().Select(group => group.Number).ToList() is { Count: > 0 } groups)
        {
            Add(new(OpCode.Clear, Register: RegisterOfGroup(groups.Min()), Target: RegisterOfGroup(groups.Max() + 1)));
        }

        Emit(repeat.Body, isBackward);
        Add(new(OpCode.LoopTail, repeat, counter, head));
        TargetHere(head);
    }

    private int Add(Instruction instruction)
    {
        _code.Add(instruction);
        return _code.Count - 1;
    }

    private void TargetHere(int address) => _code[address] = _code[address] with { Target = _code.Count };
}
