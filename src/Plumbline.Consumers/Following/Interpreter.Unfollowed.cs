namespace Plumbline.Consumers;

// What a call that is not followed may have done.
internal sealed partial class Interpreter
{
    /// <summary>A call that we cannot see into. It may check a reply, fill an object, or call a function later.</summary>
    private UnknownValue Unfollowed(Invocation call, TypeReference? type = null)
    {
        if (call.Receiver is ObjectValue { Class: null } changed && changed.Birth.Walk == _walk)
        {
            changed.IsOpen = true;
        }

        if (ExtendsFirstArgument(call) && call[0] is PayloadValue extended)
        {
            NoteExtended(extended.Reply, extended.Path);
        }

        LoseSightOfLists(call.Receiver);
        foreach (var option in call.Arguments.SelectMany(argument => argument.Value.Options))
        {
            LoseSightOfLists(option);
            switch (option)
            {
                case LibraryValue library:
                    library.Escape();
                    break;
                case ReplyValue reply:
                    reply.Call.HandlesErrors = true;
                    break;
                case FunctionValue { WasCalled: false } callback when _walk.Frame.Depth > 1 && callback.Scope.Birth.Walk == _walk:
                    Defer(callback);
                    break;
                case ObjectValue { Class: null } filled when filled.Birth.Walk == _walk && !OnlyLooks(call.Name):
                    (filled.IsOpen, filled.Spread) = (true, Language == Language.Python ? null : filled.Spread);
                    break;
                case ListValue list when !OnlyLooks(call.Name) && call.Receiver is null or ObjectValue && call.FullName is null:
                    list.Append(new UnknownValue());
                    break;
                case ReferenceValue reference:
                    Write(reference.Slot, new UnknownValue(null, reference.Type));
                    break;
                case PayloadValue payload when call.Name.Contains("Null", StringComparison.Ordinal) || call.Name.Contains("Empty", StringComparison.Ordinal) || call.Name is ['i', 's', ..] or ['h', 'a', 's', ..]:
                    _walk.Facts = Present(payload.Path, _walk.Facts);
                    break;
            }
        }

        return new UnknownValue(null, type);
    }

    /// <summary>Code that we cannot see may add to a list that it gets, or that a function which it gets can reach.</summary>
    private void LoseSightOfLists(Symbolic? value)
    {
        (value as ListValue)?.LoseSight();
        for (var scope = IsNominal ? (value as FunctionValue)?.Scope : null; scope?.Birth.Walk == _walk; scope = scope.Parent)
        {
            foreach (var (_, slot) in scope.Slots)
            {
                (slot.Value as ListValue)?.LoseSight();
            }
        }
    }

    private static bool OnlyLooks(string function) => function.ToUpperInvariant() is "LOG" or "DEBUG" or "INFO" or "WARN" or "WARNING" or "ERROR" or "TRACE"
        or "PRINT" or "PRINTF" or "PRINTLN" or "WRITELINE" or "LOGINFORMATION" or "LOGDEBUG";
}
