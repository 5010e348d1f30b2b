namespace Plumbline.Schema;

internal enum OpCode
{
    /// <summary>Consumes a character of the node's set.</summary>
    Character,

    /// <summary>Goes on, and on failure comes back to try the target.</summary>
    Fork,
    Jump,

    /// <summary>Stores the position in the register.</summary>
    Mark,

    /// <summary>Ends a group: its capture runs from the marked position to this one.</summary>
    Capture,

    /// <summary>Unsets the registers from Register up to Target.</summary>
    Clear,

    /// <summary>Chooses between another round of the body, which follows, and the target after the loop.</summary>
    LoopHead,

    /// <summary>Counts a round and returns to the head at the target.</summary>
    LoopTail,

    /// <summary>Runs the body, which follows, as a match of its own, and goes on at the target.</summary>
    Look,
    BackReference,
    Accept,
}

/// <summary>One step of a backtracking program. Inside a lookbehind, text is consumed backwards.</summary>
internal readonly record struct Instruction(OpCode Code, PatternNode? Node = null, int Register = 0, int Target = 0, bool IsBackward = false);
