using System.Runtime.InteropServices;

namespace Plumbline.Consumers;

/// <summary>
/// What following each function has been good for. Most of a program has nothing to do with HTTP, and walking all of that at every
/// call would take time without end, so a function that has only ever cost steps is no longer entered.
/// </summary>
internal sealed class CallRecord
{
    private const int CheapSteps = 30;
    private const int MostWastedSteps = 600;

    private readonly Dictionary<FunctionSyntax, int> _wasted = [];
    private readonly HashSet<FunctionSyntax> _useful = [];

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

    public bool WasCalled(FunctionSyntax function) => _wasted.ContainsKey(function);

    public bool IsUseful(FunctionSyntax function) => _useful.Contains(function);

    public bool IsBarren(FunctionSyntax function) => _wasted.GetValueOrDefault(function) > MostWastedSteps && !IsUseful(function);

    public void Add(FunctionSyntax function, int steps, bool wasUseful)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_wasted, function, out _) += wasUseful || steps <= CheapSteps ? 0 : steps;
        if (wasUseful)
        {
            _useful.Add(function);
        }
    }
}
