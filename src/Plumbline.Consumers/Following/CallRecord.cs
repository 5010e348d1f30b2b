using System.Runtime.InteropServices;

namespace Plumbline.Consumers;

/// <summary>
/// What following each function has been good for. Most of a program has nothing to do with HTTP, and walking all of that at every
/// call would take time without end, so a walk passes over the functions that have only ever cost steps. If it then comes to a request,
/// it starts again and enters all that could have had a part in it.
/// </summary>
internal sealed class CallRecord
{
    private const int CheapSteps = 30;
    private const int MostWastedSteps = 400;
    private const int MostPromisingSteps = 2500;
    private const int MostRepeatedSteps = 3000;

    private readonly Dictionary<FunctionSyntax, Tally> _tallies = [];

    /// <summary>Whether a value is a reply or has part of one, so that what a function does with it may be a finding.</summary>
    public static bool HoldsReply(Symbolic value, int depth = 2) => value switch
    {
        PayloadValue or ReplyValue or BodyValue or StatusValue => true,
        ChoiceValue choice => choice.Options.Any(option => HoldsReply(option, depth)),
        ListValue list => depth > 0 && list.Items.Exists(item => HoldsReply(item, depth - 1)),
        ObjectValue owner => owner.Replacement is not null || (depth > 0 && owner.Fields.Values.Any(slot => HoldsReply(slot.Value, depth - 1))),
        _ => false,
    };

    /// <summary>Whether a value could become part of a request: a path, a query, a client, or a function that may send one.</summary>
    public static bool ServesRequests(Symbolic value, int depth = 2) => value switch
    {
        TextValue text => text.Pieces.Any(piece => piece.Text?.AsSpan().ContainsAny('/', '=') ?? ServesRequests(piece.Hole!, depth - 1)),
        LibraryValue or EncodedValue => true,
        FunctionValue { Scope: var scope } => scope.Interpreter.Sources.UsesLibrary(scope.Module.File),
        ChoiceValue choice => choice.Options.Any(option => ServesRequests(option, depth)),
        ListValue list => depth > 0 && list.Items.Exists(item => ServesRequests(item, depth - 1)),
        ObjectValue owner => depth > 0 && owner.Fields.Values.Any(slot => ServesRequests(slot.Value, depth - 1)),
        _ => false,
    };

    public bool WasCalled(FunctionSyntax function) => _tallies.ContainsKey(function);

    /// <summary>Whether it has sent a request, or made part of one.</summary>
    public bool IsProven(FunctionSyntax function) => _tallies.GetValueOrDefault(function).IsProven;

    /// <summary>Whether it has given something that could serve a request.</summary>
    public bool IsPromising(FunctionSyntax function) => _tallies.GetValueOrDefault(function) is var tally && (tally.IsProven || tally.IsPromising);

    public bool IsBarren(FunctionSyntax function) =>
        _tallies.GetValueOrDefault(function) is { IsProven: false } tally && tally.Steps > (tally.IsPromising ? MostPromisingSteps : MostWastedSteps);

    public void Add(FunctionSyntax function, int steps, bool isPromising)
    {
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_tallies, function, out _);
        tally.Steps += steps > CheapSteps ? steps : 0;
        tally.IsPromising |= isPromising;
    }

    /// <summary>Whether it sends, but has long given its callers no reply and us no new call.</summary>
    public bool IsExhausted(FunctionSyntax function) => _tallies.GetValueOrDefault(function) is { GivesReply: false, RepeatedSteps: > MostRepeatedSteps };

    /// <summary>Notes a call that sent a request.</summary>
    public void AddRepeat(FunctionSyntax function, int steps, bool isNew, bool givesReply)
    {
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_tallies, function, out _);
        tally.RepeatedSteps = isNew ? 0 : tally.RepeatedSteps + steps;
        tally.GivesReply |= givesReply;
    }

    public void Prove(FunctionSyntax function) => CollectionsMarshal.GetValueRefOrAddDefault(_tallies, function, out _).IsProven = true;

    private record struct Tally(long Steps, bool IsPromising, bool IsProven, long RepeatedSteps, bool GivesReply);
}
